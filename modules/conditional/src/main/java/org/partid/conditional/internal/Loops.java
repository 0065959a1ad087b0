package org.partid.conditional.internal;

/** Loops over draws, kept small so that they vectorize. */
final class Loops {
  private Loops() {}

  static void add(double[] sum, double factor, double[] term) {
    for (int b = 0; b < term.length; b++) {
      sum[b] += factor * term[b];
    }
  }
}
