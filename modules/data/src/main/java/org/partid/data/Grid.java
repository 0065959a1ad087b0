package org.partid.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.partid.data.Numerals.Style;

/** Turns the lines of a text file or of a sheet into a table. */
final class Grid {
  /** Gives the lines that are not empty, as often as it is asked. */
  @FunctionalInterface
  interface Lines {
    /** Passes them on until the visitor returns false. */
    void visit(Predicate<Line> visitor);

    /** Returns the first few, from some line number on. */
    default List<Line> first(int from) {
      List<Line> lines = new ArrayList<>();
      addFirst(from, lines);
      return lines;
    }

    /** Adds them to an empty list, which keeps those before any error. */
    default void addFirst(int from, List<Line> lines) {
      visit(line -> line.number() < from || (lines.add(line) && lines.size() < Header.SAMPLED));
    }
  }

  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|mean|average):?");

  private final String source;
  private final Lines lines;
  private final boolean sheet;
  private final Header header;
  private final List<String> names;

  /** A sheet's lines may have any length, and are called rows. */
  Grid(String source, Lines lines, Dialect dialect, boolean sheet) {
    this.source = source;
    this.lines = lines;
    this.sheet = sheet;
    List<Line> first = lines.first(dialect.headerLine.orElse(1));
    if (first.size() < 2) {
      throw noRows(source);
    }
    if (first.get(0).number() != dialect.headerLine.orElse(first.get(0).number())) {
      throw new InputException(
          place(dialect.headerLine.orElseThrow()),
          "`header-line` names an empty line",
          "Give the line that names the columns, counting from 1.");
    }
    header = Header.among(first, dialect.headerLine.isPresent(), sheet);
    names = header.names();
  }

  static InputException noRows(String source) {
    return new InputException(
        source,
        "there are no rows of data",
        "Put the columns' names on the first line, and one observation on each line below.");
  }

  private String place(int line) {
    return source + (sheet ? ", row " : ", line ") + line;
  }

  /**
   * Takes whether a point is decimal where nothing shows otherwise, and what a user should know.
   */
  Table table(Dialect dialect, boolean pointIsUsual, List<String> notes) {
    Style usual = dialect.decimalMark.map(mark -> new Style(mark, ".,")).orElse(Style.PLAIN);
    IntStream.Builder numbers = IntStream.builder();
    List<ColumnBuilder> first =
        collect(k -> new ColumnBuilder(names.get(k), usual, false), numbers::add);
    List<Style> styles =
        dialect.decimalMark.isPresent()
            ? Collections.nCopies(names.size(), usual)
            : Numerals.styles(first.stream().map(column -> column.numerals).toList(), pointIsUsual);
    // Keeping every cell's text would cost more than reading again for the columns that need it.
    IntPredicate again = k -> first.get(k).sawWord() || !styles.get(k).readsAs(usual);
    List<ColumnBuilder> columns =
        IntStream.range(0, names.size()).anyMatch(again)
            ? collect(
                k -> new ColumnBuilder(names.get(k), styles.get(k), again.test(k)), line -> {})
            : first;
    int[] places = numbers.build().toArray();
    List<String> warnings = new ArrayList<>(notes);
    if (header.rowNames()) {
      warnings.add(
          source
              + ": each row has one more field than the header, so its first was taken as the row's"
              + " name, as R writes it");
    }
    var table =
        new Table(
            source,
            columns.stream().map(ColumnBuilder::build).toList(),
            row -> place(places[row]),
            warnings);
    requireNoTotals(table);
    return table;
  }

  /** A spreadsheet's last row often sums the others, and would pass for one more observation. */
  private static void requireNoTotals(Table table) {
    int last = table.rows() - 1;
    table.columns().stream()
        .filter(column -> column.text(last).isPresent() || !Double.isNaN(column.number(last)))
        .findFirst()
        .filter(
            column ->
                IntStream.range(0, last)
                    .noneMatch(row -> column.text(row).equals(column.text(last))))
        .flatMap(column -> column.text(last))
        .filter(TOTAL.asMatchPredicate())
        .ifPresent(
            word -> {
              throw new InputException(
                  table.place(last),
                  "the last row starts with `" + word + "`, so it seems to sum up the others",
                  "Remove it; or, if it is an observation, move it up.");
            });
  }

  private List<ColumnBuilder> collect(IntFunction<ColumnBuilder> start, IntConsumer numbers) {
    List<ColumnBuilder> columns = IntStream.range(0, names.size()).mapToObj(start).toList();
    int named = header.line().width() + (header.rowNames() ? 1 : 0);
    lines.visit(
        line -> {
          if (line.number() > header.line().number()) {
            add(line, named, columns);
            numbers.accept(line.number());
          }
          return true;
        });
    return columns;
  }

  private void add(Line line, int named, List<ColumnBuilder> columns) {
    List<String> cells = line.cells();
    if (!sheet && (cells.size() < named || line.width() > names.size())) {
      throw new InputException(
          place(line.number()),
          "this row has %d field%s, but the header has %d"
              .formatted(cells.size(), cells.size() == 1 ? "" : "s", names.size()),
          "Give every row one field for each column, and quote any field that holds the separator. If line %d does not name the columns, set `header-line`."
              .formatted(header.line().number()));
    }
    for (int k = 0; k < columns.size(); k++) {
      if (line.numeric().get(k)) {
        columns.get(k).add(Double.parseDouble(cells.get(k)), cells.get(k));
      } else {
        columns.get(k).add(k < cells.size() ? cells.get(k) : "");
      }
    }
  }
}
