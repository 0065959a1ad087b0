package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.moments.internal.Vectors;
import org.partid.solver.Polytope;

/** Arithmetic on parameter values. */
final class Points {
  private Points() {}

  /** Returns {@code point + share direction}. */
  static double[] along(double[] point, double share, double[] direction) {
    double[] moved = new double[point.length];
    Arrays.setAll(moved, i -> point[i] + share * direction[i]);
    return moved;
  }

  static double[] between(double[] from, double[] to) {
    return along(to, -1, from);
  }

  static double[] times(double factor, double[] vector) {
    return Arrays.stream(vector).map(entry -> factor * entry).toArray();
  }

  /**
   * Returns the least and the greatest multiple of a direction that keeps a point in a polytope.
   * The direction is taken to respect the equalities.
   */
  static double[] chord(Polytope space, double[] point, double[] direction) {
    double[] chord = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int i = 0; i < point.length; i++) {
      limit(chord, direction[i], space.lower(i) - point[i], space.upper(i) - point[i]);
    }
    for (int row = 0; row < space.rows(); row++) {
      double value = space.activity(row, point);
      if (space.rowLower(row) < space.rowUpper(row)) {
        limit(
            chord,
            space.activity(row, direction),
            space.rowLower(row) - value,
            space.rowUpper(row) - value);
      }
    }
    return Double.isFinite(chord[1] - chord[0]) ? chord : new double[2];
  }

  private static void limit(double[] chord, double rate, double below, double above) {
    if (rate != 0) {
      chord[0] = Math.max(chord[0], Math.min(0, (rate > 0 ? below : above) / rate));
      chord[1] = Math.min(chord[1], Math.max(0, (rate > 0 ? above : below) / rate));
    }
  }

  /** Returns a step from a point, cut short where it would leave a polytope. */
  static double[] within(Polytope space, double[] point, double[] step) {
    return space.clamp(along(point, Math.min(1, chord(space, point, step)[1]), step));
  }

  /**
   * Returns a basis of the moves that keep the fixed parameters and the equalities, each about as
   * long as the box.
   */
  static List<double[]> freeDirections(Polytope space) {
    int n = space.dimension();
    double[] sides = IntStream.range(0, n).mapToDouble(space::width).toArray();
    List<double[]> basis = new ArrayList<>();
    for (int row = 0; row < space.rows(); row++) {
      double[] normal = space.coefficients(row);
      if (space.rowLower(row) == space.rowUpper(row)) {
        extend(basis, IntStream.range(0, n).mapToDouble(i -> normal[i] * sides[i]).toArray());
      }
    }
    int held = basis.size();
    IntStream.range(0, n)
        .filter(i -> sides[i] > 0)
        .forEach(
            i -> extend(basis, IntStream.range(0, n).mapToDouble(k -> k == i ? 1 : 0).toArray()));
    return basis.stream()
        .skip(held)
        .map(
            unit ->
                IntStream.range(0, n)
                    .mapToDouble(i -> Math.abs(unit[i]) < 1e-14 ? 0 : unit[i] * sides[i])
                    .toArray())
        .toList();
  }

  private static void extend(List<double[]> basis, double[] vector) {
    double[] rest = vector;
    for (int pass = 0; pass < 2; pass++) {
      for (double[] axis : basis) {
        rest = along(rest, -Vectors.dot(rest, axis), axis);
      }
    }
    if (Vectors.dot(rest, rest) > 1e-20 * Vectors.dot(vector, vector)) {
      basis.add(times(1 / Math.sqrt(Vectors.dot(rest, rest)), rest));
    }
  }
}
