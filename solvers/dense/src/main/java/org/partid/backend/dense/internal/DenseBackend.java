package org.partid.backend.dense.internal;

import java.util.Optional;
import org.partid.solver.Backend;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;

/** Our dual simplex for small, tall linear programs, with a kernel for calibration families. */
public final class DenseBackend implements LpBackend {
  private static final int FEW_VARIABLES = 200;
  private static final int MOST_VARIABLES = 500;
  private static final long MOST_ENTRIES = 10_000_000;

  private final boolean strict;

  public DenseBackend() {
    this(false);
  }

  private DenseBackend(boolean strict) {
    this.strict = strict;
  }

  @Override
  public String name() {
    return "dense";
  }

  @Override
  public String description() {
    return "dual simplex for small, tall programs, with a calibration kernel";
  }

  @Override
  public int preference(int variables, int constraints) {
    // A pivot touches the whole tableau, and a wide program takes about one for each variable.
    boolean tall = variables <= MOST_VARIABLES && constraints >= 2 * variables;
    boolean fits = (long) variables * (variables + constraints) <= MOST_ENTRIES;
    return (variables <= FEW_VARIABLES || tall) && fits ? 100 : 20;
  }

  @Override
  public Session open(LinearProgram program) {
    return new DualSimplex(program, strict);
  }

  /** What passes for rounding can matter after all, where the ranges differ by many digits. */
  @Override
  public Optional<Backend> withOtherSettings() {
    return strict ? Optional.empty() : Optional.of(new DenseBackend(true));
  }

  @Override
  public Optional<CalibrationKernel> calibrationKernel() {
    return Optional.of(ScreenedSelection::find);
  }
}
