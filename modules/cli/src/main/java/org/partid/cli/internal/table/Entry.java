package org.partid.cli.internal.table;

import java.util.function.DoubleFunction;
import org.partid.moments.internal.Words;

/**
 * One cell of a table.
 *
 * @param shown for a reader
 * @param exact for a program: a number has more digits, and one that is absent is empty
 */
public record Entry(String shown, String exact) {
  /** A number that there is not. */
  public static final Entry NONE = new Entry("-", "");

  public static Entry text(String text) {
    return new Entry(text, text);
  }

  /** Returns a number, which is absent if it is NaN. */
  public static Entry number(double value, DoubleFunction<String> rounded) {
    return Double.isNaN(value) ? NONE : new Entry(rounded.apply(value), Words.precise(value));
  }
}
