package org.partid.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects one column's cells, and decides what each means. */
final class ColumnBuilder {
  private static final Set<String> MISSING = Set.of("", "NA", ".", "NaN", "nan");
  private static final Set<String> TRUE = Set.of("TRUE", "True", "true");
  private static final Set<String> FALSE = Set.of("FALSE", "False", "false");

  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

  private final String name;
  private final char decimalMark;
  private final Map<String, String> pool = new HashMap<>();
  private double[] numbers = new double[64];
  private @Nullable String @Nullable [] words;
  private int size;
  private boolean sawWord;

  /** With {@code keepText}, it keeps each cell as written; otherwise only the numbers. */
  ColumnBuilder(String name, char decimalMark, boolean keepText) {
    this.name = name;
    this.decimalMark = decimalMark;
    words = keepText ? new String[numbers.length] : null;
  }

  void add(String cell) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
      words = words == null ? null : Arrays.copyOf(words, 2 * size);
    }
    boolean missing = false;
    if (isNumber(cell, decimalMark)) {
      numbers[size] = Double.parseDouble(cell.replace(',', '.'));
    } else if (INFINITE.matcher(cell).matches()) {
      numbers[size] = cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else {
      missing = MISSING.contains(cell);
      sawWord |= !missing;
      numbers[size] = TRUE.contains(cell) ? 1 : FALSE.contains(cell) ? 0 : Double.NaN;
    }
    if (words != null && !missing) {
      words[size] = pool.computeIfAbsent(cell, same -> same);
    }
    size++;
  }

  boolean sawWord() {
    return sawWord;
  }

  Column build() {
    return new Column(
        name, Arrays.copyOf(numbers, size), words == null ? null : Arrays.copyOf(words, size));
  }

  /** Stricter than Java's own parser, which takes {@code 1d} and {@code 0x1p3}. */
  static boolean isNumber(String cell, char decimalMark) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && cell.charAt(end) == decimalMark) {
      start = end + 1;
      end = afterDigits(cell, start);
      digits += end - start;
    }
    if (digits > 0 && end < cell.length() && "eE".indexOf(cell.charAt(end)) >= 0) {
      start = afterSign(cell, end + 1);
      end = afterDigits(cell, start);
      digits = end - start;
    }
    return digits > 0 && end == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
