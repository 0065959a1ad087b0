package org.partid.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Iterative refinement of a linear program's refused answer. A back end's tolerances are absolute,
 * so it overlooks a violation or a cost that is tiny beside the others. It is therefore asked for a
 * correction to its point, in a program that magnifies them.
 */
final class Refinement {
  private static final double[] COST_FACTORS = {1, 0x1p14, 0x1p28, 0x1p42};

  /** A bound this many corrections away is left out, since it would only cost digits. */
  private static final double FAR = 1e8;

  private Refinement() {}

  /** Returns the first refined verdict that ends the work, if there is one. */
  static Optional<Verdict> of(
      Verdict refused, Problem problem, Backend backend, Limits limits, Predicate<Verdict> ends) {
    if (problem.curved() != null) {
      return Optional.empty();
    }
    LinearProgram program = problem.linear();
    Solution claim = refused.claim();
    double leastCost = Magnitudes.ofCosts(program).least;
    for (int k = 0; claim != null && k < COST_FACTORS.length; k++) {
      double factor = COST_FACTORS[k];
      boolean feasible = new AnswerCheck(problem, claim).isFeasible();
      if (k == 0 ? feasible : k > 1 && leastCost * factor > 1e4) {
        continue;
      }
      double[] from = claim.primal();
      double unit = feasible ? 1 : HalfSpace.worstViolation(HalfSpace.of(program), from);
      if (!feasible && unit > HalfSpace.NEAR) {
        break;
      }
      Verdict verdict =
          Verdict.of(problem, limits, () -> correct(program, from, unit, factor, backend, limits));
      if (limits.expired() || (verdict.claim() != null && ends.test(verdict))) {
        return Optional.of(verdict);
      }
      claim = verdict.claim();
    }
    return Optional.empty();
  }

  private static Solution correct(
      LinearProgram program,
      double[] from,
      double unit,
      double factor,
      Backend backend,
      Limits limits) {
    LinearProgram correction =
        program.withCostsTimes(factor).withBounds(from, distance -> far(distance / unit));
    Solution step = new Problem(correction).solveOn(backend, limits);
    if (step.status() != Status.OPTIMAL) {
      return step;
    }
    double[] point = from.clone();
    Vectors.addMultiple(point, unit, step.primal());
    return step.hasDuals()
        ? Solution.optimal(
            program.objectiveAt(point),
            point,
            Arrays.stream(step.duals()).map(y -> y / factor).toArray())
        : Solution.withoutDuals(point);
  }

  /** A bound that is violated is within one unit, so only slack ones are this far. */
  private static double far(double distance) {
    return Math.abs(distance) > FAR ? distance * Double.POSITIVE_INFINITY : distance;
  }
}
