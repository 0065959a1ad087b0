package org.partid.cli.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Summary;

/** A study's numbers, a line for each, as text, CSV or LaTeX. */
final class StudyTables {
  private static final String GAP =
      "more than 3 combined standard errors plus 0.01 from the published coverage";
  private static final int MOST_TIMES = 24;
  private static final Pattern LATEX_SPECIAL = Pattern.compile("[\\\\{}$&#^_%~<>|\\[\\]*]");

  private final Summary summary;
  private final List<Summary.Line> lines;

  /** The settings that every line has, which the heading gives. */
  private final Cell common;

  private final boolean published;

  StudyTables(Summary summary) {
    this.summary = summary;
    lines = summary.lines();
    common = lines.stream().map(Summary.Line::cell).reduce(Cell::common).orElseThrow();
    published = summary.plan().request().files().isEmpty();
  }

  private static List<String> settings(Stream<Cell> cells, Cell without) {
    return cells
        .flatMap(cell -> cell.settings().keySet().stream())
        .distinct()
        .filter(name -> !without.settings().containsKey(name))
        .toList();
  }

  private String heading() {
    Plan plan = summary.plan();
    return plan.design().name()
        + (published ? ", table " + Words.list(plan.tables()) : "")
        + ": "
        + new Cell(StudyReport.options(plan)).and(common).describe().replace(",", ", ");
  }

  /** Returns a header and the lines, in as few columns as tell them apart. */
  private List<List<String>> grid() {
    List<String> names = settings(lines.stream().map(Summary.Line::cell), common);
    boolean several = summary.plan().tables().size() > 1;
    Function<List<Stream<String>>, List<String>> row =
        parts -> parts.stream().flatMap(part -> part).toList();
    List<List<String>> grid = new ArrayList<>();
    grid.add(
        row.apply(
            List.of(
                Stream.of("table").filter(unused -> several),
                names.stream(),
                Stream.of("measure", "value", "se", "published", "").limit(published ? 5 : 3))));
    for (Summary.Line line : lines) {
      grid.add(
          row.apply(
              List.of(
                  Stream.of(line.table()).filter(unused -> several),
                  names.stream().map(line.cell()::text),
                  Stream.of(
                          line.measure(),
                          fixed(line.figure().value()),
                          fixed(line.figure().se()),
                          Double.isNaN(line.published())
                              ? "-"
                              : String.format(Locale.ROOT, "%.3f", line.published()),
                          line.gap() ? "*" : "")
                      .limit(published ? 5 : 3))));
    }
    return grid;
  }

  private static String fixed(double value) {
    return Double.isNaN(value) ? "-" : Reports.fixed(value);
  }

  private String alignment(int columns) {
    return "l".repeat(columns - (published ? 4 : 2)) + (published ? "rrrl" : "rr");
  }

  private boolean hasGap() {
    return lines.stream().anyMatch(Summary.Line::gap);
  }

  String text() {
    List<List<String>> grid = grid();
    var table = new TextTable(alignment(grid.get(0).size()));
    grid.forEach(row -> table.row(row.toArray(String[]::new)));
    return heading()
        + "\n\n"
        + table.render()
        + (hasGap() ? "* " + GAP + "\n" : "")
        + "\n"
        + runs();
  }

  /**
   * A paper's table has many runs, so there it shows those with something to count, and the total.
   */
  private String runs() {
    List<Summary.Use> all = summary.uses();
    List<Summary.Use> shown =
        all.stream()
            .filter(use -> !published || all.size() <= MOST_TIMES || use.empty() + use.failed() > 0)
            .toList();
    List<String> names = settings(shown.stream().map(Summary.Use::cell), common);
    var table = new TextTable("l".repeat(names.size() + 1) + "rrr");
    table.row(
        Stream.concat(names.stream(), Stream.of("run", "empty", "failed", "seconds"))
            .toArray(String[]::new));
    for (Summary.Use use : shown) {
      table.row(
          Stream.concat(
                  names.stream().map(use.cell()::text),
                  Stream.of(
                      use.work(),
                      Integer.toString(use.empty()),
                      Integer.toString(use.failed()),
                      Words.rough(use.seconds())))
              .toArray(String[]::new));
    }
    return (shown.isEmpty() ? "" : table.render())
        + "A replication takes "
        + Words.rough(all.stream().mapToDouble(Summary.Use::seconds).sum())
        + " s on one thread.\n";
  }

  String csv() {
    List<String> names = settings(lines.stream().map(Summary.Line::cell), Cell.NONE);
    var text = new StringWriter();
    try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      out.writeRecord(
          Stream.of(
                  List.of("table"),
                  names,
                  List.of("measure", "value", "se", "published", "replications"))
              .flatMap(List::stream)
              .toList());
      for (Summary.Line line : lines) {
        List<String> fields = new ArrayList<>(List.of(line.table()));
        names.forEach(name -> fields.add(notFormula(line.cell().text(name))));
        fields.add(line.measure());
        DoubleStream.of(
                line.figure().value(), line.figure().se(), line.published(), line.replications())
            .forEach(number -> fields.add(Double.isNaN(number) ? "" : Words.precise(number)));
        out.writeRecord(fields);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** A spreadsheet would run a text that starts like a formula. */
  private static String notFormula(String text) {
    return text.matches("(?s)[=+@-].*") && Words.parseNumber(text).isEmpty() ? "'" + text : text;
  }

  String latex() {
    List<List<String>> grid = grid();
    var text = new StringBuilder("% " + heading().replaceAll("\\s", " ") + "\n");
    text.append(hasGap() ? "% * " + GAP + "\n" : "")
        .append("\\begin{tabular}{")
        .append(alignment(grid.get(0).size()))
        .append("}\n\\hline\n");
    for (int k = 0; k < grid.size(); k++) {
      text.append(grid.get(k).stream().map(StudyTables::escaped).collect(Collectors.joining(" & ")))
          .append(k == 0 ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    return text.append("\\hline\n\\end{tabular}\n").toString();
  }

  private static String escaped(String text) {
    if (text.matches("-[\\d.]+")) {
      return "$" + text + "$";
    }
    return LATEX_SPECIAL
        .matcher(text)
        .replaceAll(
            special ->
                Matcher.quoteReplacement(
                    switch (special.group()) {
                      case "\\" -> "\\textbackslash{}";
                      case "^", "~" -> "\\" + special.group() + "{}";
                      case "<", ">", "|" -> "$" + special.group() + "$";
                      case "[", "]", "*" -> "{" + special.group() + "}";
                      default -> "\\" + special.group();
                    }));
  }
}
