package org.partid.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One named column of a table: numbers, or text if any value is not a number. Immutable. */
public final class Column {
  private final String name;
  private final double[] numbers;
  private final @Nullable String @Nullable [] words;

  private final boolean labelled;

  Column(String name, double[] numbers, @Nullable String @Nullable [] words, boolean labelled) {
    this.labelled = labelled;
    this.name = name;
    this.numbers = numbers;
    this.words = words;
  }

  /** Returns a column of numbers, in which NaN is a missing value. */
  public static Column of(String name, double... values) {
    return new Column(name, values.clone(), null, false);
  }

  public String name() {
    return name;
  }

  /** Returns whether its numbers are codes, and its texts their labels. */
  public boolean isLabelled() {
    return labelled;
  }

  /** Returns whether a row has no number only because its decimal mark is in doubt, as in 1,234. */
  public boolean isAmbiguous(int row) {
    return Double.isNaN(numbers[row])
        && text(row).filter(word -> Numerals.isNumber(word.replace('\u2212', '-'))).isPresent();
  }

  /** Returns whether some value is neither a number nor missing, or has a label. */
  public boolean isText() {
    return words != null;
  }

  /** Returns a row's number; NaN if it is missing, or is not a number. */
  public double number(int row) {
    return numbers[row];
  }

  /** Returns a row of a text column as it was written; nothing if it is missing. */
  public Optional<String> text(int row) {
    return Optional.ofNullable(words == null ? null : words[row]);
  }

  int size() {
    return numbers.length;
  }
}
