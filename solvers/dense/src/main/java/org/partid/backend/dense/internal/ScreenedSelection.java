package org.partid.backend.dense.internal;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * An exact order statistic from few linear programs. It visits the draws by falling upper bound,
 * keeps the largest values, and stops when the next bound cannot enter them.
 */
final class ScreenedSelection {
  private ScreenedSelection() {}

  private record Solved(double value, int draw) {}

  /** Returns the order statistic; its value is NaN if a draw defeats both simplex codes. */
  static OrderStatistic orderStatistic(CalibrationFamily original, int rank) {
    var family = new ReducedFamily(original);
    int wanted = family.draws - rank + 1;
    Screening.Result screened = Screening.of(family);
    double[] bounds = screened.bounds();
    var queue = new FallingOrder(bounds, 3 * wanted);
    int[] leaders = new int[wanted];
    Arrays.setAll(leaders, k -> queue.next());
    double size = Math.max(Math.abs(bounds[leaders[0]]), Math.abs(bounds[leaders[wanted - 1]]));
    size = Math.max(size, typicalIntercept(family));
    // The answer is at most the last leader's bound, so a draw above that need not be finished.
    double ceiling = bounds[leaders[wanted - 1]] + 1e-8 * size;

    var simplex = new MinimaxSimplex(family, screened.points(), size);
    var largest = new PriorityQueue<Solved>(wanted + 1, (a, b) -> Double.compare(a.value, b.value));
    double floor = Double.NEGATIVE_INFINITY;
    int solved = 0;
    for (; solved < family.draws; solved++) {
      int draw = solved < wanted ? leaders[solved] : queue.next();
      if (bounds[draw] <= floor) {
        break;
      }
      double value = simplex.solve(draw, floor, ceiling);
      if (Double.isNaN(value)) {
        Solution careful =
            Solvers.withDefaults().withLp(new DenseBackend()).solve(original.lower(draw));
        if (careful.status() != Status.OPTIMAL) {
          return new OrderStatistic(Double.NaN, draw, solved);
        }
        value = careful.objective();
      }
      if (value > floor) {
        largest.add(new Solved(value, draw));
        if (largest.size() > wanted) {
          largest.remove();
        }
        floor = largest.size() == wanted ? largest.element().value : floor;
      }
    }
    return new OrderStatistic(floor, largest.element().draw, solved);
  }

  /** Returns the mean size of the largest intercept, in a few draws. */
  private static double typicalIntercept(ReducedFamily family) {
    int sample = Math.min(8, family.draws);
    double sum = 0;
    for (int draw = 0; draw < sample; draw++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (double[] row : family.intercepts) {
        largest = Math.max(largest, row[draw]);
      }
      sum += Math.abs(largest);
    }
    return sum / sample;
  }
}
