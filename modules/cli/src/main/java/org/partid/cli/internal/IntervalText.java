package org.partid.cli.internal;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Option;
import org.partid.moments.Model;
import org.partid.moments.internal.Words;

/** Intervals and bounds as text. */
final class IntervalText {
  private IntervalText() {}

  static String render(Model model, Intervals result) {
    TextTable table = new TextTable("lrrl").row("target", "lower", "upper", "status");
    for (Interval interval : result.intervals()) {
      table.row(
          interval.target(), lower(interval), upper(interval), Option.word(interval.status()));
    }
    return Reports.heading(model, result.provenance())
        + "\n"
        + table.render()
        + unfinished(result)
        + EndTables.drawsErrors(result)
        + CorrectionReports.ofEnds(result)
        + EndTables.estimates(result)
        + EndTables.binding(result)
        + EndTables.conflict(result)
        + rejection(result);
  }

  /** Says how far each search that did not converge came. */
  static String unfinished(Intervals result) {
    return result.intervals().stream()
        .filter(interval -> interval.status() == Interval.Status.NOT_CONVERGED)
        .flatMap(
            interval ->
                Stream.of(interval.lowest(), interval.highest())
                    .flatMap(Optional::stream)
                    .map(
                        p ->
                            "\n%s reaches at least to %s, at %s"
                                .formatted(
                                    interval.target(),
                                    Words.number(p.value()),
                                    Reports.point(p.at()))))
        .distinct()
        .collect(Collectors.joining());
  }

  static String lower(Interval interval) {
    return interval.status() == Interval.Status.OK ? end(interval, interval.lower()) : "-";
  }

  static String upper(Interval interval) {
    return interval.status() == Interval.Status.OK ? end(interval, interval.upper()) : "-";
  }

  /** Shows four decimals, or as many more as give the width, or else the value, three digits. */
  static String end(Interval interval, double value) {
    if (Double.isInfinite(value)) {
      return Words.number(value);
    }
    double width = interval.upper() - interval.lower();
    double size =
        Double.isFinite(width) && width > 1e-9 * Math.abs(value) ? width : Math.abs(value);
    int decimals = size > 0 ? (int) Math.max(4, 2 - Math.floor(Math.log10(size))) : 4;
    return String.format(Locale.ROOT, "%." + Math.min(decimals, 30) + "f", value);
  }

  /** Explains the empty intervals, by the one that comes nearest to having a point. */
  static String rejection(Intervals result) {
    return result.intervals().stream()
        .flatMap(interval -> interval.leastRejected().stream())
        .min(Comparator.comparingDouble(test -> test.statistic() - test.criticalValue()))
        .map(
            test ->
                """

                An empty interval means that the test rejected every parameter value tried.
                The least violation is %s (statistic %s, critical value %s), at
                  %s
                %s\
                """
                    .formatted(
                        Reports.fixed(test.statistic() - test.criticalValue()),
                        Reports.fixed(test.statistic()),
                        Reports.fixed(test.criticalValue()),
                        Reports.point(test.at()),
                        Reports.violationTable(test)))
        .orElse("");
  }
}
