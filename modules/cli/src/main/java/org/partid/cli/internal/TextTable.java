package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;

/** Rows of text in aligned columns. */
final class TextTable {
  private final String alignment;
  private final List<String[]> rows = new ArrayList<>();

  /**
   * Takes one letter for each column: {@code l} to align it left, or {@code r} to align it right.
   */
  TextTable(String alignment) {
    this.alignment = alignment;
  }

  TextTable row(String... cells) {
    rows.add(cells);
    return this;
  }

  int rows() {
    return rows.size();
  }

  /** Returns a table's rows and notes, without its caption. */
  static String render(ResultTable result) {
    var table = new TextTable(result.alignment());
    result.lines(Entry::shown).forEach(line -> table.row(line.toArray(String[]::new)));
    return table.render()
        + result.notes().stream().map(note -> note + "\n").collect(Collectors.joining());
  }

  String render() {
    int[] widths = new int[alignment.length()];
    Arrays.setAll(widths, k -> rows.stream().mapToInt(row -> row[k].length()).max().orElse(0));
    var text = new StringBuilder();
    for (String[] row : rows) {
      var line = new StringJoiner("  ");
      for (int k = 0; k < widths.length; k++) {
        String padding = " ".repeat(widths[k] - row[k].length());
        line.add(alignment.charAt(k) == 'l' ? row[k] + padding : padding + row[k]);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
