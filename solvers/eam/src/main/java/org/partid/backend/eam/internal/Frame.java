package org.partid.backend.eam.internal;

import java.util.Arrays;
import org.partid.solver.Polytope;

/**
 * Local coordinates in which a unit step changes the nearly binding constraints by about the
 * level's scale. On a long, thin ridge its steps are long along the ridge and short across it,
 * whatever the variables' units.
 */
final class Frame {
  /** Where no constraint objects, this many unit steps cross the box. */
  private static final double STEPS_ACROSS = 10;

  private final double[] origin;
  private final Cholesky metric;

  Frame(Workspace work, double[] origin) {
    this.origin = origin;
    int n = origin.length;
    Polytope domain = work.problem.domain();
    double[] values = new double[work.problem.count()];
    double[][] gradients = new double[values.length][n];
    work.problem.constraints().evaluate(origin, values, gradients);
    double top = Arrays.stream(values).max().orElseThrow();
    double[][] matrix = new double[n][n];
    double total = 0;
    for (int j = 0; j < values.length; j++) {
      double weight = 1 / Math.pow(work.scale + (top - values[j]) / 3, 2);
      if (Double.isFinite(weight * Cholesky.dot(gradients[j], gradients[j], n))) {
        total += weight * work.scale * work.scale;
        addOuterProduct(matrix, weight, gradients[j]);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int k = 0; k <= i; k++) {
        boolean fixed = domain.width(i) == 0 || domain.width(k) == 0;
        matrix[i][k] = fixed ? 0 : matrix[i][k] / Math.max(1, total / (2 * n));
      }
      matrix[i][i] += domain.width(i) == 0 ? 1 : Math.pow(STEPS_ACROSS / domain.width(i), 2);
    }
    metric = new Cholesky(matrix);
  }

  /** Adds {@code weight * v v'} to a lower triangle. */
  static void addOuterProduct(double[][] matrix, double weight, double[] v) {
    for (int i = 0; i < v.length; i++) {
      for (int k = 0; k <= i; k++) {
        matrix[i][k] += weight * v[i] * v[k];
      }
    }
  }

  /** Returns the point at {@code length} times the given coordinates. */
  double[] point(double[] coordinates, double length) {
    double[] point = metric.backward(coordinates);
    Arrays.setAll(point, i -> origin[i] + length * point[i]);
    return point;
  }

  double[] coordinates(double[] point) {
    double[] coordinates = new double[origin.length];
    for (int k = 0; k < origin.length; k++) {
      for (int i = k; i < origin.length; i++) {
        coordinates[k] += metric.entry(i, k) * (point[i] - origin[i]);
      }
    }
    return coordinates;
  }

  double distance(double[] point) {
    double[] coordinates = coordinates(point);
    return Math.sqrt(Cholesky.dot(coordinates, coordinates, origin.length));
  }

  /** Returns the gradient of a function whose gradient in these coordinates is given. */
  double[] gradient(double[] local) {
    double[] gradient = new double[origin.length];
    for (int i = 0; i < origin.length; i++) {
      for (int k = 0; k <= i; k++) {
        gradient[i] += metric.entry(i, k) * local[k];
      }
    }
    return gradient;
  }

  /** Returns the most that a unit step changes a function with this gradient. */
  double reach(double[] gradient) {
    double[] local = metric.forward(gradient);
    return Math.sqrt(Cholesky.dot(local, local, local.length));
  }

  /** Returns the most that a step of some length moves each variable. */
  double[] steps(double length) {
    double[][] inverse = metric.inverse();
    double[] steps = new double[origin.length];
    Arrays.setAll(steps, i -> length * Math.sqrt(inverse[i][i]));
    return steps;
  }

  /** Returns the part of a region in which no coordinate exceeds a radius. */
  Polytope confine(Polytope region, double radius) {
    Polytope part = region;
    for (int k = 0; k < origin.length; k++) {
      double[] row = new double[origin.length];
      for (int i = k; i < row.length; i++) {
        row[i] = metric.entry(i, k);
      }
      double centre = Cholesky.dot(row, origin, row.length);
      part = part.withRow(centre - radius, row, centre + radius);
    }
    return part;
  }
}
