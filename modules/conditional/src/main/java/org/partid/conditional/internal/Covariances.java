package org.partid.conditional.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.partid.moments.FirstStageError;

/**
 * The covariances of instrumented moments with the floor of (3.5), in the sample or in each draw.
 * For one thread.
 */
final class Covariances {
  /** A variance this small beside the mean square is the rounding of none. */
  private static final double CANCELLED = 1e-13;

  private final CellMeans source;
  private final double floor;

  /**
   * By cell and then moment, sqrt(n) times the error from a first stage; empty if there is none.
   */
  private final double[] stageErrors;

  /**
   * By moment: its mean and its variance over the whole sample, and its mean in the last cell asked
   * for.
   */
  private final double[] @Nullable [] whole;

  private final double[] @Nullable [] overall;
  private final double[] @Nullable [] latest;
  private final int[] latestCell;

  Covariances(CellMeans source, int moments, double floor, double[] stageErrors) {
    this.stageErrors = stageErrors;
    this.source = source;
    this.floor = floor;
    whole = new double[moments][];
    overall = new double[moments][];
    latest = new double[moments][];
    latestCell = new int[moments];
  }

  double[] mean(int cell, int moment) {
    double[][] kept = cell == Layout.WHOLE ? whole : latest;
    if (kept[moment] == null || (cell != Layout.WHOLE && latestCell[moment] != cell)) {
      kept[moment] = source.mean(cell, moment);
      latestCell[moment] = cell == Layout.WHOLE ? latestCell[moment] : cell;
    }
    return kept[moment];
  }

  /**
   * Returns the covariance of two moments, of which at least one is in the same cell or the whole.
   */
  double[] between(int firstCell, int first, int secondCell, int second) {
    return source.covariance(
        firstCell, first, secondCell, second, mean(firstCell, first), mean(secondCell, second));
  }

  /** Returns sqrt(n) times the error that a first stage gives a moment's mean under one cell. */
  double stageError(int cell, int moment) {
    return stageErrors.length == 0 ? 0 : stageErrors[cell * whole.length + moment];
  }

  double[] variance(int cell, int moment) {
    if (overall[moment] == null) {
      double[] variance = between(Layout.WHOLE, moment, Layout.WHOLE, moment);
      double[] mean = mean(Layout.WHOLE, moment);
      Arrays.setAll(variance, d -> variance[d] <= CANCELLED * mean[d] * mean[d] ? 0 : variance[d]);
      overall[moment] = variance;
    }
    double[] base = overall[moment];
    double[] variance = cell == Layout.WHOLE ? base.clone() : between(cell, moment, cell, moment);
    double least = Math.pow(FirstStageError.LEAST_SHARE * stageError(cell, moment), 2);
    for (int d = 0; d < variance.length; d++) {
      variance[d] = Math.max(least, Math.max(0, variance[d]) + floor * base[d]);
    }
    return variance;
  }
}
