package org.partid.moments.internal.graph;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A quantile function by pieces of degree 5, to within 1e-12. Each halving of a tail's probability
 * has 32 pieces, so the probability's own bits are the index. Immutable.
 */
final class QuantileTable {
  private static final int PIECE_BITS = 5;
  private static final int REST_BITS = 52 - PIECE_BITS;
  private static final int TERMS = 6;

  /** Tails below this are rare enough to be computed in full. */
  private static final double LEAST = 0x1p-15;

  private static final long FIRST = Double.doubleToRawLongBits(LEAST) >>> REST_BITS;
  private static final int PIECES = 14 << PIECE_BITS;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final Map<Shock, QuantileTable> BUILT = new ConcurrentHashMap<>();

  private final Shock shock;

  /** By piece, tail and power: the coefficients in the distance along the piece. */
  private final double[] coefficients = new double[2 * PIECES * TERMS];

  static QuantileTable of(Shock shock) {
    return BUILT.computeIfAbsent(shock, QuantileTable::new);
  }

  private QuantileTable(Shock shock) {
    this.shock = shock;
    double[] nodes = new double[TERMS];
    Arrays.setAll(nodes, k -> (1 - StrictMath.cos(Math.PI * (k + 0.5) / TERMS)) / 2);
    double[] values = new double[TERMS];
    for (int entry = 0; entry < 2 * PIECES; entry++) {
      double from = Double.longBitsToDouble((FIRST + entry / 2) << REST_BITS);
      double to = Double.longBitsToDouble((FIRST + entry / 2 + 1) << REST_BITS);
      for (int k = 0; k < TERMS; k++) {
        values[k] = shock.quantile(from + nodes[k] * (to - from), entry % 2 == 1);
      }
      interpolate(nodes, values);
      System.arraycopy(values, 0, coefficients, entry * TERMS, TERMS);
    }
  }

  /** Turns values into Newton's divided differences, and those into the powers' coefficients. */
  private static void interpolate(double[] nodes, double[] values) {
    for (int order = 1; order < TERMS; order++) {
      for (int k = TERMS - 1; k >= order; k--) {
        values[k] = (values[k] - values[k - 1]) / (nodes[k] - nodes[k - order]);
      }
    }
    for (int node = TERMS - 2; node >= 0; node--) {
      for (int k = node; k < TERMS - 1; k++) {
        values[k] -= nodes[node] * values[k + 1];
      }
    }
  }

  /** Returns (k + 1/2) / 2^52, where k is the top 52 of some random bits. */
  static double share(long random) {
    return Double.longBitsToDouble(ONE | (random >>> 12)) - (1 - 0x1p-53);
  }

  /** Returns the quantile at the {@link #share} of some random bits. */
  double at(long random) {
    long above = random >> 63;
    double tail = share(random ^ above);
    long bits = Double.doubleToRawLongBits(tail);
    int piece = (int) ((bits >>> REST_BITS) - FIRST);
    if (piece < 0) {
      return shock.quantile(tail, above != 0);
    }
    double x = Double.longBitsToDouble(ONE | ((bits << (12 + PIECE_BITS)) >>> 12)) - 1;
    int at = (2 * piece - (int) above) * TERMS;
    double[] c = coefficients;
    double square = x * x;
    return c[at]
        + x * c[at + 1]
        + square * (c[at + 2] + x * c[at + 3] + square * (c[at + 4] + x * c[at + 5]));
  }
}
