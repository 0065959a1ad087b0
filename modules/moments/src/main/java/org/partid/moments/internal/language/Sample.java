package org.partid.moments.internal.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Missingness;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Simulator;

/** The rows of a table that a model keeps, and their columns as nodes of one graph. */
public final class Sample {
  private final Table table;
  private final int[] rows;
  private final double @Nullable [] weights;
  private final Graph graph;
  private final Missingness missingness;
  private final Map<Column, Node> numbers = new HashMap<>();
  private final Map<Column, Node> codes = new HashMap<>();
  private final Map<String, Integer> dictionary = new HashMap<>();

  Sample(Table table, int[] rows, Simulator simulator, double @Nullable [] weights) {
    this.weights = weights;
    this.table = table;
    this.rows = rows;
    graph = new Graph(rows.length, simulator);
    missingness = new Missingness(graph);
  }

  public Table table() {
    return table;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns a kept row's weight, in the data's own units. */
  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  Missingness missingness() {
    return missingness;
  }

  /** Returns a kept row's file and line. */
  public String place(int row) {
    return table.place(rows[row]);
  }

  /** Returns the table's rows that are kept and in which an expression is 0. */
  int[] rowsWithout(Node condition) {
    double[] values = graph.evaluate(condition);
    return IntStream.range(0, rows.length).filter(i -> values[i] == 0).map(i -> rows[i]).toArray();
  }

  /** Returns a column as numbers; {@code usedAt} is the model's line, for the error. */
  Node numbers(Column column, String usedAt) {
    return numbers.computeIfAbsent(
        column,
        unused -> {
          for (int row : rows) {
            if (Double.isNaN(column.number(row)) && column.text(row).isPresent()) {
              throw strayWord(column, row, usedAt);
            }
          }
          return graph.column(Arrays.stream(rows).mapToDouble(column::number).toArray());
        });
  }

  private InputException strayWord(Column column, int row, String usedAt) {
    String word = column.text(row).orElse("");
    if (column.isAmbiguous(row)) {
      return new InputException(
          table.place(row),
          "`%s` in column `%s` is ambiguous: the data do not show whether its decimal mark is a point or a comma"
              .formatted(word, column.name()),
          "Set the option `decimal-mark` to point (1,234 is then above a thousand) or comma (it is"
              + " then below 2), and use that mark throughout.");
    }
    return new InputException(
        table.place(row),
        "`%s` in column `%s` is not a number, but %s needs one"
            .formatted(word, column.name(), usedAt),
        "Correct the value, or write NA if it is missing. If the column is text, compare it, as in"
            + " `%s == \"%s\"`.".formatted(column.name(), word));
  }

  /** Returns a text column with a number for each distinct text. */
  Node codes(Column column) {
    return codes.computeIfAbsent(
        column,
        unused ->
            graph.column(
                Arrays.stream(rows)
                    .mapToDouble(row -> column.text(row).map(this::codeOf).orElse(Double.NaN))
                    .toArray()));
  }

  /** Returns whether a column is text, and not numbers among which a word has strayed. */
  boolean isWords(Column column) {
    return column.isText()
        && Arrays.stream(rows).noneMatch(column::isAmbiguous)
        && Arrays.stream(rows).filter(row -> !Double.isNaN(column.number(row))).count()
            < Arrays.stream(rows)
                .filter(row -> Double.isNaN(column.number(row)) && column.text(row).isPresent())
                .count();
  }

  /** Returns a kept row of a text column. */
  String text(Column column, int row) {
    return column.text(rows[row]).orElse("");
  }

  /** Returns whether two nodes are equal, or are one column read as numbers and as text. */
  boolean same(Node first, Node second) {
    return first == second
        || codes.entrySet().stream()
            .anyMatch(coded -> coded.getValue() == second && numbers.get(coded.getKey()) == first);
  }

  double codeOf(String text) {
    return dictionary.computeIfAbsent(text, unused -> dictionary.size());
  }

  boolean holds(Column column, String text) {
    return Arrays.stream(rows).anyMatch(row -> text.equals(column.text(row).orElse(null)));
  }
}
