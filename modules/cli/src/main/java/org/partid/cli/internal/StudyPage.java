package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Summary;

/** The report of {@code study}. */
final class StudyPage {
  private static final int MOST_PLOTTED = 200;

  private StudyPage() {}

  static Page of(StudyReport report) {
    Summary summary = report.summary;
    var tables = new StudyTables(summary);
    var page = new Page("Monte Carlo study", tables.heading(), report.warnings());
    page.paragraph(
        "A dot is a result, and its bar is two simulation standard errors on either side."
            + (summary.lines().stream().allMatch(line -> Double.isNaN(line.published()))
                ? ""
                : " A diamond is the published figure."));
    Map<String, List<Summary.Line>> groups = new LinkedHashMap<>();
    for (Summary.Line line : summary.lines()) {
      String table = summary.plan().tables().size() > 1 ? "table " + line.table() + ", " : "";
      groups.computeIfAbsent(table + line.measure(), unused -> new ArrayList<>()).add(line);
    }
    groups.forEach((name, lines) -> addPlot(page, name, lines, summary));
    return page.section("Results")
        .table(tables.results(""))
        .section("Runs")
        .table(tables.runs(summary.uses()))
        .paragraph(
            "Empty and failed count replications. The seconds are a replication's mean, on one"
                + " thread.")
        .obtained("value", report.provenance());
  }

  private static void addPlot(Page page, String name, List<Summary.Line> lines, Summary summary) {
    Cell common = common(lines);
    var plot = new RangePlot();
    for (Summary.Line line : lines.subList(0, Math.min(lines.size(), MOST_PLOTTED))) {
      String label = words(line.cell(), common);
      addRow(plot, label.isEmpty() ? line.measure() : label, line, summary.plan().replications());
    }
    String shared = words(common, common(summary.lines()));
    page.figure(
        name
            + (shared.isEmpty() ? "" : ": " + shared)
            + (lines.size() > MOST_PLOTTED
                ? " (the first " + MOST_PLOTTED + " cells; the table has all)"
                : ""),
        plot.on(lines.get(0).measure(), false));
  }

  private static Cell common(List<Summary.Line> lines) {
    return lines.stream().map(Summary.Line::cell).reduce(Cell::common).orElseThrow();
  }

  /** Returns a cell's settings, without those that have been said already. */
  private static String words(Cell cell, Cell said) {
    Map<String, Object> own = new LinkedHashMap<>(cell.settings());
    own.keySet().removeAll(said.settings().keySet());
    return new Cell(own).describe().replace(",", ", ");
  }

  private static void addRow(RangePlot plot, String label, Summary.Line line, int replications) {
    double value = line.figure().value();
    double se = line.figure().se();
    if (!Double.isFinite(value)) {
      plot.addWithoutAnswer(label, Double.isNaN(value) ? "no result" : Words.number(value));
      return;
    }
    boolean published = Double.isFinite(line.published());
    plot.add(
        label,
        0,
        Double.isFinite(se) ? List.of(List.of(value - 2 * se, value + 2 * se)) : List.of(),
        Map.of(
            "dots", List.of(value), "diamonds", published ? List.of(line.published()) : List.of()),
        Reports.fixed(value)
            + (Double.isFinite(se) ? " (" + Reports.fixed(se) + ")" : "")
            + (published ? ", published " + StudyTables.published(line.published()) : "")
            + (line.gap() ? " *" : "")
            + (line.replications() < replications
                ? ", from " + line.replications() + " of " + replications
                : ""));
  }
}
