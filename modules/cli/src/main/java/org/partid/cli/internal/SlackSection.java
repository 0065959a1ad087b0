package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;

/** A report's plot of the slack of each moment at each end. */
final class SlackSection {
  private static final int MOST_PLOTTED = 60;

  /** Up to so many ends stand side by side in one plot; with more, their names are cut short. */
  private static final int MOST_ENDS = 6;

  private final Slacks slacks;
  private final List<String> ends = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  SlackSection(InForce inForce, List<Finding> findings) {
    slacks = new Slacks(inForce);
    for (Finding finding : findings) {
      finding
          .ends()
          .forEach(
              (side, end) -> {
                if (!end.at().isEmpty()) {
                  ends.add(finding.interval().target() + " " + side);
                  columns.add(slacks.at(end.parameters()));
                }
              });
    }
  }

  void addTo(Page page, String heading) {
    if (ends.isEmpty()) {
      return;
    }
    page.section(heading);
    if (!slacks.moments.isEmpty()) {
      page.paragraph(
          "The slack is the number of standard errors by which a moment holds in the sample, at the"
              + " parameters behind an end. It is negative where the moment fails, as a confidence"
              + " interval allows up to a point. The least slacks hold the end back. A conditional"
              + " moment shows its tightest cell.");
      for (int first = 0; first < ends.size(); first += MOST_ENDS) {
        addPlot(page, first, Math.min(ends.size(), first + MOST_ENDS));
      }
      page.folded(table());
    }
    slacks.leftOut.forEach(
        (reason, labels) ->
            page.paragraph(
                "Left out are the conditions " + reason + ": " + Words.list(labels) + "."));
  }

  private void addPlot(Page page, int first, int last) {
    List<double[]> own = columns.subList(first, last);
    List<Json> rows =
        IntStream.range(0, slacks.moments.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j ->
                        own.stream()
                            .mapToDouble(column -> column[j])
                            .filter(Double::isFinite)
                            .min()
                            .orElse(Double.POSITIVE_INFINITY)))
            .limit(MOST_PLOTTED)
            .sorted()
            .map(
                j ->
                    new Json()
                        .put("label", slacks.moments.get(j).label())
                        .put("values", own.stream().map(column -> column[j]).toList()))
            .toList();
    page.figure(
        "Slack in standard errors"
            + (rows.size() < slacks.moments.size()
                ? ", for the " + rows.size() + " tightest moments"
                : ""),
        new Json()
            .put("kind", "slacks")
            .put("columns", ends.subList(first, last))
            .put("rows", rows));
  }

  private ResultTable table() {
    ResultTable table =
        new ResultTable("").right("line").left("moment").right(ends.toArray(String[]::new));
    for (int j = 0; j < slacks.moments.size(); j++) {
      Moment moment = slacks.moments.get(j);
      List<Entry> row =
          new ArrayList<>(
              List.of(Entry.text(Reports.line(moment.place())), Entry.text(moment.label())));
      for (double[] column : columns) {
        row.add(
            Entry.number(column[j], slack -> Reports.fixed(Math.rint(1e4 * slack) / 1e4 + 0.0)));
      }
      table.row(row);
    }
    return table;
  }
}
