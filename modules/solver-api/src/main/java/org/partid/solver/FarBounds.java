package org.partid.solver;

import java.util.Optional;

/**
 * Solves a scaled program without its most distant bounds. Where those are many digits beyond the
 * others, no scaling suits both, and a simplex code that visits one loses the rest to rounding. The
 * relaxation's optimum stands if it meets the bounds left out, and so does its infeasibility.
 */
final class FarBounds {
  private static final double STEP = 1e4;

  private FarBounds() {}

  /** Returns whether a program, in the user's units, has a bound that may stand for infinity. */
  static boolean areLikely(LinearProgram original) {
    return Magnitudes.ofBounds(original).greatest >= 1e8;
  }

  /** Returns the program's outcome, if a relaxation settles it. */
  static Optional<Verdict> solve(Problem problem, Attempts attempts, Claims claims) {
    LinearProgram program = problem.linear();
    Magnitudes sizes = Magnitudes.ofBounds(program);
    long kept = HalfSpace.of(program).size();
    for (double reach = sizes.greatest / STEP; reach > 10 * sizes.least; reach /= STEP) {
      LinearProgram relaxed = program.withoutBoundsBeyond(reach);
      long left = HalfSpace.of(relaxed).size();
      if (left == kept) {
        continue;
      }
      kept = left;
      var scaling = new Scaling(problem.withLinear(relaxed));
      Verdict verdict = attempts.solve(scaling.scaled(), claims).unscaled(scaling);
      if (verdict.status() == Status.INFEASIBLE
          || verdict.status() == Status.LIMIT
          || (verdict.status() == Status.OPTIMAL
              && meets(program, verdict.solution().primal(), reach))) {
        return Optional.of(verdict);
      }
      if (verdict.status() != Status.FAILED) {
        // A bound that was left out matters, and would in any wider relaxation.
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean meets(LinearProgram program, double[] point, double reach) {
    return HalfSpace.of(program).stream()
        .allMatch(side -> side.bound() >= -reach || side.slack(point) >= 0);
  }
}
