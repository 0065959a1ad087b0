package org.partid.solver;

/** Checks on the numbers that a problem is built from. */
final class Require {
  private Require() {}

  static double[] finite(double[] values, String what) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(what + " must be finite, but one is " + value);
      }
    }
    return values;
  }

  static double positive(double value, String what) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(what + " must be positive and finite, not " + value);
    }
    return value;
  }

  static double[] length(double[] values, int length, String what) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          "expected " + length + " " + what + ", not " + values.length);
    }
    return values;
  }

  static void range(double lower, double upper) {
    if (!(lower <= upper)
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException("no number lies in [" + lower + ", " + upper + "]");
    }
  }
}
