package org.partid.solver;

import java.util.function.IntConsumer;

/**
 * A family of linear rows {@code a'x <= d}, each made when it is asked for. A solver takes only
 * those that its trial points violate, so the family may be far too large for one program. An
 * implementation must be safe for several threads.
 */
public interface RowGenerator {
  int rows();

  /** Writes every coefficient of a row, and returns its right side. All are finite. */
  double row(int row, double[] coefficients);

  /** Returns whether a row says {@code a'x = d}. */
  default boolean isEquality(int row) {
    return false;
  }

  /** Returns the part of the sample behind a row, for a {@link PenalizedProgram}. */
  default double share(int row) {
    return 1;
  }

  /**
   * Passes on at least each row with {@code a'x >= weight d} for some x whose coordinates are
   * within a radius of a point's, and each equality. A family that can rule most rows out without
   * making them should override this.
   *
   * @param weight 1; or 0, where the point is a direction
   */
  default void screen(double[] point, double[] radius, double weight, IntConsumer candidates) {
    for (int row = 0; row < rows(); row++) {
      candidates.accept(row);
    }
  }

  /** Returns the family with no rows. */
  static RowGenerator none() {
    return new RowGenerator() {
      @Override
      public int rows() {
        return 0;
      }

      @Override
      public double row(int row, double[] coefficients) {
        throw new IndexOutOfBoundsException(row);
      }
    };
  }
}
