package org.partid.method;

import java.util.List;

/**
 * The result of one run.
 *
 * @param intervals one for each target, in the order asked for
 * @param provenance the options, the back ends, and every warning
 */
public record Intervals(List<Interval> intervals, Provenance provenance) {
  /** Copies the list. */
  public Intervals {
    intervals = List.copyOf(intervals);
  }
}
