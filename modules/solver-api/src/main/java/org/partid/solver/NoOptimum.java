package org.partid.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.partid.solver.internal.Auxiliary;

/**
 * Confirms a claim that a scaled program is infeasible or unbounded, and tells which. Infeasibility
 * is proved by duals that put the least violation above 0; unboundedness, by a feasible point and a
 * ray along which the objective improves.
 */
final class NoOptimum {
  private static final double TOLERANCE = 1e-9;

  private static final double ROUNDING = 1e-11;

  private final Function<LinearProgram, Verdict> solver;
  private final Limits limits;

  /** Takes a solver for programs that have an optimum. */
  NoOptimum(Function<LinearProgram, Verdict> solver, Limits limits) {
    this.solver = solver;
    this.limits = limits;
  }

  /**
   * Returns the true outcome, or a failure. A program that misses feasibility only by rounding is
   * solved with its rows widened by as much.
   *
   * @param rays the program, with any further rows that a ray must respect
   * @param widened solves a wider program, and checks the answer against the first
   */
  Verdict classify(
      LinearProgram program, LinearProgram rays, Function<LinearProgram, Verdict> widened) {
    Verdict least = solver.apply(Auxiliary.leastViolation(program));
    if (least.status() != Status.OPTIMAL || least.check() == null) {
      return unconfirmed(least);
    }
    double violation = least.solution().objective();
    if (violation > TOLERANCE) {
      return violation - least.check().uncertainty() > TOLERANCE / 2
          ? proved(Status.INFEASIBLE, "no point meets the constraints")
          : unconfirmed(least);
    }
    LinearProgram directions = Auxiliary.steepestRay(rays);
    Verdict steepest = solver.apply(directions);
    Optional<double[]> ray = Optional.ofNullable(steepest.check()).flatMap(AnswerCheck::point);
    if (ray.isPresent() && improves(directions, ray.get())) {
      return proved(Status.UNBOUNDED, "the objective improves without limit");
    }
    if (steepest.status() != Status.OPTIMAL) {
      return unconfirmed(steepest);
    }
    Verdict barely = widened.apply(widen(program, Math.max(0, violation) + ROUNDING));
    return barely.status() == Status.OPTIMAL ? barely : unconfirmed(barely);
  }

  private static Verdict proved(Status status, String message) {
    return new Verdict(Solution.without(status, message), null);
  }

  private static Verdict unconfirmed(Verdict last) {
    return last.status() == Status.LIMIT
        ? last
        : Verdict.failed("its claim that there is no optimum could not be confirmed");
  }

  private static LinearProgram widen(LinearProgram program, double by) {
    return program.withRowBounds(
        IntStream.range(0, program.rows()).mapToDouble(row -> program.rowLower(row) - by).toArray(),
        IntStream.range(0, program.rows())
            .mapToDouble(row -> program.rowUpper(row) + by)
            .toArray());
  }

  /**
   * A ray need not be the steepest, but it must be exact: one that strays within a solver's
   * tolerance leaves the set in the end. So it is first moved onto the constraints that it
   * violates.
   */
  private boolean improves(LinearProgram directions, double[] ray) {
    List<HalfSpace> sides = HalfSpace.of(directions);
    var exact = new Face(ray, List.of(), null);
    exact.settleWithin(sides, limits);
    return sides.stream().noneMatch(exact::violates)
        && directions.objectiveAt(exact.point()) < -TOLERANCE;
  }
}
