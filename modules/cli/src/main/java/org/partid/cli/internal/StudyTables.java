package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Summary;

/** A study's numbers as tables, with a line for each. */
final class StudyTables {
  private static final String GAP =
      "* more than 3 combined standard errors plus 0.01 from the published coverage";
  private static final int MOST_TIMES = 24;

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

  String heading() {
    Plan plan = summary.plan();
    return plan.design().name()
        + (published ? ", table " + Words.list(plan.tables()) : "")
        + ": "
        + new Cell(StudyReport.options(plan)).and(common).describe().replace(",", ", ");
  }

  private static List<Entry> texts(List<String> names, Cell cell) {
    return names.stream().map(cell::text).map(Entry::text).toList();
  }

  static String published(double figure) {
    return String.format(Locale.ROOT, "%.3f", figure);
  }

  /** Returns the lines for a reader, in as few columns as tell them apart. */
  ResultTable results(String caption) {
    List<String> names = settings(lines.stream().map(Summary.Line::cell), common);
    boolean several = summary.plan().tables().size() > 1;
    var table = new ResultTable(caption);
    if (several) {
      table.left("table");
    }
    table.left(names.toArray(String[]::new)).left("measure").right("value", "se");
    if (published) {
      table.right("published").left("");
    }
    for (Summary.Line line : lines) {
      List<Entry> row = new ArrayList<>(several ? List.of(Entry.text(line.table())) : List.of());
      row.addAll(texts(names, line.cell()));
      row.add(Entry.text(line.measure()));
      row.add(Entry.number(line.figure().value(), Reports::fixed));
      row.add(Entry.number(line.figure().se(), Reports::fixed));
      if (published) {
        row.add(Entry.number(line.published(), StudyTables::published));
        row.add(Entry.text(line.gap() ? "*" : ""));
      }
      table.row(row);
    }
    return lines.stream().anyMatch(Summary.Line::gap) ? table.note(GAP) : table;
  }

  /** Returns the lines for a program, with every setting. */
  ResultTable complete() {
    List<String> names = settings(lines.stream().map(Summary.Line::cell), Cell.NONE);
    ResultTable table = new ResultTable(heading()).left("table");
    names.forEach(name -> table.column('l', Entry.text(name)));
    table.left("measure").right("value", "se", "published", "replications");
    for (Summary.Line line : lines) {
      List<Entry> row = new ArrayList<>(List.of(Entry.text(line.table())));
      row.addAll(texts(names, line.cell()));
      row.add(Entry.text(line.measure()));
      DoubleStream.of(
              line.figure().value(), line.figure().se(), line.published(), line.replications())
          .forEach(number -> row.add(Entry.number(number, Words::precise)));
      table.row(row);
    }
    return table;
  }

  /** Returns how some uses of a method fared. */
  ResultTable runs(List<Summary.Use> uses) {
    List<String> names = settings(uses.stream().map(Summary.Use::cell), common);
    ResultTable table =
        new ResultTable("")
            .left(names.toArray(String[]::new))
            .left("run")
            .right("empty", "failed", "seconds");
    for (Summary.Use use : uses) {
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
    return table;
  }

  /**
   * A paper's table has many runs, so there it shows those with something to count, and the total.
   */
  String text() {
    List<Summary.Use> all = summary.uses();
    List<Summary.Use> shown =
        all.stream()
            .filter(use -> !published || all.size() <= MOST_TIMES || use.empty() + use.failed() > 0)
            .toList();
    return heading()
        + "\n\n"
        + TextTable.render(results(""))
        + "\n"
        + (shown.isEmpty() ? "" : TextTable.render(runs(shown)))
        + "A replication takes "
        + Words.rough(all.stream().mapToDouble(Summary.Use::seconds).sum())
        + " s on one thread.\n";
  }
}
