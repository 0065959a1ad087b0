package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * Chooses which violated constraint the kernel's simplex takes in next. One that is slack at the
 * draw's screened point seldom binds at the optimum, so it counts for less; that saves about a
 * third of the pivots. The activities are the variables, the level, the rows, and then the cuts.
 */
final class Pricing {
  /** A slack of a sixth of the values' size halves a constraint's weight. */
  private static final double DISCOUNT = 6;

  private final ReducedFamily family;
  private final double[][] columns;
  private final double[][] guesses;
  private final double[] upper;
  private final double tolerance;
  private final double discount;
  private final int firstRow;
  private final int firstCut;
  private final long indexMask;
  private final double[] atGuess;
  private final double[] weight;

  /** Reads the simplex's own columns and its current upper bounds. */
  Pricing(
      ReducedFamily family,
      double[][] columns,
      double[][] guesses,
      double[] upper,
      double size,
      double tolerance) {
    this.family = family;
    this.columns = columns;
    this.guesses = guesses;
    this.upper = upper;
    this.tolerance = tolerance;
    discount = DISCOUNT / Math.max(size, 1e-100);
    firstRow = family.variables + 1;
    firstCut = firstRow + family.rows;
    indexMask = 2L * Integer.highestOneBit(upper.length) - 1;
    atGuess = new double[upper.length];
    weight = new double[upper.length];
  }

  /** Sets the weights for a draw, whose bounds are already in place. */
  void aim(int draw) {
    Arrays.fill(atGuess, 0);
    for (int i = 0; i < family.variables; i++) {
      Tableau.addMultiple(atGuess, guesses[i][draw], columns[i]);
    }
    double level = Double.NEGATIVE_INFINITY;
    for (int r = firstRow; r < firstCut; r++) {
      level = Math.max(level, atGuess[r] - upper[r]);
    }
    for (int r = firstRow; r < upper.length; r++) {
      weight[r] = 1 / (1 + discount * Math.abs((r < firstCut ? level : 0) + upper[r] - atGuess[r]));
    }
  }

  /** Returns the activity to take in, or -1 if none is violated. */
  int choose(double[] values) {
    int chosen = -1;
    double best = 0;
    for (int i = 0; i < family.variables; i++) {
      double excess = Math.max(values[i] - upper[i], family.lower[i] - values[i]);
      if (excess > tolerance) {
        double slack = values[i] > upper[i] ? upper[i] - atGuess[i] : atGuess[i] - family.lower[i];
        double score = excess / (1 + discount * Math.abs(slack));
        chosen = score > best ? i : chosen;
        best = Math.max(best, score);
      }
    }
    long leader = (Double.doubleToRawLongBits(best) & ~indexMask) | (chosen & indexMask);
    for (int r = firstRow; r < upper.length; r++) {
      leader = Loops.greater(leader, key(r, values[r] - upper[r]));
    }
    return (leader & indexMask) == indexMask ? -1 : (int) (leader & indexMask);
  }

  /** Returns an activity's score, with its index in place of the last digits. */
  private long key(int r, double excess) {
    return (Double.doubleToRawLongBits((excess - tolerance) * weight[r]) & ~indexMask) | r;
  }
}
