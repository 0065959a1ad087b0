package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.moments.internal.Workers;
import org.partid.solver.SolverException;

/**
 * Searches for many ends at once. They start from the same survey. Then each end looks at where the
 * others stopped, and searches again if one of those points is acceptable and beyond its own.
 */
final class EndSearch {
  private static final int MOST_ROUNDS = 6;

  private final Tuning tuning;
  private final Workers workers;

  EndSearch(Tuning tuning, Workers workers) {
    this.tuning = tuning;
    this.workers = workers;
  }

  /** Takes each target's lower end and then its upper end, and returns them in that order. */
  List<End> run(List<End> unsearched, List<double[]> starts) {
    List<Integer> indices = IntStream.range(0, unsearched.size()).boxed().toList();
    // Lower ends go first, so that each upper end finds its first levels already computed.
    List<End> lowerFirst =
        indices.stream().sorted(Comparator.comparingInt(k -> k % 2)).map(unsearched::get).toList();
    List<End> searched =
        workers.map("searching for the ends", lowerFirst, end -> end.search(starts, tuning, 0));
    List<End> ends =
        indices.stream().map(k -> searched.get(k / 2 + (k % 2) * (searched.size() / 2))).toList();
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      List<End> before = ends;
      int number = round;
      ends = workers.map("comparing the ends", indices, k -> improve(before, k, number));
      if (ends.equals(before)) {
        break;
      }
    }
    return ends;
  }

  private End improve(List<End> ends, int index, int round) {
    End end = ends.get(index);
    if (!end.converged()) {
      return end;
    }
    double width = Math.max(0, end.reach() + ends.get(index ^ 1).reach());
    double bar = end.reach() + 1e-4 * width;
    List<double[]> better = new ArrayList<>();
    try {
      for (End other : ends) {
        double[] point = other.point();
        if (point != null && end.problem().objectiveAt(point) > bar && end.accepts(point)) {
          better.add(point);
        }
      }
    } catch (SolverException e) {
      return end.stopped(e);
    }
    if (better.isEmpty()) {
      return end;
    }
    return round < MOST_ROUNDS
        ? end.search(better, tuning, round)
        : end.failed("the ends kept improving on each other");
  }
}
