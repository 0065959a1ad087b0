package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.partid.cli.internal.table.Entry;
import org.partid.method.Interval;
import org.partid.method.Intervals;

/**
 * One target's interval by one method.
 *
 * @param method its name, or the command's
 * @param place the method's among those that ran
 * @param several whether others ran
 */
record Finding(String method, int place, boolean several, Interval interval) {
  /** Takes each method's result by its name, and orders them by target and then by method. */
  static List<Finding> of(Map<String, Intervals> results) {
    List<Finding> all = new ArrayList<>();
    for (int k = 0; k < results.values().iterator().next().intervals().size(); k++) {
      int place = 0;
      for (Map.Entry<String, Intervals> result : results.entrySet()) {
        all.add(
            new Finding(
                result.getKey(),
                place++,
                results.size() > 1,
                result.getValue().intervals().get(k)));
      }
    }
    return all;
  }

  /** Returns the ends that were found, or for an unfinished search its furthest points, by side. */
  Map<String, Interval.Point> points() {
    Map<String, Interval.Point> points = new LinkedHashMap<>();
    interval.lowest().ifPresent(point -> points.put("lower", point));
    interval.highest().ifPresent(point -> points.put("upper", point));
    return points;
  }

  /** Returns the ends by side; none, unless it is an answer. */
  Map<String, Interval.Point> ends() {
    return isAnswer() ? points() : Map.of();
  }

  boolean isAnswer() {
    return interval.status() == Interval.Status.OK;
  }

  String label() {
    return interval.target() + (several ? ", " + method : "");
  }

  /** Returns the two ends of each stretch between its gaps. It must be an answer. */
  List<List<Double>> pieces() {
    List<List<Double>> pieces = new ArrayList<>();
    double from = interval.lower();
    for (Interval.Gap gap : interval.gaps()) {
      pieces.add(List.of(from, gap.from()));
      from = gap.to();
    }
    pieces.add(List.of(from, interval.upper()));
    return pieces;
  }

  /** Returns a number on its scale; absent, unless it is an answer. */
  Entry entry(double value) {
    return isAnswer() ? Entry.number(value, own -> IntervalText.end(interval, own)) : Entry.NONE;
  }
}
