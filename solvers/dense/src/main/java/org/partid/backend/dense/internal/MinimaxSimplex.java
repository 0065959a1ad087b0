package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * The dual simplex method for one draw after another. The draws share their matrix and cost, so
 * each starts from the last one's basis. The level rises towards the draw's value from below, and
 * each point of the local set bounds it from above, so most draws can be left early.
 */
final class MinimaxSimplex {
  private static final int REFACTOR_AFTER = 120;

  private final ReducedFamily family;
  private final Tableau tableau;
  private final int level;
  private final int firstRow;
  private final int firstCut;
  private final double[] upper;
  private final double[] held;
  private final double tolerance;
  private final Pricing pricing;

  /**
   * Prepares a family whose values are about as large as {@code size}, given a point near each
   * optimum.
   */
  MinimaxSimplex(ReducedFamily family, double[][] guesses, double size) {
    this.family = family;
    tolerance = 1e-10 * size;
    level = family.variables;
    firstRow = level + 1;
    firstCut = firstRow + family.rows;
    int activities = firstCut + family.cuts.length + 1;
    double[][] columns = new double[level + 1][activities];
    upper = new double[activities - 1];
    for (int i = 0; i <= level; i++) {
      columns[i][i] = 1;
      upper[i] = i < level ? family.upper[i] : Double.POSITIVE_INFINITY;
      for (int j = 0; j < family.rows; j++) {
        columns[i][firstRow + j] = i < level ? family.slopes[j][i] : -1;
      }
      for (int c = 0; c < family.cuts.length && i < level; c++) {
        columns[i][firstCut + c] = family.cuts[c][i];
      }
    }
    columns[level][activities - 1] = 1;
    System.arraycopy(family.limits, 0, upper, firstCut, family.limits.length);
    tableau = new Tableau(columns, activities);
    held = new double[level + 1];
    pricing = new Pricing(family, columns, guesses, upper, size, tolerance);
    restart();
  }

  /** Holds the first row, and each variable at the bound that lowers it: a dual feasible basis. */
  private void restart() {
    tableau.reset();
    tableau.exchange(level, firstRow, Tableau.AT_UPPER, 0);
    for (int i = 0; i < level; i++) {
      double slope = family.slopes[0][i];
      tableau.side[i] = slope == 0 ? Tableau.FREE : slope > 0 ? Tableau.AT_LOWER : Tableau.AT_UPPER;
    }
  }

  /**
   * Returns a draw's value; or minus infinity once it is shown to be at most {@code floor}; or plus
   * infinity once it is shown to exceed {@code ceiling}; or NaN if the method fails.
   */
  double solve(int draw, double floor, double ceiling) {
    for (int j = 0; j < family.rows; j++) {
      upper[firstRow + j] = -family.intercepts[j][draw];
    }
    pricing.aim(draw);
    if (tableau.pivots() > REFACTOR_AFTER && !tableau.refactor()) {
      restart();
    }
    for (int attempt = 0; attempt < 2; attempt++) {
      double value = iterate(floor, ceiling);
      if (!Double.isNaN(value)) {
        return value;
      }
      restart();
    }
    return Double.NaN;
  }

  private double iterate(double floor, double ceiling) {
    place();
    double[] values = tableau.values;
    for (int iteration = 0; iteration < 50 + 4 * upper.length; iteration++) {
      if (values[level] > ceiling) {
        return certified() ? Double.POSITIVE_INFINITY : Double.NaN;
      }
      if (isAtMost(floor)) {
        return Double.NEGATIVE_INFINITY;
      }
      int entering = pricing.choose(values);
      if (entering < 0) {
        return certified() ? values[level] : Double.NaN;
      }
      if (!enter(entering)) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Returns whether the basic point lies in the local set, with no row above a value. */
  private boolean isAtMost(double floor) {
    double[] values = tableau.values;
    double room = floor - values[level];
    if (room < 0) {
      return false;
    }
    long signs = 0;
    for (int r = firstRow; r < upper.length; r++) {
      signs |= Double.doubleToRawLongBits(upper[r] + (r < firstCut ? room : tolerance) - values[r]);
    }
    for (int i = 0; i < level && signs >= 0; i++) {
      signs |= Double.doubleToRawLongBits(upper[i] + tolerance - values[i]);
      signs |= Double.doubleToRawLongBits(values[i] + tolerance - family.lower[i]);
    }
    return signs >= 0;
  }

  /**
   * Brings a violated activity into the basis. A variable whose whole range cannot mend it flips to
   * its other bound instead of leaving, which saves a pivot.
   */
  private boolean enter(int entering) {
    boolean low = tableau.values[entering] < upper[entering];
    double bound = low ? family.lower[entering] : upper[entering];
    while (true) {
      int slot = tableau.quickLeavingSlot(entering, low ? 1 : -1);
      double pivot = slot < 0 ? 0 : Math.abs(tableau.columns[slot][entering]);
      if (pivot == 0) {
        return false;
      }
      int r = tableau.member[slot];
      double range =
          r < level && tableau.side[slot] != Tableau.FREE
              ? upper[r] - family.lower[r]
              : Double.POSITIVE_INFINITY;
      if (pivot * range + tolerance < Math.abs(tableau.values[entering] - bound)) {
        tableau.flip(slot, range);
      } else {
        tableau.forgiveDual(slot);
        tableau.exchange(slot, entering, low ? Tableau.AT_LOWER : Tableau.AT_UPPER, bound);
        return pivot >= 1e-8;
      }
    }
  }

  /**
   * Returns whether the basis's duals, applied to the original numbers, give the level as a lower
   * bound. This is what keeps rounding in the tableau from overstating a draw.
   */
  private boolean certified() {
    Arrays.fill(held, 0);
    double bound = 0;
    double weight = 0;
    for (int slot = 0; slot <= level; slot++) {
      int r = tableau.member[slot];
      double dual = -tableau.reducedCost(slot);
      if (r >= firstRow && dual > 0) {
        double[] row = r < firstCut ? family.slopes[r - firstRow] : family.cuts[r - firstCut];
        for (int i = 0; i < level; i++) {
          held[i] += dual * row[i];
        }
        bound -= dual * upper[r];
        weight += r < firstCut ? dual : 0;
      }
    }
    for (int i = 0; i < level; i++) {
      double place = Math.abs(held[i]) < 1e-11 ? tableau.values[i] : family.upper[i];
      bound += held[i] * (held[i] >= 1e-11 ? family.lower[i] : place);
    }
    return Math.abs(bound / weight - tableau.values[level]) <= 10 * tolerance;
  }

  private void place() {
    for (int slot = 0; slot <= level; slot++) {
      int r = tableau.member[slot];
      int side = tableau.side[slot];
      held[slot] = side == Tableau.AT_UPPER ? upper[r] : side == Tableau.FREE ? 0 : family.lower[r];
    }
    tableau.place(held);
  }
}
