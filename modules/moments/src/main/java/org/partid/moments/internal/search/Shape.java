package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.moments.internal.Vectors;
import org.partid.solver.Polytope;

/** The spread of some accepted points, which gives a search its directions and its scale. */
final class Shape {
  /** The part of the box that stands in where the points have no spread. */
  private static final double LEAST = 1e-12;

  private final int size;
  private final double[][] covariance;

  /** Vectors whose outer products sum to the covariance. */
  private final List<double[]> parts = new ArrayList<>();

  Shape(List<double[]> points, Polytope space) {
    size = space.dimension();
    double[] mean = new double[size];
    Arrays.setAll(
        mean, i -> points.stream().mapToDouble(point -> point[i]).average().orElseThrow());
    int stride = 1 + points.size() / 64;
    for (int k = 0; k < points.size(); k += stride) {
      parts.add(
          Points.times(
              Math.sqrt((double) stride / points.size()), Points.between(mean, points.get(k))));
    }
    double share =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    Math.sqrt(parts.stream().mapToDouble(part -> part[i] * part[i]).sum())
                        / space.width(i))
            .filter(ratio -> ratio > LEAST && Double.isFinite(ratio))
            .min()
            .orElse(1e-4);
    Points.freeDirections(space)
        .forEach(free -> parts.add(Points.times(Math.max(LEAST, 1e-3 * share), free)));
    covariance = new double[size][size];
    for (double[] part : parts) {
      Arrays.setAll(covariance, i -> Points.along(covariance[i], part[i], part));
    }
  }

  /** Returns the covariance times a vector: how the points move as that function of them rises. */
  double[] times(double[] vector) {
    return Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, vector)).toArray();
  }

  /** Returns a parameter's standard deviation. */
  double spread(int parameter) {
    return Math.sqrt(covariance[parameter][parameter]);
  }

  /** Draws a move with the points' covariance. */
  double[] draw(SplittableRandom random) {
    double[] move = new double[size];
    for (double[] part : parts) {
      move = Points.along(move, random.nextGaussian(), part);
    }
    return move;
  }
}
