package org.partid.backend.eam.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
  /** The first stride of a sweep, and the nearer places to look, as shares of the width. */
  private static final double STRIDE = 0.08;

  private static final double[] NEARBY = {0.03, 0.012, 0.004};
  private static final int STATIONS_SEARCHED = 3;

  /** A jump is not expected to mend a violation of more than this many scales. */
  private static final double JUMP = 1.5;

  private static final int JUMPS_TRIED = 24;

  private final Workspace work;
  private final DirectSearch direct;

  private record Station(Evaluation floor, Polytope region) {}

  Lookout(Workspace work, DirectSearch direct) {
    this.work = work;
    this.direct = direct;
  }

  /** Returns whether it found a feasible point clearly better than the best one. */
  boolean findsBetter() {
    Evaluation best = work.archive.best();
    double bar = best.objective() + work.negligibleGain();
    BooleanSupplier found = () -> work.archive.best().objective() > bar;
    sweep(best);
    for (int k = 0; k < NEARBY.length && !found.getAsBoolean(); k++) {
      beyond(best, NEARBY[k] * work.width()).ifPresent(region -> search(best, region));
    }
    for (int k = 0; k < 8 + work.dimension() && !found.getAsBoolean(); k++) {
      beyond(best, STRIDE * work.width()).ifPresent(region -> searchAfar(best, region));
    }
    return found.getAsBoolean();
  }

  /**
   * Walks on along the floor of the valley in which the best point lies, in lengthening strides,
   * until it rises far above the level or the domain ends. Then searches its lowest stations.
   */
  private void sweep(Evaluation best) {
    CheapProblem cheap = work.problem.replaceLevel(best.level());
    List<Station> stations = new ArrayList<>();
    double[] point = best.point();
    double stride = STRIDE * work.width();
    double gain = 0;
    for (int k = 0, overshoots = 0; k < 60 && overshoots < 4; k++) {
      Optional<Polytope> region = beyond(best, gain + stride);
      if (region.isEmpty()) {
        overshoots++;
        stride /= 2;
        continue;
      }
      NlpSolution floor =
          work.deepest(cheap.within(region.get()), point, new Frame(work, point).steps(1));
      if (!(floor.objective() <= 2 * JUMP * work.scale)) {
        break;
      }
      point = floor.point();
      stations.add(new Station(work.evaluate(point, best), region.get()));
      gain = Math.max(gain + stride, work.problem.objectiveAt(point) - best.objective());
      stride *= 1.1;
    }
    stations.stream()
        .sorted(Comparator.comparing(Station::floor, Evaluation.BEST_FIRST))
        .limit(STATIONS_SEARCHED)
        .filter(station -> station.floor.objective() > work.archive.best().objective())
        .forEach(station -> search(station.floor, station.region));
  }

  /** Returns the part of the domain in which the objective's tangent gains at least so much. */
  private Optional<Polytope> beyond(Evaluation best, double gain) {
    double[] gradient = work.objectiveGradient(best.point());
    double least = gain + Cholesky.dot(gradient, best.point(), gradient.length);
    return Optional.of(work.problem.domain())
        .filter(domain -> Double.isFinite(least))
        .map(domain -> domain.withRow(least, gradient, Double.POSITIVE_INFINITY))
        .filter(region -> region.nearest(best.point(), work.solvers).isPresent());
  }

  /**
   * Descends from a random point, in search of a separate piece of the set. It may come only a
   * third of the way back, or most descents would slide to the piece that is known.
   */
  private void searchAfar(Evaluation best, Polytope region) {
    double[] start = region.sample(work.random, work.solvers);
    double lead = work.problem.objectiveAt(start) - best.objective();
    Polytope far = beyond(best, 2 * lead / 3).orElse(region);
    CheapProblem cheap = work.problem.replaceLevel(best.level());
    NlpSolution away = work.deepest(cheap.within(far), start, new double[0]);
    if (!(away.objective() <= 0)) {
      away = work.deepest(cheap.within(region), away.point(), new double[0]);
    }
    double gained = work.problem.objectiveAt(away.point()) - best.objective();
    if (away.objective() <= JUMP * work.scale && gained > 1.01 * STRIDE * work.width()) {
      search(work.evaluate(away.point(), best), region);
    }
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
