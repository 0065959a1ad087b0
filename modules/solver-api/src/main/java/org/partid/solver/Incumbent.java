package org.partid.solver;

import java.util.ArrayList;
import java.util.List;

/** Watches every evaluation of a costly level: counts them, and keeps the best point. */
final class Incumbent {
  private final CostlyProblem problem;
  private final List<Double> history = new ArrayList<>();
  private double[] best;
  private double objective = Double.NEGATIVE_INFINITY;
  private double violation = Double.POSITIVE_INFINITY;
  private int evaluations;

  Incumbent(CostlyProblem problem) {
    this.problem = problem;
    best = problem.domain().clamp(new double[problem.domain().dimension()]);
  }

  /** Returns the problem with its level watched; {@code before} runs ahead of each evaluation. */
  CostlyProblem watched(Runnable before) {
    return problem.withLevel(
        point -> {
          before.run();
          return record(point, problem.levelAt(point));
        });
  }

  private synchronized double record(double[] point, double level) {
    evaluations++;
    double excess = Math.max(0, problem.violationAt(point, level));

    double value = problem.objectiveAt(point);
    if (excess < violation || (excess == violation && value > objective)) {
      best = point.clone();
      violation = excess;
      objective = value;
    }
    history.add(violation == 0 ? objective : Double.NEGATIVE_INFINITY);
    return level;
  }

  /** Returns the best feasible point or, while there is none, the one with the least violation. */
  synchronized double[] point() {
    return best.clone();
  }

  synchronized boolean isFeasible() {
    return violation == 0;
  }

  synchronized int evaluations() {
    return evaluations;
  }

  synchronized double[] history() {
    return history.stream().mapToDouble(Double::doubleValue).toArray();
  }

  CostlySolution stop(Status status, String message) {
    return new CostlySolution(status, message, point(), evaluations()).withHistory(history());
  }
}
