package org.partid.moments;

import java.util.List;

/** The functions by which a conditional moment is multiplied, to give ordinary ones. Immutable. */
public final class Instruments {
  /** A family of indicators. */
  public enum Kind {
    /** One for each distinct value of the conditioning variables. */
    CELLS,
    /** Andrews and Shi's cubes of side 1 / (2r), for r from 1, on the normalized variables. */
    CUBES,
    /** Random boxes on the same scale: uniform centres, and half-widths uniform up to 1/2. */
    BOXES
  }

  private final Kind kind;
  private final int count;
  private final long seed;

  private Instruments(Kind kind, int count, long seed) {
    this.kind = kind;
    this.count = count;
    this.seed = seed;
  }

  public static Instruments cells() {
    return new Instruments(Kind.CELLS, 0, 0);
  }

  /** Returns cubes up to r = 7 for one conditioning variable, and r = 3 for several. */
  public static Instruments cubes() {
    return new Instruments(Kind.CUBES, 0, 0);
  }

  /** Returns cubes up to some r. */
  public static Instruments cubesUpTo(int finest) {
    return new Instruments(Kind.CUBES, positive(finest), 0);
  }

  /** Returns so many boxes, drawn on a stream of their own. */
  public static Instruments boxes(int count, long seed) {
    return new Instruments(Kind.BOXES, positive(count), seed);
  }

  private static int positive(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("there must be at least one size of cube, or one box");
    }
    return count;
  }

  /** Returns what is equal for equal instruments. */
  List<Object> identity() {
    return List.of(kind, count, seed);
  }

  public Kind kind() {
    return kind;
  }

  /**
   * Returns the largest r of the cubes, for so many conditioning variables; or the number of boxes.
   */
  public int count(int variables) {
    return count > 0 ? count : variables == 1 ? 7 : 3;
  }

  /** Returns the seed of the boxes. */
  public long seed() {
    return seed;
  }
}
