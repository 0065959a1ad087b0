package org.partid.backend.dense.internal;

import java.util.Arrays;

/** Loops over draws, each simple enough for the compiler to vectorize. */
final class Loops {
  private Loops() {}

  /**
   * Returns the greater of two doubles' bits, of which the first is not negative. Such doubles are
   * in the order of their bits, and this takes no branch that could be mispredicted.
   */
  static long greater(long first, long second) {
    long gap = (second & ~(second >> 63)) - first;
    return first + (gap & ~(gap >> 63));
  }

  /** Replaces each value by a factor times what it exceeds a target by, or 0. */
  static void excess(double[] values, double target, double factor, int count) {
    double half = factor / 2;
    for (int b = 0; b < count; b++) {
      double over = values[b] - target;
      values[b] = half * (over + Math.abs(over));
    }
  }

  /** Replaces each shift by a factor times what the shifted row exceeds a target by, or 0. */
  static void excess(double[] shift, double[] row, double target, double factor, int count) {
    double half = factor / 2;
    for (int b = 0; b < count; b++) {
      double over = row[b] + shift[b] - target;
      shift[b] = half * (over + Math.abs(over));
    }
  }

  /** The same, less the excess of a row that is shifted the other way. */
  static void excess(
      double[] shift, double[] row, double[] mirror, double target, double factor, int count) {
    double half = factor / 2;
    for (int b = 0; b < count; b++) {
      double over = row[b] + shift[b] - target;
      double under = mirror[b] - shift[b] - target;
      shift[b] = half * (over + Math.abs(over) - under - Math.abs(under));
    }
  }

  static void raise(double[] largest, double[] shift, double[] row, int count) {
    for (int b = 0; b < count; b++) {
      largest[b] = Math.max(largest[b], row[b] + shift[b]);
    }
  }

  static void raise(double[] largest, double[] shift, double[] row, double[] mirror, int count) {
    for (int b = 0; b < count; b++) {
      largest[b] = Math.max(largest[b], Math.max(row[b] + shift[b], mirror[b] - shift[b]));
    }
  }

  static void clamp(double[] values, double lower, double upper, int count) {
    for (int b = 0; b < count; b++) {
      values[b] = Math.max(lower, Math.min(upper, values[b]));
    }
  }

  /** Writes a weighted sum of vectors. */
  static void combine(double[] sum, double[] weights, double[][] terms, int count) {
    if (weights.length < 4) {
      Arrays.fill(sum, 0);
      addFrom(0, sum, weights, terms, count);
      return;
    }
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    double[] t0 = terms[0];
    double[] t1 = terms[1];
    double[] t2 = terms[2];
    double[] t3 = terms[3];
    for (int b = 0; b < count; b++) {
      sum[b] = w0 * t0[b] + w1 * t1[b] + w2 * t2[b] + w3 * t3[b];
    }
    addFrom(4, sum, weights, terms, count);
  }

  /** Adds a weighted sum of the vectors from one on, four at a time to save loads and stores. */
  static void addFrom(int first, double[] sum, double[] weights, double[][] terms, int count) {
    int k = first;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(sum, weights, terms, k, count);
    }
    for (; k < weights.length; k++) {
      addOne(sum, weights[k], terms[k], count);
    }
  }

  private static void addFour(double[] sum, double[] weights, double[][] terms, int k, int count) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] t0 = terms[k];
    double[] t1 = terms[k + 1];
    double[] t2 = terms[k + 2];
    double[] t3 = terms[k + 3];
    for (int b = 0; b < count; b++) {
      sum[b] += w0 * t0[b] + w1 * t1[b] + w2 * t2[b] + w3 * t3[b];
    }
  }

  static void addOne(double[] sum, double weight, double[] term, int count) {
    for (int b = 0; b < count; b++) {
      sum[b] += weight * term[b];
    }
  }
}
