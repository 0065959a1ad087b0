package org.partid.backend.ojalgo.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Status;
import org.partid.solver.internal.IterationCap;

/**
 * ojAlgo's bounded simplex, kept between variants. It can move only variables' bounds, so each row
 * is stated as {@code a'x + slack = 0}, and its bounds are those of the slack.
 */
final class SimplexSession implements LpBackend.Session {

  /** The library's tolerances are fixed, so larger numbers are how to ask for more digits. */
  private static final double COST_FACTOR = 0x1p12;

  private static final double BOUND_FACTOR = 0x1p6;

  /**
   * The library never refreshes its tableau or its pricing weights, and in time they mislead it.
   */
  private static final int WARM_SOLVES = 100;

  private final boolean revised;
  private @Nullable LinearSolver solver;
  private @Nullable LinearProgram last;
  private int solves;

  /** Takes whether to insist on the revised method, which is slower on small programs. */
  SimplexSession(boolean revised) {
    this.revised = revised;
  }

  @Override
  public Solution solve(LinearProgram program, Limits limits) {
    LinearSolver kept = solves++ % WARM_SOLVES == 0 || !hasSameSides(program) ? null : solver;
    last = program;
    Solution warm = kept == null ? null : run(kept, program, limits);
    return warm != null && warm.status() != Status.LIMIT && warm.status() != Status.FAILED
        ? warm
        : run(build(program), program, limits);
  }

  /** The library cannot move a row off a bound that has gone. */
  private boolean hasSameSides(LinearProgram program) {
    LinearProgram before = last;
    for (int row = 0; before != null && row < program.rows(); row++) {
      if (Double.isFinite(before.rowLower(row)) != Double.isFinite(program.rowLower(row))
          || Double.isFinite(before.rowUpper(row)) != Double.isFinite(program.rowUpper(row))) {
        return false;
      }
    }
    return true;
  }

  private LinearSolver build(LinearProgram program) {
    int n = program.variables();
    double[] cost = new double[n];
    Arrays.setAll(cost, i -> sense(program) * COST_FACTOR * program.cost(i));
    LinearSolver.Builder builder = LinearSolver.newBuilder(cost);
    for (int i = 0; i < n; i++) {
      builder.range(i, BOUND_FACTOR * program.lower(i), BOUND_FACTOR * program.upper(i));
    }
    // The library needs a row, and an empty one does no harm.
    Mutate2D body = builder.inequalities(new double[Math.max(1, program.rows())]);
    for (int row = 0; row < program.rows(); row++) {
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        body.set(row, program.variableOf(e), program.coefficient(e));
      }
    }
    var options = new Optimisation.Options();
    options.linear().dual();
    options.sparse = revised ? Boolean.TRUE : null;
    return builder.build(options);
  }

  private Solution run(LinearSolver simplex, LinearProgram program, Limits limits) {
    int n = program.variables();
    for (int row = 0; row < program.rows(); row++) {
      simplex.updateRange(
          n + row, -BOUND_FACTOR * program.rowUpper(row), -BOUND_FACTOR * program.rowLower(row));
    }
    IterationCap cap = Outcomes.impose(limits, program, simplex.options);
    Optimisation.Result result = simplex.solve();
    solver = result.getState().isOptimal() ? simplex : null;
    if (solver == null) {
      return Outcomes.without(result.getState(), cap);
    }
    double[] primal = new double[n];
    double[] duals = new double[program.rows()];
    Arrays.setAll(primal, i -> result.doubleValue(i) / BOUND_FACTOR);
    // A slack's reduced cost has one sign rule for every kind of row, unlike the library's duals.
    Arrays.setAll(
        duals, row -> -sense(program) * simplex.getReducedGradient(n + row) / COST_FACTOR);
    return Solution.optimal(program.objectiveAt(primal), primal, duals);
  }

  private static double sense(LinearProgram program) {
    return program.maximizes() ? -1 : 1;
  }
}
