package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySolution;
import org.partid.solver.SolverException;
import org.partid.solver.Status;

/**
 * The search for one end of one target's interval, as far as it has come.
 *
 * @param problem the costly-constraint problem, whose objective is minus the target at a lower end
 * @param point the best point, or null before the first search and after a failure
 * @param accepted whether the test accepts that point
 * @param history the best accepted objective after each evaluation, over all its searches
 */
record End(
    Goal goal,
    CostlyProblem problem,
    Status status,
    String message,
    double @Nullable [] point,
    boolean accepted,
    double[] history) {
  private static final String UNSEARCHED = "not searched";

  End(
      Goal goal,
      CostlyProblem problem,
      Status status,
      String message,
      double @Nullable [] point,
      boolean accepted) {
    this(goal, problem, status, message, point, accepted, new double[0]);
  }

  static End unsearched(Goal goal, CostlyProblem problem) {
    return new End(goal, problem, Status.FAILED, UNSEARCHED, null, false);
  }

  String name() {
    return goal.name();
  }

  boolean converged() {
    return status == Status.OPTIMAL || status == Status.INFEASIBLE;
  }

  /** Returns the objective at the best accepted point, or minus infinity. */
  double reach() {
    return accepted && point != null ? problem.objectiveAt(point) : Double.NEGATIVE_INFINITY;
  }

  boolean accepts(double[] other) {
    return problem.violationAt(other, problem.levelAt(other)) <= 0;
  }

  /** Searches from some starts. All ends draw the same first points, and so share their levels. */
  End search(List<double[]> starts, Tuning tuning, int round) {
    if (!converged() && !message.equals(UNSEARCHED)) {
      return this;
    }
    long seed = new SplittableRandom(~tuning.seed + round).split().nextLong();
    try {
      CostlySolution found =
          tuning.solvers.solve(problem, tuning.search.withSeed(seed).withStarts(starts));
      double before = reach();
      double[] longer =
          DoubleStream.concat(
                  Arrays.stream(history),
                  Arrays.stream(found.history()).map(best -> Math.max(best, before)))
              .toArray();
      return new End(
          goal,
          problem,
          found.status(),
          found.message(),
          found.point(),
          accepts(found.point()),
          longer);
    } catch (SolverException e) {
      return stopped(e);
    }
  }

  End stopped(SolverException cause) {
    return new End(
        goal,
        problem,
        cause.status(),
        String.valueOf(cause.getMessage()),
        point,
        accepted,
        history);
  }

  End failed(String reason) {
    return new End(goal, problem, Status.FAILED, reason, point, accepted, history);
  }
}
