package org.partid.solver;

/**
 * The answer check for one draw of a calibration family, without stating its program. The point
 * bounds the draw's value from above, and the duals bound it from below.
 */
final class DrawCheck {
  private DrawCheck() {}

  /**
   * Returns how far either bound lies from a solution's objective, relative to the draw's numbers;
   * NaN if it proves none.
   */
  static double residual(CalibrationFamily family, int draw, Solution solution) {
    if (solution.status() != Status.OPTIMAL || !solution.hasDuals()) {
      return Double.NaN;
    }
    double[] point = family.localSet().clamp(solution.primal());
    if (!family.localSet().contains(point)) {
      return Double.NaN;
    }
    double value = solution.objective();
    double above = family.mostAt(draw, point) - value;
    double below = value - lowerBound(family, draw, solution.duals());
    double gap = Math.max(Math.abs(above), Math.abs(below));
    return gap == 0 ? 0 : gap / (leastIntercept(family, draw) + Math.abs(value));
  }

  static double leastIntercept(CalibrationFamily family, int draw) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < family.rows(); j++) {
      least = Math.min(least, Math.abs(family.intercepts(j)[draw]));
    }
    return least;
  }

  /** Returns the least that the duals' mean of the rows can be over the local set. */
  private static double lowerBound(CalibrationFamily family, int draw, double[] duals) {
    Polytope set = family.localSet();
    double[] costs = new double[set.dimension()];
    double total = 0;
    double bound = 0;
    for (int j = 0; j < family.rows(); j++) {
      double weight = -duals[j];
      if (weight > 0) {
        total += weight;
        bound += weight * family.intercepts(j)[draw];
        for (int i = 0; i < costs.length; i++) {
          costs[i] += weight * family.slope(j, i);
        }
      }
    }
    for (int r = 0; r < set.rows(); r++) {
      double dual = duals[family.rows() + r];
      if (dual != 0) {
        bound += dual * (dual > 0 ? set.rowLower(r) : set.rowUpper(r));
        double[] row = set.coefficients(r);
        for (int i = 0; i < costs.length; i++) {
          costs[i] -= dual * row[i];
        }
      }
    }
    for (int i = 0; i < costs.length; i++) {
      bound += costs[i] * (costs[i] > 0 ? set.lower(i) : set.upper(i));
    }
    return bound / total;
  }
}
