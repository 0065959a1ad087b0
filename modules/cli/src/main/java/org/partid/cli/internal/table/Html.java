package org.partid.cli.internal.table;

import java.util.List;

/** A table, or a text, as HTML. */
public final class Html {
  private Html() {}

  public static String of(ResultTable table) {
    var text = new StringBuilder("<div class=\"table\"><table>\n");
    if (!table.caption().isEmpty()) {
      text.append(element("caption", table.caption()));
    }
    List<List<String>> lines = table.lines(entry -> escaped(entry.shown()));
    String alignment = table.alignment();
    for (int row = 0; row < lines.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      text.append("<tr>");
      for (int k = 0; k < alignment.length(); k++) {
        text.append('<').append(tag).append(alignment.charAt(k) == 'r' ? " class=\"r\">" : ">");
        text.append(lines.get(row).get(k)).append("</").append(tag).append('>');
      }
      text.append("</tr>\n");
    }
    text.append("</table></div>\n");
    table.notes().forEach(note -> text.append(element("p", note)));
    return text.toString();
  }

  /** Returns an element that holds only a text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
