package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/**
 * Deals with moments that are flat over most of a wide box, as probabilities are. A descent that
 * starts there goes nowhere, which must not be mistaken for a rejection of the model.
 */
final class Plateaus {
  private static final int CROSSINGS = 48;

  /** A row this low counts as met, for the purpose of choosing where to look. */
  private static final double MET = 3;

  private final StudentizedMoments moments;
  private final Polytope space;
  private final List<Stop> stops;

  private record Stop(double[] point, double[] rows) {}

  /** Takes the points at which descents stopped. */
  Plateaus(StudentizedMoments moments, Polytope space, List<double[]> points) {
    this.moments = moments;
    this.space = space;
    stops = points.stream().map(point -> new Stop(point, moments.valuesAt(point))).toList();
  }

  /** Returns points at which a violated row changes sign, and so has a slope. */
  List<double[]> crossings(SplittableRandom random) {
    List<double[]> crossings = new ArrayList<>();
    for (int k = 0; k < CROSSINGS && !stops.isEmpty(); k++) {
      Stop from = stops.get(random.nextInt(stops.size()));
      int row = largest(from.rows);
      List<Stop> partners =
          stops.stream()
              .filter(to -> to.rows[row] < 0)
              .sorted(Comparator.comparingLong(to -> rowsLost(from, to)))
              .toList();
      if (!partners.isEmpty()) {
        long fewest = rowsLost(from, partners.get(0));
        int equals = (int) partners.stream().filter(to -> rowsLost(from, to) == fewest).count();
        crossings.add(bisect(from.point, partners.get(random.nextInt(equals)).point, row));
      }
    }
    return crossings;
  }

  /** Counts the rows that are met at one stop, and might not be on the way to another. */
  private static long rowsLost(Stop from, Stop to) {
    return IntStream.range(0, from.rows.length)
        .filter(r -> Math.abs(from.rows[r]) <= MET && to.rows[r] > MET)
        .count();
  }

  private double[] bisect(double[] violated, double[] met, int row) {
    double[][] ends = {violated, met};
    for (int k = 0; k < 60; k++) {
      double[] middle = Vectors.middle(ends[0], ends[1]);
      double value = moments.valuesAt(middle)[row];
      ends[value > 0 ? 0 : 1] = middle;
      if (-1 < value && value <= 0) {
        break;
      }
    }
    return space.clamp(ends[1]);
  }

  /** Returns whether the largest row is flat at a point, although it is met somewhere else. */
  static boolean strands(
      StudentizedMoments moments, Polytope space, double[] point, Solvers solvers) {
    double[] rows = new double[moments.rows()];
    double[][] gradients = new double[rows.length][point.length];
    moments.evaluate(point, rows, gradients);
    int row = largest(rows);
    double change =
        IntStream.range(0, point.length)
            .mapToDouble(i -> Math.abs(gradients[row][i]) * space.width(i))
            .sum();
    var random = new SplittableRandom(0);
    return change < 1e-3 * rows[row]
        && Stream.generate(() -> space.sample(random, solvers))
            .limit(200)
            .anyMatch(other -> moments.valuesAt(other)[row] < 0);
  }

  private static int largest(double[] rows) {
    return IntStream.range(0, rows.length)
        .reduce((a, b) -> rows[b] > rows[a] ? b : a)
        .orElseThrow();
  }
}
