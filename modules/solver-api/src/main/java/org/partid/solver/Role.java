package org.partid.solver;

import java.util.Locale;

/** A kind of problem that methods state, and for which users can choose a back end of its own. */
public enum Role {
  /** The linear programs behind a critical level. Takes an LP back end. */
  CALIBRATION,
  /** The least and greatest value of a target over a set. Takes an LP or NLP back end. */
  BOUNDS,
  /** Penalized semi-infinite programs. Takes an LP or NLP back end. */
  PENALIZED,
  /** The search for an interval's end. Takes a {@link CostlyBackend} or an NLP back end. */
  OUTER;

  /** Returns the name by which users choose it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
