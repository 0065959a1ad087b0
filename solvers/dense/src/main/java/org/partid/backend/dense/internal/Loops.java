package org.partid.backend.dense.internal;

/**
 * Loops over draws, each simple enough for the compiler to vectorize. They work in single
 * precision, which doubles the draws in a register.
 */
final class Loops {
  private Loops() {}

  static void narrow(float[] into, double[] values, int first, double factor, int count) {
    for (int b = 0; b < count; b++) {
      into[b] = (float) (factor * values[first + b]);
    }
  }

  static void narrow(
      float[] into, double[] values, int[] draws, int first, double factor, int count) {
    for (int b = 0; b < count; b++) {
      into[b] = (float) (factor * values[draws[first + b]]);
    }
  }

  /** Writes twice what each value exceeds a target by, or 0. */
  static void excess(float[] into, float[] values, float target, int count) {
    for (int b = 0; b < count; b++) {
      float over = values[b] - target;
      into[b] = over + Math.abs(over);
    }
  }

  /** The same, less the excess of minus the value. */
  static void excessEitherWay(float[] into, float[] values, float target, int count) {
    for (int b = 0; b < count; b++) {
      float value = values[b];
      into[b] = value + value + (Math.abs(value - target) - Math.abs(value + target));
    }
  }

  static void raise(float[] largest, float[] values, int count) {
    for (int b = 0; b < count; b++) {
      largest[b] = Math.max(largest[b], values[b]);
    }
  }

  static void raiseEitherWay(float[] largest, float[] values, int count) {
    for (int b = 0; b < count; b++) {
      largest[b] = Math.max(largest[b], Math.abs(values[b]));
    }
  }

  static void addSize(float[] sum, float weight, float[] values, int count) {
    for (int b = 0; b < count; b++) {
      sum[b] += weight * Math.abs(values[b]);
    }
  }

  /** Replaces each value by the share of it that is within a positive limit. */
  static void shareWithin(float[] values, float limit, int count) {
    for (int b = 0; b < count; b++) {
      values[b] = limit / Math.max(limit, values[b]);
    }
  }

  static void multiply(float[] values, float[] factors, int count) {
    for (int b = 0; b < count; b++) {
      values[b] *= factors[b];
    }
  }

  static void clamp(float[] values, float lower, float upper, int count) {
    for (int b = 0; b < count; b++) {
      values[b] = Math.max(lower, Math.min(upper, values[b]));
    }
  }

  /** Writes a base plus a weighted sum of vectors, four at a time to save loads and stores. */
  static void combine(float[] sum, float[] base, float[] weights, float[][] terms, int count) {
    float[] from = base;
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(sum, from, weights, terms, k, count);
      from = sum;
    }
    for (; k + 2 <= weights.length; k += 2) {
      addTwo(sum, from, weights[k], terms[k], weights[k + 1], terms[k + 1], count);
      from = sum;
    }
    if (k < weights.length) {
      addOne(sum, from, weights[k], terms[k], count);
    } else if (k == 0) {
      System.arraycopy(base, 0, sum, 0, count);
    }
  }

  private static void addFour(
      float[] sum, float[] base, float[] weights, float[][] terms, int k, int count) {
    float w0 = weights[k];
    float w1 = weights[k + 1];
    float w2 = weights[k + 2];
    float w3 = weights[k + 3];
    float[] t0 = terms[k];
    float[] t1 = terms[k + 1];
    float[] t2 = terms[k + 2];
    float[] t3 = terms[k + 3];
    for (int b = 0; b < count; b++) {
      sum[b] = base[b] + (w0 * t0[b] + w1 * t1[b]) + (w2 * t2[b] + w3 * t3[b]);
    }
  }

  private static void addTwo(
      float[] sum, float[] base, float w0, float[] t0, float w1, float[] t1, int count) {
    for (int b = 0; b < count; b++) {
      sum[b] = base[b] + (w0 * t0[b] + w1 * t1[b]);
    }
  }

  static void addOne(float[] sum, float[] base, float weight, float[] term, int count) {
    for (int b = 0; b < count; b++) {
      sum[b] = base[b] + weight * term[b];
    }
  }

  /** Appends to a list the indices whose values exceed a bar or are NaN, and returns its length. */
  static int above(float bar, float[] values, int from, int to, int[] list, int length) {
    int count = length;
    for (int b = from; b < to; b++) {
      // Written always and kept by the count, since a branch here could not be predicted. Without
      // its sign, the bits of a negative number or NaN lie past those of infinity.
      list[count] = b;
      long bits = Integer.toUnsignedLong(Float.floatToRawIntBits(bar - values[b]));
      count += (int) ((0x7f800000L - bits) >>> 63);
    }
    return count;
  }
}
