package org.partid.cli.internal.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table as a LaTeX {@code tabular} that needs no package. The caption and notes are comments. */
public final class Latex {
  private static final Pattern EXPONENT = Pattern.compile("(-?[\\d.]+)[eE]\\+?(-?)0*(\\d+)");
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\{}$&#^_%~<>|\\[\\]*`\"\u2080-\u2089\\p{IsGreek}]|-(?=-)");

  /** The names of the Greek letters, in Unicode's order. */
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
                  + " varsigma sigma tau upsilon varphi chi psi omega")
              .split(" ", -1));

  /** The capitals, of which those that look Latin have no command. */
  private static final List<String> CAPITALS =
      List.of(
          "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma Sigma T Upsilon Phi X Psi Omega"
              .split(" ", -1));

  private Latex() {}

  public static String of(ResultTable table) {
    var text = new StringBuilder();
    Stream.concat(Stream.of(table.caption()), table.notes().stream())
        .forEach(line -> text.append("% ").append(ResultTable.oneLine(line)).append('\n'));
    text.append("\\begin{tabular}{").append(table.alignment()).append("}\n\\hline\n");
    List<List<String>> lines = table.lines(entry -> escaped(entry.shown()));
    for (int k = 0; k < lines.size(); k++) {
      text.append(String.join(" & ", lines.get(k))).append(k == 0 ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    return text.append("\\hline\n\\end{tabular}\n").toString();
  }

  private static String escaped(String text) {
    if (text.matches("-[\\d.]+|-?inf")) {
      return "$" + text.replace("inf", "\\infty") + "$";
    }
    Matcher power = EXPONENT.matcher(text);
    if (power.matches()) {
      return "$" + power.group(1) + "\\times10^{" + power.group(2) + power.group(3) + "}$";
    }
    return SPECIAL
        .matcher(ResultTable.oneLine(text))
        .replaceAll(special -> Matcher.quoteReplacement(command(special.group())));
  }

  private static String command(String sign) {
    return switch (sign) {
      case "\\" -> "\\textbackslash{}";
      case "^", "~", "`" -> "\\" + sign + "{}";
      case "<", ">", "|" -> "$" + sign + "$";
      case "[", "]", "*" -> "{" + sign + "}";
      case "\"" -> "\\texttt{\\char34}";
      case "-" -> "-{}";
      case "{", "}", "$", "&", "#", "_", "%" -> "\\" + sign;
      default -> mathematical(sign);
    };
  }

  /** pdfLaTeX stops at a Greek letter or a subscript, which are common in parameters' names. */
  private static String mathematical(String sign) {
    char letter = sign.charAt(0);
    if (letter >= '\u2080' && letter <= '\u2089') {
      return "$_" + (letter - '\u2080') + "$";
    }
    boolean small = letter >= '\u03B1';
    int place = letter - (small ? '\u03B1' : '\u0391');
    if (place < 0 || place >= GREEK.size()) {
      return sign;
    }
    String name = (small ? GREEK : CAPITALS).get(place);
    return name.length() == 1 ? name : "$\\" + name + "$";
  }
}
