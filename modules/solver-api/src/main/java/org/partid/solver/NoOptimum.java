package org.partid.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.partid.solver.internal.Auxiliary;

/**
 * Confirms a claim that a scaled program is infeasible or unbounded, and tells which. Infeasibility
 * is proved by duals that put the least violation above 0; unboundedness, by a feasible point and a
 * ray along which the objective improves.
 */
final class NoOptimum {
  private static final double TOLERANCE = 1e-9;

  private NoOptimum() {}

  /**
   * Returns the true status, or a failure.
   *
   * @param rays the program, with any further rows that a ray must respect
   * @param solver solves a program that has an optimum
   */
  static Solution classify(
      LinearProgram program,
      LinearProgram rays,
      Function<LinearProgram, Verdict> solver,
      Limits limits) {
    Verdict last = solver.apply(Auxiliary.leastViolation(program));
    if (last.status() == Status.OPTIMAL && last.check() != null) {
      double violation = last.solution().objective();
      if (violation - last.check().uncertainty() > TOLERANCE) {
        return Solution.without(Status.INFEASIBLE, "no point meets the constraints");
      }
      if (violation <= TOLERANCE) {
        LinearProgram directions = Auxiliary.steepestRay(rays);
        last = solver.apply(directions);
        if (Optional.ofNullable(last.check())
            .flatMap(AnswerCheck::point)
            .filter(ray -> improves(directions, ray, limits))
            .isPresent()) {
          return Solution.without(Status.UNBOUNDED, "the objective improves without limit");
        }
      }
    }
    return last.status() == Status.LIMIT
        ? last.solution()
        : Solution.without(
            Status.FAILED, "its claim that there is no optimum could not be confirmed");
  }

  /**
   * A ray need not be the steepest, but it must be exact: one that strays within a solver's
   * tolerance leaves the set in the end. So it is first moved onto the constraints that it
   * violates.
   */
  private static boolean improves(LinearProgram directions, double[] ray, Limits limits) {
    List<HalfSpace> sides = HalfSpace.of(directions);
    var exact = new Face(ray, List.of(), null);
    exact.settleWithin(sides, limits);
    return sides.stream().noneMatch(exact::violates)
        && directions.objectiveAt(exact.point()) < -TOLERANCE;
  }
}
