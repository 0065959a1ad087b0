package org.partid.semiinfinite.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.Sides;

/** How many standard errors to add to an estimated bound. */
final class Coverage {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private Coverage() {}

  static double twoSided(double level) {
    return NORMAL.inverseSurvivalProbability((1 - level) / 2);
  }

  /** Returns section 4.3's multiple for each end alone, or Imbens and Manski's (38) for both. */
  static double multiple(double level, Sides sides, PenalizedEnd lower, PenalizedEnd upper) {
    double least = NORMAL.inverseCumulativeProbability(level);
    if (sides == Sides.EACH) {
      // Below a level of one half the ends would move inwards, and could cross.
      return Math.max(0, least);
    }
    double width = Math.max(0, upper.value() - lower.value());
    double error = Math.max(lower.standardError(), upper.standardError());
    if (Double.isInfinite(width) || !(error > 0)) {
      return least;
    }
    double most = twoSided(level);
    for (int step = 0; step < 64; step++) {
      double middle = (least + most) / 2;
      if (NORMAL.survivalProbability(middle + width / error) + NORMAL.survivalProbability(middle)
          > 1 - level) {
        least = middle;
      } else {
        most = middle;
      }
    }
    return most;
  }
}
