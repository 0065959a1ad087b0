package org.partid.backend.eam.internal;

import org.partid.solver.CheapProblem;
import org.partid.solver.NlpSolution;
import org.partid.solver.Status;

/** The last stage: locates the border next to the best point, on the true level. */
final class Border {
  private static final double PRECISION = 1e-4;
  private static final int ATTEMPTS = 3;

  private final Workspace work;
  private String failure = "";

  Border(Workspace work) {
    this.work = work;
  }

  /**
   * Raises the level a little, maximizes, and bisects between that point and the best one. Returns
   * false if the cheap problem cannot be solved, for then the best point may be no optimum at all.
   */
  boolean locate() {
    double raise = 1e-3 * work.scale;
    for (int failures = 0; failures < ATTEMPTS; ) {
      Evaluation best = work.archive.best();
      double[] steps = new Frame(work, best.point()).steps(0.1 / (1 + 10 * failures));
      CheapProblem cheap =
          work.problem
              .replaceLevel(best.level() + raise)
              .holding(work.aboveThresholds(best.constraints()));
      NlpSolution solution = work.best(cheap, best.point(), steps);
      Evaluation outer = work.evaluate(solution.point(), best);
      boolean further = outer.objective() > best.objective() + PRECISION * work.width();
      if (further && outer.feasible()) {
        raise *= 2;
      } else if (solution.status() != Status.OPTIMAL) {
        failure = solution.message();
        failures++;
      } else {
        bisect(best, outer);
        return true;
      }
    }
    return false;
  }

  /** Returns why the border could not be located. */
  String failure() {
    return failure;
  }

  private void bisect(Evaluation feasible, Evaluation infeasible) {
    Evaluation inner = feasible;
    Evaluation outer = infeasible;
    for (int k = 0;
        k < 60 && outer.objective() - inner.objective() > PRECISION * work.width();
        k++) {
      double[] middle = inner.point().clone();
      for (int i = 0; i < middle.length; i++) {
        middle[i] = (middle[i] + outer.point()[i]) / 2;
      }
      Evaluation between = work.evaluate(middle, outer);
      inner = between.feasible() ? between : inner;
      outer = between.feasible() ? outer : between;
    }
  }
}
