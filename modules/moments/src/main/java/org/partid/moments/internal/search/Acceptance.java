package org.partid.moments.internal.search;

import java.util.Arrays;
import java.util.Optional;
import org.partid.solver.VectorFunction;

/**
 * A test as a search sees it. A value is accepted if its statistic is at most its level, which is
 * never negative. Both are on the scale of a t statistic, unless the test {@link #isUneven}. Safe
 * for several threads.
 */
public interface Acceptance {
  /** The test at one parameter value. Only the level and the ceiling are costly. */
  interface Reading {
    double statistic();

    /** Returns the studentized moments, positive where violated; an equality gives two. */
    double[] rows();

    /** Returns what turns each row back into its moment's own units. */
    double[] units();

    /**
     * Returns the smooth pieces of the statistic, which is their largest wherever it is positive.
     */
    double[] pieces();

    double level();

    /** Returns the draws of which the level is a quantile; none, if it rests on none. */
    default double[] draws() {
      return new double[0];
    }

    /** Returns what the level would be with no moment left out, or more. */
    double ceiling();

    /** Returns about the standard error of each row, if the test {@link #isUneven}. */
    default double[] scales() {
      double[] scales = new double[rows().length];
      Arrays.fill(scales, 1);
      return scales;
    }

    /** Returns about how many times its usual size the level could be here. */
    default double headroom() {
      return Arrays.stream(scales()).max().orElse(1);
    }
  }

  /**
   * A level, or an estimate of it. One that the statistic does not pass is never wrong, and one
   * that it passes can be wrong only if it is guessed.
   */
  record Ruling(double level, boolean guessed) {}

  /**
   * Gives the levels that decide one search's values, perhaps sooner for what it has seen. For one
   * thread.
   */
  interface Referee {
    Ruling rule(Reading reading, boolean mayGuess);

    /** Returns a referee for another search, which knows what this one does. */
    default Referee fork() {
      return this;
    }
  }

  /** Returns what takes the largest row to the largest of the rows over their scales. */
  static double leadingScale(double[] rows, double[] scales) {
    int leader = 0;
    double largest = rows[0];
    for (int row = 1; row < rows.length; row++) {
      leader = rows[row] / scales[row] > rows[leader] / scales[leader] ? row : leader;
      largest = Math.max(largest, rows[row]);
    }
    double ratio = largest / rows[leader];
    return ratio > 0 && Double.isFinite(ratio) ? ratio * scales[leader] : scales[leader];
  }

  Reading read(double[] point);

  default Referee referee() {
    return (reading, mayGuess) -> new Ruling(reading.level(), false);
  }

  /**
   * Returns whether the rows' errors can be far from 1, and differ over the space, as where a first
   * stage's error is no part of their standard deviations. The level then moves with them.
   */
  default boolean isUneven() {
    return false;
  }

  /**
   * Returns a lower bound on the statistic, which does not fall as a row rises; by default, the
   * largest row.
   */
  default double bound(double[] rows) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double row : rows) {
      largest = Math.max(largest, row);
    }
    return largest;
  }

  /** Returns whether the statistic is free of jumps, so that gradients tell something. */
  boolean isContinuous();

  /** Returns whether a level takes so long that a search should look less closely for islands. */
  boolean isCostly();

  /** Returns the number of even steps in which to scan a line, for gaps and islands. */
  default int density() {
    return isCostly() ? 16 : 400;
  }

  /** Returns the pieces with their gradients, where those are known exactly. */
  default Optional<VectorFunction> exactPieces() {
    return Optional.empty();
  }
}
