package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
import org.partid.moments.internal.Words;

/** A report's picture of a confidence set in two targets. */
final class SetPlot {
  private SetPlot() {}

  /** Adds nothing for one target, whose pieces the intervals' plot shows; nor for no answer. */
  static void addTo(Page page, ConfidenceSet set) {
    if (set.ranges().size() < 2
        || set.points().isEmpty()
        || set.ranges().stream().anyMatch(range -> range.status() != Interval.Status.OK)) {
      return;
    }
    List<String> names = set.ranges().stream().map(Interval::target).toList();
    page.figure(
            "The set in " + names.get(0) + " and " + names.get(1),
            new Json()
                .put("kind", "set")
                .put("axes", names)
                .put("strips", strips(set))
                .put("accepted", values(set, true))
                .put("rejected", values(set, false)))
        .paragraph(
            "The dots are the %s that were tried, which lie thickest near the border. The shading joins accepted neighbours. Below is each target's range over the set."
                .formatted(Words.count(set.points().size(), "value")));
  }

  private static List<List<Double>> values(ConfidenceSet set, boolean accepted) {
    return set.points().stream()
        .filter(point -> point.accepted() == accepted)
        .map(ConfidenceSet.Point::values)
        .toList();
  }

  /**
   * Returns left, right, bottom and top of each run of accepted nodes in a line of the lattice. A
   * line with no rejected value is off the lattice: it stands for a piece smaller than a step.
   */
  private static List<List<Double>> strips(ConfidenceSet set) {
    Map<Double, TreeMap<Double, Boolean>> lines = new TreeMap<>();
    for (ConfidenceSet.Point point : set.points()) {
      lines
          .computeIfAbsent(point.values().get(1), unused -> new TreeMap<>())
          .put(point.values().get(0), point.accepted());
    }
    lines.values().removeIf(line -> !line.containsValue(false));
    double across = step(set, 0) / 2;
    double up = step(set, 1) / 2;
    List<List<Double>> strips = new ArrayList<>();
    lines.forEach(
        (y, line) -> {
          double from = Double.NaN;
          for (Map.Entry<Double, Boolean> node : line.entrySet()) {
            if (!node.getValue()) {
              continue;
            }
            from = Double.isNaN(from) ? node.getKey() : from;
            Map.Entry<Double, Boolean> next = line.higherEntry(node.getKey());
            if (next == null || !next.getValue()) {
              strips.add(List.of(from - across, node.getKey() + across, y - up, y + up));
              from = Double.NaN;
            }
          }
        });
    return strips;
  }

  /** Returns the lattice's finest step in one target. Every rejected value is one of its nodes. */
  private static double step(ConfidenceSet set, int target) {
    double[] nodes =
        values(set, false).stream()
            .mapToDouble(node -> node.get(target))
            .distinct()
            .sorted()
            .toArray();
    return IntStream.range(1, nodes.length)
        .mapToDouble(k -> nodes[k] - nodes[k - 1])
        .min()
        .orElse(0);
  }
}
