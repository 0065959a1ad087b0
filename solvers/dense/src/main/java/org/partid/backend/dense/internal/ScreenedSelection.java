package org.partid.backend.dense.internal;

import java.util.ArrayList;
import java.util.List;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * An exact order statistic from few linear programs. Each draw has a <em>claim</em>: its upper
 * bound, or its value once that is known. The least of the highest claims is at least the answer.
 * It is the answer when it is a value, and each higher claim's draw is shown to lie above it.
 */
final class ScreenedSelection {
  private final CalibrationFamily original;
  private final ReducedFamily family;
  private final Screening screened;
  private final FallingOrder queue;
  private final MinimaxSimplex simplex;
  private final double size;

  /** The draws among the highest claims that have only a bound, with the lowest last. */
  private final int[] open;

  private int opened;

  /** The draws whose values are known, by falling value; the first few are among the highest. */
  private final List<Solved> solved = new ArrayList<>();

  private int counted;

  private record Solved(double value, int draw) {}

  private ScreenedSelection(CalibrationFamily original, int wanted) {
    this.original = original;
    family = new ReducedFamily(original);
    screened = new Screening(family, wanted);
    queue = screened.byFallingBound();
    open = new int[wanted];
    while (opened < wanted) {
      open[opened++] = queue.next();
    }
    double last = Math.abs(bound(open[wanted - 1]));
    size = 1 + (Double.isFinite(last) ? last : 0);
    simplex = new MinimaxSimplex(family, screened, size);
  }

  /** Returns the deciding draw; its solution is a failure if a draw defeats both simplex codes. */
  static LpBackend.DecidingDraw find(CalibrationFamily family, int rank) {
    return new ScreenedSelection(family, family.draws() - rank + 1).run();
  }

  private double bound(int draw) {
    float bound = screened.bounds[draw];
    return Float.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }

  private LpBackend.DecidingDraw run() {
    while (opened > 0) {
      int draw = open[--opened];
      double least =
          counted == 0 ? bound(draw) : Math.min(bound(draw), solved.get(counted - 1).value);
      double value = simplex.solve(draw, least + 1e-8 * size);
      if (Double.isNaN(value)) {
        Solution careful = solveCarefully(draw);
        if (careful.status() != Status.OPTIMAL) {
          return new LpBackend.DecidingDraw(draw, careful, simplex.solved());
        }
        value = careful.objective() / family.size;
      }
      if (value < Double.POSITIVE_INFINITY) {
        replaceClaim(new Solved(value, draw));
      }
    }
    int draw = solved.get(counted - 1).draw;
    int programs = simplex.solved();
    boolean found = Double.isFinite(simplex.solve(draw, Double.POSITIVE_INFINITY));
    return new LpBackend.DecidingDraw(
        draw, found ? simplex.solution() : solveCarefully(draw), programs);
  }

  /** Records a value, and gives the place of its draw's bound to the highest claim left. */
  private void replaceClaim(Solved known) {
    int place = solved.size();
    while (place > 0 && solved.get(place - 1).value < known.value) {
      place--;
    }
    solved.add(place, known);
    if (queue.isAtMost(solved.get(counted).value)) {
      counted++;
    } else {
      open[opened++] = queue.next();
    }
  }

  private Solution solveCarefully(int draw) {
    return Solvers.withDefaults().withLp(new DenseBackend()).solve(original.lower(draw));
  }
}
