package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Option;
import org.partid.method.Provenance;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.internal.Words;

/** Intervals and bounds as a table for a paper. */
final class IntervalTable {
  private IntervalTable() {}

  /** Returns "95% confidence interval", or the like; plural if the noun is. */
  static String atLevel(Provenance provenance, String noun) {
    return provenance.options().get(CommonOptions.LEVEL.name()) instanceof Double level
        ? Words.number(100 * level) + "% confidence " + noun
        : "Confidence " + noun;
  }

  /** Estimates have columns only if some method gives them. A gap has a note. */
  static ResultTable of(String caption, List<Finding> findings) {
    boolean several = findings.get(0).several();
    boolean estimates =
        findings.stream()
            .flatMap(finding -> finding.ends().values().stream())
            .anyMatch(end -> end.estimate().isPresent());
    ResultTable table = new ResultTable(caption).left("target");
    if (several) {
      table.left("method");
    }
    table.right("lower", "upper").left("status");
    if (estimates) {
      table.right("lower estimate", "lower se", "upper estimate", "upper se");
    }
    for (Finding finding : findings) {
      Interval interval = finding.interval();
      List<Optional<Interval.Point>> ends = List.of(interval.lowest(), interval.highest());
      List<Entry> row = new ArrayList<>(List.of(Entry.text(interval.target())));
      if (several) {
        row.add(Entry.text(finding.method()));
      }
      ends.forEach(
          end -> row.add(finding.entry(end.map(Interval.Point::value).orElse(Double.NaN))));
      row.add(Entry.text(Option.word(interval.status())));
      if (estimates) {
        for (Optional<Interval.Point> end : ends) {
          Optional<Estimate> estimate = end.flatMap(Interval.Point::estimate);
          row.add(finding.entry(estimate.map(Estimate::value).orElse(Double.NaN)));
          row.add(finding.entry(estimate.map(Estimate::standardError).orElse(Double.NaN)));
        }
      }
      table.row(row);
      for (Interval.Gap gap : interval.gaps()) {
        table.note(
            "%s: no accepted value was found between %s and %s."
                .formatted(finding.label(), Words.number(gap.from()), Words.number(gap.to())));
      }
    }
    return table;
  }
}
