package org.partid.backend.dense.internal;

import java.util.Optional;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;

/** Our dual simplex for small, tall linear programs, with a kernel for calibration families. */
public final class DenseBackend implements LpBackend {
  @Override
  public String name() {
    return "dense";
  }

  @Override
  public String description() {
    return "dual simplex for small, tall programs, with a calibration kernel";
  }

  @Override
  public int preference() {
    return 100;
  }

  @Override
  public Session open(LinearProgram program) {
    return new DualSimplex(program);
  }

  @Override
  public Optional<CalibrationKernel> calibrationKernel() {
    return Optional.of(ScreenedSelection::orderStatistic);
  }
}
