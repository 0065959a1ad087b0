package org.partid.backend.eam.internal;

import java.util.Comparator;

/**
 * A point at which the true level is known.
 *
 * @param violation the largest constraint minus the level, or the excess in a curve if that is more
 */
record Evaluation(
    double[] point, double objective, double[] constraints, double level, double violation) {
  /** Feasible points by falling objective, then the others by rising violation. */
  static final Comparator<Evaluation> BEST_FIRST =
      Comparator.comparing((Evaluation e) -> !e.feasible())
          .thenComparingDouble(e -> e.feasible() ? -e.objective : e.violation);

  boolean feasible() {
    return violation <= 0;
  }

  /** Returns the better of this and another; this, in a tie. */
  Evaluation orBetter(Evaluation other) {
    return BEST_FIRST.compare(other, this) < 0 ? other : this;
  }
}
