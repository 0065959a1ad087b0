package org.partid.backend.joptimizer.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A convex program in which every constraint may be violated by one common amount, at a price, and
 * every variable is in a box. Its variables are those that are not fixed, and then the violation.
 * Its constraints are the curved ones, then the rows, then the bounds, each {@code <= 0}.
 */
final class ElasticProgram {
  private final ConvexProgram program;
  private final double price;
  private final double radius;
  private final int[] free;
  private final double[] centre;
  private final double[] lower;
  private final double[] upper;
  private final List<ConvexProgram.Row> linear = new ArrayList<>();

  ElasticProgram(ConvexProgram program, double price, double radius) {
    this.program = program;
    this.price = price;
    this.radius = radius;
    int n = program.lower().length;
    free = IntStream.range(0, n).filter(i -> program.lower()[i] < program.upper()[i]).toArray();
    centre = new double[n];
    lower = new double[n];
    upper = new double[n];
    for (int i = 0; i < n; i++) {
      double nearest = Math.max(program.lower()[i], Math.min(program.upper()[i], 0));
      lower[i] = Math.max(program.lower()[i], nearest - radius);
      upper[i] = Math.min(program.upper()[i], nearest + radius);
      double margin = Math.min(1, (upper[i] - lower[i]) / 2);
      centre[i] = Math.max(lower[i] + margin, Math.min(upper[i] - margin, nearest));
    }
    double[] fixed = original(new double[dimension()]);
    for (ConvexProgram.Row row : program.rows()) {
      linear.add(
          new ConvexProgram.Row(lift(row.slope(), -1), row.bound() - dot(row.slope(), fixed)));
    }
    for (int k = 0; k < dimension(); k++) {
      double[] unit = new double[dimension()];
      unit[k] = 1;
      ConvexProgram.addRange(
          linear,
          k < free.length ? lower[free[k]] : 0,
          unit,
          k < free.length ? upper[free[k]] : Double.POSITIVE_INFINITY);
    }
  }

  int dimension() {
    return free.length + 1;
  }

  int constraints() {
    return curvedConstraints() + linear.size();
  }

  int curvedConstraints() {
    return program.curved().count() - 1;
  }

  /** Returns a point well inside every constraint. */
  double[] start() {
    double[] start = lift(centre, 0);
    double worst = Arrays.stream(constraintsAt(start)).max().orElseThrow();
    start[free.length] = 1 + 2 * worst;
    return start;
  }

  /** Returns multipliers whose products with the slacks are equal, and that add up to the price. */
  double[] multipliers(double[] point) {
    double[] values = constraintsAt(point);
    int elastic = curvedConstraints() + program.rows().size();
    double sum = 1 / point[free.length] + Arrays.stream(values, 0, elastic).map(v -> -1 / v).sum();
    return Arrays.stream(values).map(value -> -price / sum / value).toArray();
  }

  double[] original(double[] point) {
    double[] whole = centre.clone();
    for (int k = 0; k < free.length; k++) {
      whole[free[k]] = point[k];
    }
    return whole;
  }

  double violation(double[] point) {
    return point[free.length];
  }

  /** Returns whether a point is held by a side of the box that the program does not have. */
  boolean touchesBox(double[] point) {
    double[] whole = original(point);
    double near = 1e-3 * radius;
    return Arrays.stream(free)
        .anyMatch(
            i ->
                (lower[i] > program.lower()[i] && whole[i] < lower[i] + near)
                    || (upper[i] < program.upper()[i] && whole[i] > upper[i] - near));
  }

  double objectiveAt(double[] point) {
    return program.curved().values(original(point))[0] + price * violation(point);
  }

  double[] constraintsAt(double[] point) {
    double[] values = new double[constraints()];
    int curved = curvedConstraints();
    double[] raw = curved == 0 ? values : program.curved().values(original(point));
    for (int j = 0; j < values.length; j++) {
      values[j] =
          j < curved
              ? raw[1 + j] - violation(point)
              : dot(linear.get(j - curved).slope(), point) - linear.get(j - curved).bound();
    }
    return values;
  }

  /** Returns the gradients of the objective and then of the curved constraints. */
  double[][] curvedGradients(double[] point) {
    double[][] raw = program.curved().gradients(original(point));
    return IntStream.range(0, raw.length)
        .mapToObj(j -> lift(raw[j], j == 0 ? price : -1))
        .toArray(double[][]::new);
  }

  /** Returns the Hessians in the same order; or none, if all is linear. */
  double[][][] hessians(double[] point) {
    double[][][] raw = program.curved().hessians(original(point));
    double[][][] lifted = new double[raw.length][dimension()][dimension()];
    for (int j = 0; j < raw.length; j++) {
      for (int k = 0; k < free.length; k++) {
        lifted[j][k] = lift(raw[j][free[k]], 0);
      }
    }
    return lifted;
  }

  List<ConvexProgram.Row> linearConstraints() {
    return linear;
  }

  private double[] lift(double[] whole, double last) {
    double[] lifted = new double[dimension()];
    Arrays.setAll(lifted, k -> k < free.length ? whole[free[k]] : last);
    return lifted;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
