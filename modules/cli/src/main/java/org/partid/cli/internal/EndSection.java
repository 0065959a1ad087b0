package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Binding;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.moments.internal.Words;

/** A report's tables on each end: the parameters there, its errors, and what binds. */
final class EndSection {
  private EndSection() {}

  static void addTo(Page page, String heading, List<Finding> findings, Intervals result) {
    List<Interval.Point> all =
        findings.stream().flatMap(finding -> finding.ends().values().stream()).toList();
    boolean drawn = all.stream().anyMatch(end -> end.drawsError().isPresent());
    boolean estimated = all.stream().anyMatch(end -> end.estimate().isPresent());
    ResultTable places = new ResultTable("").left("target", "end").right("value");
    if (drawn) {
      places.right("error from the draws");
    }
    places.left(estimated ? "parameters at its estimate" : "parameters");
    ResultTable binding =
        new ResultTable(
                "The conditions that bind. A dual is the change in the end for each unit by which"
                    + " one is relaxed.")
            .left("target", "end")
            .right("dual", "line")
            .left("condition");
    for (Finding finding : findings) {
      String target = finding.interval().target();
      finding
          .ends()
          .forEach(
              (side, end) -> {
                List<Entry> row =
                    new ArrayList<>(
                        List.of(Entry.text(target), Entry.text(side), finding.entry(end.value())));
                if (drawn) {
                  row.add(finding.entry(end.drawsError().orElse(Double.NaN)));
                }
                row.add(Entry.text(Reports.point(end.at()).replace(",", ", ")));
                places.row(row);
                for (Binding condition : end.binding()) {
                  binding.row(
                      target,
                      side,
                      Entry.number(condition.dual(), Words::number).shown(),
                      Reports.line(condition.place()),
                      condition.condition());
                }
              });
    }
    if (!places.isEmpty()) {
      page.section(heading).table(places).table(binding).verbatim(CorrectionReports.ofEnds(result));
    }
  }
}
