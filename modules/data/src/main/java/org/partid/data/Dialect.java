package org.partid.data;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a data file cannot always say of itself. Whatever is not set is found from the file.
 * Immutable.
 */
public final class Dialect {
  /** The mark before a number's fraction. The other one may then group its digits in threes. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  final Optional<DecimalMark> decimalMark;
  final OptionalInt headerLine;
  final Optional<String> sheet;

  private Dialect(
      Optional<DecimalMark> decimalMark, OptionalInt headerLine, Optional<String> sheet) {
    this.decimalMark = decimalMark;
    this.headerLine = headerLine;
    this.sheet = sheet;
  }

  public static Dialect withDefaults() {
    return new Dialect(Optional.empty(), OptionalInt.empty(), Optional.empty());
  }

  public Dialect withDecimalMark(DecimalMark mark) {
    return new Dialect(Optional.of(mark), headerLine, sheet);
  }

  /** Sets the line, or the sheet's row, that names the columns; from 1. */
  public Dialect withHeaderLine(int line) {
    if (line < 1) {
      throw new IllegalArgumentException("lines count from 1");
    }
    return new Dialect(decimalMark, OptionalInt.of(line), sheet);
  }

  /** Sets a workbook's sheet, by its name or else by its number from 1. */
  public Dialect withSheet(String name) {
    return new Dialect(decimalMark, headerLine, Optional.of(name));
  }
}
