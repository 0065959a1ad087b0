package org.partid.moments;

/** The functions by which a conditional moment is multiplied, to give ordinary ones. Immutable. */
public final class Instruments {
  /** A family of indicators. */
  public enum Kind {
    /** One for each distinct value of the conditioning variables. */
    CELLS,
    /** Andrews and Shi's cubes of side 1 / (2r), for r from 1, on the normalized variables. */
    CUBES
  }

  private final Kind kind;
  private final int cubes;

  private Instruments(Kind kind, int cubes) {
    this.kind = kind;
    this.cubes = cubes;
  }

  public static Instruments cells() {
    return new Instruments(Kind.CELLS, 0);
  }

  /** Returns cubes up to r = 7 for one conditioning variable, and r = 3 for several. */
  public static Instruments cubes() {
    return new Instruments(Kind.CUBES, 0);
  }

  /** Returns cubes up to some r. */
  public static Instruments cubesUpTo(int finest) {
    if (finest < 1) {
      throw new IllegalArgumentException("cubes start at r = 1");
    }
    return new Instruments(Kind.CUBES, finest);
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the largest r of the cubes, for so many conditioning variables. */
  public int cubes(int variables) {
    return cubes > 0 ? cubes : variables == 1 ? 7 : 3;
  }
}
