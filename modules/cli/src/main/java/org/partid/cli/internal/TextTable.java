package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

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
