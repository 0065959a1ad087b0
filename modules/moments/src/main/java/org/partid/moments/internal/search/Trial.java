package org.partid.moments.internal.search;

import org.jspecify.annotations.Nullable;

/** A parameter value that a search has read, and whose level it may have computed. */
final class Trial {
  final double[] point;
  final double statistic;
  final double[] rows;

  /** How many times its usual size the level could be here. */
  final double headroom;

  /** NaN until it is needed. */
  double level = Double.NaN;

  /** Dropped once the value is judged, since it may hold every row of the data. */
  Acceptance.@Nullable Reading reading;

  Trial(double[] point, Acceptance.Reading reading, double headroom) {
    this.headroom = headroom;
    this.point = point;
    this.reading = reading;
    statistic = Double.isNaN(reading.statistic()) ? Double.POSITIVE_INFINITY : reading.statistic();
    rows = reading.rows();
  }

  boolean accepted() {
    return statistic <= 0 || statistic <= level;
  }
}
