package org.partid.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Arithmetic on dense vectors. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static void addMultiple(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Returns the sum of the absolute terms of {@link #dot}. */
  static double terms(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += Math.abs(first[i] * second[i]);
    }
    return sum;
  }

  /** Multiplies entry by entry. */
  static double[] product(double[] first, double[] second) {
    double[] product = new double[first.length];
    Arrays.setAll(product, i -> first[i] * second[i]);
    return product;
  }

  /** Returns the middle of the finite values. */
  static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[sorted.length / 2]);
  }

  static double[] middle(double[] first, double[] second) {
    double[] middle = new double[first.length];
    Arrays.setAll(middle, i -> first[i] + (second[i] - first[i]) / 2);
    return middle;
  }
}
