package org.partid.cli.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table as a Markdown pipe table, with its caption and notes as paragraphs below. */
public final class Markdown {
  /** Markup in CommonMark, on GitHub or in Pandoc; and what would make an address a link. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\`*_{}\\[\\]<>|#~$&^@]|:(?=//)|(?<=www)\\.");

  private Markdown() {}

  public static String of(ResultTable table) {
    List<List<String>> lines = table.lines(entry -> escaped(entry.shown()));
    String alignment = table.alignment();
    int[] widths = new int[alignment.length()];
    Arrays.setAll(
        widths, k -> lines.stream().mapToInt(line -> line.get(k).length()).reduce(3, Math::max));
    var text = new StringBuilder();
    for (int row = 0; row < lines.size(); row++) {
      var line = new StringJoiner(" | ", "| ", " |\n");
      var rule = new StringJoiner(" | ", "| ", " |\n");
      for (int k = 0; k < widths.length; k++) {
        String cell = lines.get(row).get(k);
        String padding = " ".repeat(widths[k] - cell.length());
        String dashes = "-".repeat(widths[k] - 1);
        boolean left = alignment.charAt(k) == 'l';
        line.add(left ? cell + padding : padding + cell);
        rule.add(left ? ":" + dashes : dashes + ":");
      }
      text.append(line).append(row == 0 ? rule : "");
    }
    Stream.concat(Stream.of(table.caption()), table.notes().stream())
        .forEach(line -> text.append('\n').append(paragraph(line)).append('\n'));
    return text.toString();
  }

  private static String escaped(String text) {
    return SPECIAL.matcher(ResultTable.oneLine(text)).replaceAll("\\\\$0");
  }

  /** A paragraph must also not start as a list does. */
  private static String paragraph(String text) {
    return escaped(text).strip().replaceFirst("^(\\d*)([-+.):] )", "$1\\\\$2");
  }
}
