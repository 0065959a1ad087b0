package org.partid.solver;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Several functions of one point, evaluated together. Safe to use from several threads. */
@FunctionalInterface
public interface VectorFunction {
  /**
   * Writes each function's value, and its gradient unless {@code gradients} is null. The caller's
   * arrays may be longer than needed, in either index; the rest is left alone. NaN means that the
   * function is not defined at the point.
   */
  void evaluate(double[] point, double[] values, double @Nullable [][] gradients);

  /** Returns these functions, of which there are so many, followed by some others. */
  default VectorFunction andThen(int count, VectorFunction others, int more) {
    return more == 0
        ? this
        : (point, values, gradients) -> {
          evaluate(point, values, gradients);
          double[] rest = new double[more];
          others.evaluate(
              point,
              rest,
              gradients == null ? null : Arrays.copyOfRange(gradients, count, count + more));
          System.arraycopy(rest, 0, values, count, more);
        };
  }

  /** Returns the single function {@code constant + slope'x}. */
  static VectorFunction linear(double constant, double... slope) {
    double[] copy = slope.clone();
    return (point, values, gradients) -> {
      double sum = constant;
      for (int i = 0; i < copy.length; i++) {
        sum += copy[i] * point[i];
      }
      values[0] = sum;
      if (gradients != null) {
        System.arraycopy(copy, 0, gradients[0], 0, copy.length);
      }
    };
  }

  /**
   * Gives gradients to a function that has none, by one-sided differences that stay in a box.
   *
   * @param step the difference, as a share of the box's side; of the coordinate's size, or of 1,
   *     where the side is infinite
   */
  static VectorFunction differenced(
      Function<double[], double[]> function, Polytope box, double step) {
    return (point, values, gradients) -> {
      double[] here = function.apply(point);
      System.arraycopy(here, 0, values, 0, here.length);
      for (int i = 0; gradients != null && i < box.dimension(); i++) {
        double side =
            Double.isFinite(box.width(i)) ? box.width(i) : Math.max(1, Math.abs(point[i]));
        double[] moved = point.clone();
        moved[i] += point[i] + step * side <= box.upper(i) ? step * side : -step * side;
        double[] there = function.apply(moved);
        for (int j = 0; j < here.length; j++) {
          gradients[j][i] = moved[i] == point[i] ? 0 : (there[j] - here[j]) / (moved[i] - point[i]);
        }
      }
    };
  }
}
