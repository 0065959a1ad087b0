package org.partid.moments;

import org.partid.moments.internal.Words;
import org.partid.moments.internal.language.Given;

/** A variable on which a moment conditions, in the rows that the model keeps. Immutable. */
public final class Covariate {
  private final Given given;

  Covariate(Given given) {
    this.given = given;
  }

  /** Returns it as the user wrote it. */
  public String name() {
    return given.name();
  }

  /** Returns whether it is text. Its values then only tell which rows are equal. */
  public boolean isText() {
    return given.text() != null;
  }

  /**
   * Returns the number of its values: none where it depends on the first stage, but see {@link
   * MomentRows#given}.
   */
  public int observations() {
    return given.values().length;
  }

  /** Returns its value in a row, which is finite. */
  public double value(int row) {
    return given.values()[row];
  }

  /** Returns its value in a row, for messages. */
  public String describe(int row) {
    return given.text() == null ? Words.number(value(row)) : given.text().apply(row);
  }
}
