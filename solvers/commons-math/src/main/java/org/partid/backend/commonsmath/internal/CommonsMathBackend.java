package org.partid.backend.commonsmath.internal;

import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.partid.solver.Backend;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.internal.RowGeneration;

/**
 * Commons Math's tableau simplex, and its conjugate gradients in an augmented Lagrangian method.
 */
public final class CommonsMathBackend implements LpBackend, NlpBackend {
  /**
   * The least pivot of each attempt. A small one may be rounding, and a large one may be needed.
   */
  private static final double[] LEAST_PIVOTS = {1e-9, 1e-7, 1e-11, 1e-8};

  private final int attempt;

  public CommonsMathBackend() {
    this(0);
  }

  private CommonsMathBackend(int attempt) {
    this.attempt = attempt;
  }

  @Override
  public String name() {
    return "commons-math";
  }

  @Override
  public String description() {
    return "the tableau simplex of Commons Math; its conjugate gradients, with multipliers";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 10;
  }

  @Override
  public Optional<Backend> withOtherSettings() {
    return attempt + 1 < LEAST_PIVOTS.length
        ? Optional.of(new CommonsMathBackend(attempt + 1))
        : Optional.empty();
  }

  @Override
  public Session open(LinearProgram first) {
    // Bland's rule is slow, but does not cycle where Dantzig's does.
    PivotSelectionRule rule =
        attempt % 2 == 0 ? PivotSelectionRule.DANTZIG : PivotSelectionRule.BLAND;
    BiFunction<LinearProgram, Limits, Solution> whole =
        (program, limits) ->
            new TableauSimplex(LEAST_PIVOTS[attempt], limits)
                .solve(new NonnegativeForm(program, attempt), rule);
    return (program, limits) ->
        RowGeneration.suits(program)
            ? RowGeneration.solve(program, whole, false, limits)
            : whole.apply(program, limits);
  }

  @Override
  public NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    return new MultiplierMethod(program, start, settings, solvers).run();
  }
}
