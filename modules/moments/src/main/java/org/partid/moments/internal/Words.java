package org.partid.moments.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Words {
  private static final int LISTED = 15;

  private Words() {}

  /** Returns a number to six significant digits. */
  public static String number(double value) {
    return number(value, 6, 10);
  }

  /** Returns a number to two significant digits. */
  public static String rough(double value) {
    return number(value, 2, 10);
  }

  /** Returns a number to twelve significant digits. */
  public static String precise(double value) {
    return number(value, 12, 18);
  }

  /** Rounds a number, and gives it an exponent if it would take so many places without one. */
  private static String number(double value, int digits, int places) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < places ? rounded.toPlainString() : rounded.toString();
  }

  /** Reads a decimal number or {@code inf}, and none of Java's own spellings. */
  public static OptionalDouble parseNumber(String text) {
    String plain =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\u2212\u2013]", "-")
            .replace("\u221E", "inf");
    if (plain.matches("[+-]?\\.?inf")) {
      return OptionalDouble.of((plain.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY);
    }
    return plain.matches("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)(e[+-]?\\d+)?")
        ? OptionalDouble.of(Double.parseDouble(plain))
        : OptionalDouble.empty();
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    // A format would load the locales' data, which slows the command's start.
    var digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a remedy for an unknown name: the nearest valid one, or else the choices. */
  public static String suggest(String name, Collection<String> choices) {
    return choices.stream()
        .min(Comparator.comparingInt(choice -> distance(name, choice)))
        .filter(choice -> distance(name, choice) <= (name.length() + 2) / 4)
        .map(choice -> "Did you mean `" + choice + "`?")
        .orElseGet(() -> "Use one of: " + list(choices) + ".");
  }

  /** Joins names with commas, cutting a long list short. */
  public static String list(Collection<String> names) {
    String shown = names.stream().limit(LISTED).collect(Collectors.joining(", "));
    return names.size() > LISTED ? shown + " and " + (names.size() - LISTED) + " more" : shown;
  }

  /** Counts insertions, deletions, changes and swaps, ignoring letter case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    if (Math.max(a.length(), b.length()) > 100) {
      return a.equals(b) ? 0 : Integer.MAX_VALUE;
    }
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
