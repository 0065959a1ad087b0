package org.partid.backend.eam.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.solver.CheapProblem;
import org.partid.solver.NlpSolution;
import org.partid.solver.Polytope;
import org.partid.solver.Status;

/**
 * Looks for a feasible point past a stretch of infeasible ones, which no local search would cross:
 * further along a ridge where the level rises again, or on the far side of a jump in the level.
 */
final class Lookout {
  /** How far past the best point to look, as shares of the width. */
  private static final double[] DISTANCES = {0.2, 0.08, 0.03, 0.012, 0.004};

  /** A jump is not expected to mend a violation of more than this many scales. */
  private static final double JUMP = 1.5;

  private static final int JUMPS_TRIED = 24;

  private final Workspace work;
  private final DirectSearch direct;

  Lookout(Workspace work, DirectSearch direct) {
    this.work = work;
    this.direct = direct;
  }

  /** Returns whether it found a feasible point clearly better than the best one. */
  boolean findsBetter() {
    Evaluation best = work.archive.best();
    Polytope domain = work.problem.domain();
    double[][] gradient = new double[1][work.dimension()];
    work.problem.objective().evaluate(best.point(), new double[1], gradient);
    double here = Cholesky.dot(gradient[0], best.point(), work.dimension());
    if (!Double.isFinite(here)) {
      return false;
    }
    for (double distance : DISTANCES) {
      double least = here + distance * work.width();
      Polytope beyond = domain.withRow(least, gradient[0], Double.POSITIVE_INFINITY);
      if (beyond.nearest(best.point(), work.solvers).isPresent()) {
        search(best, beyond);
        if (work.archive.best().objective() > best.objective() + work.negligibleGain()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Searches a region for a feasible point, from a point in or near it. */
  void search(Evaluation from, Polytope region) {
    double[] steps = new Frame(work, from.point()).steps(1);
    CheapProblem cheap = work.problem.replaceLevel(from.level()).within(region);
    NlpSolution deepest = work.deepest(cheap, from.point(), steps);
    if (Double.isFinite(deepest.objective())) {
      Evaluation start = work.evaluate(deepest.point(), from);
      direct.mend(crossJumps(start, region, steps), region);
    }
  }

  /** Lifts one more constraint above its threshold at a time, for as long as that does no harm. */
  private Evaluation crossJumps(Evaluation start, Polytope region, double[] steps) {
    Evaluation current = start;
    for (int j : nearestBelowThreshold(start)) {
      if (current.feasible() || current.violation() > JUMP * work.scale) {
        break;
      }
      if (current.constraints()[j] < work.problem.threshold(j)) {
        int[] above = work.aboveThresholds(current.constraints());
        Evaluation next = holding(append(above, j), current, region, steps);
        if (next.violation() > current.violation() && above.length > 0) {
          next = next.orBetter(holding(new int[] {j}, current, region, steps));
        }
        current = next.violation() <= current.violation() + 1e-4 * work.scale ? next : current;
      }
    }
    return current;
  }

  private Evaluation holding(int[] held, Evaluation from, Polytope region, double[] steps) {
    CheapProblem cheap = work.problem.replaceLevel(from.level()).within(region).holding(held);
    NlpSolution solution = work.deepest(cheap, from.point(), steps);
    boolean promising =
        solution.status() != Status.INFEASIBLE && solution.objective() <= JUMP * work.scale;
    return promising ? work.evaluate(solution.point(), from) : from;
  }

  private List<Integer> nearestBelowThreshold(Evaluation at) {
    IntToDoubleFunction shortfall = j -> work.problem.threshold(j) - at.constraints()[j];
    return IntStream.range(0, work.problem.count())
        .filter(j -> shortfall.applyAsDouble(j) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(shortfall::applyAsDouble))
        .limit(JUMPS_TRIED)
        .toList();
  }

  private static int[] append(int[] values, int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }
}
