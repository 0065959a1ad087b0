package org.partid.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects one column's cells, and decides what each means. */
final class ColumnBuilder {
  private static final Pattern MISSING = Pattern.compile("|NA|<NA>|\\.[a-z]?|(?i:nan|#?n/a|null)");
  private static final Set<String> TRUE = Set.of("TRUE", "True", "true");
  private static final Set<String> FALSE = Set.of("FALSE", "False", "false");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

  final Numerals numerals = new Numerals();
  private final String name;
  private final Numerals.Style style;
  private final Map<String, String> pool = new HashMap<>();
  private double[] numbers = new double[8];
  private @Nullable String @Nullable [] words;
  private int size;
  private boolean sawWord;

  /** With {@code keepText}, it keeps each cell as written; otherwise only the numbers. */
  ColumnBuilder(String name, Numerals.Style style, boolean keepText) {
    this.name = name;
    this.style = style;
    words = keepText ? new String[numbers.length] : null;
  }

  /** Takes a cell as it was written. */
  void add(String cell) {
    String plain = cell.replace('\u2212', '-');
    numerals.note(plain);
    double number = style.parse(plain);
    if (!Double.isNaN(number)) {
      add(number, cell);
    } else if (INFINITE.matcher(plain).matches()) {
      add(plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, cell);
    } else if (MISSING.matcher(cell).matches()) {
      add(Double.NaN, null);
    } else {
      sawWord = true;
      add(TRUE.contains(cell) ? 1 : FALSE.contains(cell) ? 0 : Double.NaN, cell);
    }
  }

  /** Takes a cell that the file holds as a number, and its text unless it is missing. */
  void add(double number, @Nullable String text) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
      words = words == null ? null : Arrays.copyOf(words, 2 * size);
    }
    numbers[size] = number;
    if (words != null && text != null) {
      words[size] = pool.computeIfAbsent(text, same -> same);
    }
    size++;
  }

  boolean sawWord() {
    return sawWord;
  }

  Column build() {
    return new Column(
        name,
        Arrays.copyOf(numbers, size),
        words == null || !sawWord ? null : Arrays.copyOf(words, size),
        false);
  }
}
