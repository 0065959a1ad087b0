package org.partid.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.partid.data.internal.Contents;
import org.partid.data.internal.TextFiles;

/** Named columns of equal length, and the place that each row came from. Immutable. */
public final class Table {
  private final String source;
  private final List<Column> columns;
  private final IntFunction<String> places;
  private final List<String> warnings;

  Table(String source, List<Column> columns, IntFunction<String> places, List<String> warnings) {
    if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
      throw new IllegalArgumentException("a table needs columns, all of one length");
    }
    this.source = source;
    this.columns = List.copyOf(columns);
    this.places = places;
    this.warnings = warnings;
  }

  /** Returns a table of columns that are in memory. */
  public static Table of(Column... columns) {
    return new Table("the data", List.of(columns), row -> "the data, row " + (row + 1), List.of());
  }

  /**
   * Reads delimited text, an {@code .xlsx} workbook or a Stata file, any of which gzip may have
   * packed. Its contents, and not its name, say which it is.
   *
   * @throws InputException if the file cannot be read, or is malformed
   */
  public static Table read(Path file) {
    return read(file, Dialect.withDefaults());
  }

  /** Reads a file, given what it does not show of itself. */
  public static Table read(Path file, Dialect dialect) {
    return Contents.withinHeap(file, () -> read(new Contents(file), dialect));
  }

  private static Table read(Contents contents, Dialect dialect) {
    if (StataFile.matches(contents)) {
      return StataFile.read(contents);
    }
    if (contents.startsWith("PK\3\4")) {
      return Workbook.read(contents, dialect);
    }
    if (contents.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new InputException(
          contents.source,
          "this is an old .xls workbook, or one with a password",
          "Save it as .xlsx, with no password, or as CSV.");
    }
    return DelimitedText.parse(contents.source, TextFiles.open(contents), dialect);
  }

  /** Returns what a user should know about how it was read. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the file's name, for messages. */
  public String source() {
    return source;
  }

  public int rows() {
    return columns.get(0).size();
  }

  public List<Column> columns() {
    return columns;
  }

  /** Returns a row's file and line, for messages. Rows count from 0. */
  public String place(int row) {
    return places.apply(row);
  }

  /** Returns the columns with this exact name or, if there are none, with it in any letter case. */
  public List<Column> find(String name) {
    List<Column> exact = columns.stream().filter(column -> column.name().equals(name)).toList();
    return exact.isEmpty()
        ? columns.stream().filter(column -> column.name().equalsIgnoreCase(name)).toList()
        : exact;
  }
}
