package org.partid.moments.internal;

/** Arithmetic on dense vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  public static double[] middle(double[] first, double[] second) {
    double[] middle = new double[first.length];
    for (int i = 0; i < middle.length; i++) {
      middle[i] = (first[i] + second[i]) / 2;
    }
    return middle;
  }

  /** Adds a vector to the start of one that is at least as long. */
  public static void add(double[] sum, double[] term) {
    for (int i = 0; i < term.length; i++) {
      sum[i] += term[i];
    }
  }

  public static void addMultiple(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Raises each entry to at least a multiple of another vector's; NaN stays. */
  public static void raise(double[] largest, double factor, double[] other) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], factor * other[i]);
    }
  }
}
