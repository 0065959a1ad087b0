package org.partid.backend.eam.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.partid.solver.CostlyProblem;

/** Every evaluation of the level so far, in order, and the budget for more. */
final class Archive {
  private final CostlyProblem problem;
  private final int budget;
  private final Map<List<Double>, Evaluation> known = new HashMap<>();
  private final List<Evaluation> all = new ArrayList<>();
  private @Nullable Evaluation best;
  private double leastFeasibleObjective = Double.POSITIVE_INFINITY;

  /** Ends a search, from however deep, when the budget is spent. */
  static final class BudgetSpent extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  Archive(CostlyProblem problem, int budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /** Evaluates a point of the domain. One at which something is undefined is infeasible. */
  Evaluation evaluate(double[] point) {
    List<Double> key = Arrays.stream(point).boxed().toList();
    Evaluation earlier = known.get(key);
    if (earlier != null) {
      return earlier;
    }
    if (all.size() >= budget) {
      throw new BudgetSpent();
    }
    double[] constraints = problem.constraintsAt(point);
    double level = problem.levelAt(point);
    double objective = problem.objectiveAt(point);
    double violation =
        Math.max(
            Arrays.stream(constraints).max().orElseThrow() - level, problem.curveExcessAt(point));
    boolean defined = Double.isFinite(objective + level) && !Double.isNaN(violation);
    var evaluation =
        new Evaluation(
            point, objective, constraints, level, defined ? violation : Double.POSITIVE_INFINITY);
    known.put(key, evaluation);
    all.add(evaluation);
    best = best == null ? evaluation : best.orBetter(evaluation);
    if (evaluation.feasible()) {
      leastFeasibleObjective = Math.min(leastFeasibleObjective, objective);
    }
    return evaluation;
  }

  Evaluation best() {
    return Objects.requireNonNull(best, "nothing has been evaluated");
  }

  List<Evaluation> all() {
    return Collections.unmodifiableList(all);
  }

  /** Returns the range of the objective over the feasible points, or 0 if there are none. */
  double feasibleRange() {
    return best().feasible() ? best().objective() - leastFeasibleObjective : 0;
  }
}
