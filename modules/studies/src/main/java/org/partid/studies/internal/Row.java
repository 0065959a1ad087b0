package org.partid.studies.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One number of a table, before it is measured.
 *
 * @param cell its settings
 * @param measure how it comes from the replications
 */
public record Row(Cell cell, Measure measure) {
  /** Returns an interval's coverage of a point, or of each finite end of an identified set. */
  public static List<Row> coverage(Cell cell, Probe interval, Population.Range set) {
    if (set.lower() == set.upper()) {
      return List.of(new Row(cell, Measure.coverage(interval, set.lower())));
    }
    return Stream.of(Map.entry("lower", set.lower()), Map.entry("upper", set.upper()))
        .filter(end -> Double.isFinite(end.getValue()))
        .map(
            end ->
                new Row(cell.with("end", end.getKey()), Measure.coverage(interval, end.getValue())))
        .toList();
  }
}
