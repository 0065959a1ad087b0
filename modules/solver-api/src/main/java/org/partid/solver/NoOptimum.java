package org.partid.solver;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.partid.solver.internal.Auxiliary;

/**
 * Confirms a claim that a scaled program is infeasible or unbounded, and tells which. It solves
 * programs that always have an optimum, and takes a {@link Certificates certificate} from each.
 */
final class NoOptimum {
  /** A least violation up to this is taken for rounding, if the answer check then agrees. */
  private static final double TOLERANCE = 1e-9;

  private static final double MARGIN = 1e-11;

  private final Solver solver;
  private final Limits limits;

  /** Solves programs that have an optimum. It may stop at a refused answer that suffices. */
  @FunctionalInterface
  interface Solver {
    Verdict solve(LinearProgram program, Predicate<Solution> suffices);
  }

  NoOptimum(Solver solver, Limits limits) {
    this.solver = solver;
    this.limits = limits;
  }

  /**
   * Returns the true outcome, or a failure. A program that misses feasibility only by rounding is
   * solved with its rows widened by as much.
   *
   * @param widened solves a wider program, and checks the answer against the first
   */
  Verdict classify(Problem problem, Function<Problem, Verdict> widened) {
    LinearProgram program = problem.linear();
    LinearProgram relaxed = Auxiliary.leastViolation(program);
    Predicate<Solution> infeasible = claim -> Certificates.provesInfeasible(relaxed, claim.duals());
    Predicate<Solution> feasible =
        claim ->
            Certificates.provesFeasible(
                program, Arrays.copyOf(claim.primal(), program.variables()), limits);
    Verdict least =
        solver.solve(
            relaxed, claim -> (claim.objective() > TOLERANCE ? infeasible : feasible).test(claim));
    Solution nearest = least.claim();
    if (nearest == null) {
      return unconfirmed(least);
    }
    if (nearest.objective() <= TOLERANCE) {
      Verdict verdict = ifFeasible(problem, nearest, feasible, widened);
      if (verdict.status() != Status.FAILED) {
        return verdict;
      }
    }
    return infeasible.test(nearest)
        ? Verdict.without(Status.INFEASIBLE, "no point meets the constraints")
        : unconfirmed(least);
  }

  private Verdict ifFeasible(
      Problem problem,
      Solution nearest,
      Predicate<Solution> feasible,
      Function<Problem, Verdict> widened) {
    LinearProgram program = problem.linear();
    LinearProgram directions = Auxiliary.steepestRay(problem.rays());
    Predicate<Solution> endless =
        claim -> Certificates.provesUnbounded(directions, claim.primal(), limits);
    Verdict steepest = solver.solve(directions, endless);
    Solution ray = steepest.claim();
    if (ray == null) {
      return unconfirmed(steepest);
    }
    if (endless.test(ray)) {
      // The least violation can be positive by rounding, so a feasible point may need a solve.
      Solution point =
          feasible.test(nearest)
              ? nearest
              : solver.solve(program.withCostsTimes(0), feasible).claim();
      return point != null && feasible.test(point)
          ? Verdict.without(Status.UNBOUNDED, "the objective improves without limit")
          : unconfirmed(steepest);
    }
    double by = Math.max(0, nearest.objective()) + MARGIN;
    Verdict barely =
        widened.apply(
            problem.withLinear(
                program.withRowBounds(
                    IntStream.range(0, program.rows())
                        .mapToDouble(r -> program.rowLower(r) - by)
                        .toArray(),
                    IntStream.range(0, program.rows())
                        .mapToDouble(r -> program.rowUpper(r) + by)
                        .toArray())));
    return barely.status() == Status.OPTIMAL ? barely : unconfirmed(barely);
  }

  private static Verdict unconfirmed(Verdict last) {
    return last.status() == Status.LIMIT
        ? last
        : Verdict.failed("its claim that there is no optimum could not be confirmed");
  }
}
