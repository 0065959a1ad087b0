package org.partid.moments.internal.search;

import java.util.Optional;
import org.partid.solver.VectorFunction;

/**
 * A test as a search sees it. A value is accepted if its statistic is at most its level, which is
 * never negative. Both are on the scale of a t statistic. Safe for several threads.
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
  }

  /**
   * Gives the levels that decide one search's values, perhaps sooner for what it has seen. For one
   * thread.
   */
  interface Referee {
    /**
     * Returns the level, or an estimate of it. One that the statistic does not pass is never wrong.
     */
    double level(Reading reading);

    /** Returns a referee for another search, which knows what this one does. */
    default Referee fork() {
      return this;
    }
  }

  Reading read(double[] point);

  default Referee referee() {
    return Reading::level;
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
