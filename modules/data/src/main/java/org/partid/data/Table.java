package org.partid.data;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Named columns of equal length, and the place that each row came from. Immutable. */
public final class Table {
  private final String source;
  private final List<Column> columns;
  private final int @Nullable [] lines;

  Table(String source, List<Column> columns, int @Nullable [] lines) {
    if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
      throw new IllegalArgumentException("a table needs columns, all of one length");
    }
    this.source = source;
    this.columns = List.copyOf(columns);
    this.lines = lines;
  }

  /** Returns a table of columns that are in memory. */
  public static Table of(Column... columns) {
    return new Table("the data", List.of(columns), null);
  }

  /**
   * Reads delimited text whose first row names the columns.
   *
   * @throws InputException if the file cannot be read, or is malformed
   */
  public static Table read(Path file) {
    return DelimitedText.parse(file.toString(), TextFiles.open(file));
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
    return source + (lines == null ? ", row " + (row + 1) : ", line " + lines[row]);
  }

  /** Returns the columns with this exact name or, if there are none, with it in any letter case. */
  public List<Column> find(String name) {
    List<Column> exact = columns.stream().filter(column -> column.name().equals(name)).toList();
    return exact.isEmpty()
        ? columns.stream().filter(column -> column.name().equalsIgnoreCase(name)).toList()
        : exact;
  }
}
