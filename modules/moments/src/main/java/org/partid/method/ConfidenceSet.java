package org.partid.method;

import java.util.List;

/**
 * The values of one or two targets at which a test accepts some parameter value.
 *
 * @param ranges each target's range over the set; for one target, with its gaps
 * @param points the values that were tried, which lie thickest near the border
 * @param provenance the options, the back ends, and every warning
 */
public record ConfidenceSet(List<Interval> ranges, List<Point> points, Provenance provenance) {
  /**
   * A value that was tried.
   *
   * @param values one for each target
   * @param accepted whether an accepted parameter value was found there
   */
  public record Point(List<Double> values, boolean accepted) {
    /** Copies the list. */
    public Point {
      values = List.copyOf(values);
    }
  }

  /** Copies the lists. */
  public ConfidenceSet {
    ranges = List.copyOf(ranges);
    points = List.copyOf(points);
  }
}
