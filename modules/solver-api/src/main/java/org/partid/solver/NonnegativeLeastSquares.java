package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lawson and Hanson's method: the nearest sum of some columns, with weights of at least 0. */
final class NonnegativeLeastSquares {
  private static final double ROUNDING = 1e-14;

  private final List<SparseVector> columns;
  private final double[] target;
  private final double[] lengths;
  private final double[] weights;
  private final OrthogonalColumns factors;
  private final List<Integer> members = new ArrayList<>();

  private NonnegativeLeastSquares(List<SparseVector> columns, double[] target) {
    this.columns = columns;
    this.target = target;
    lengths = columns.stream().mapToDouble(column -> Vectors.norm(column.value())).toArray();
    weights = new double[columns.size()];
    factors = new OrthogonalColumns(target.length);
  }

  /** Returns the weights, as far as the time allows. The columns with weight are independent. */
  static double[] solve(List<SparseVector> columns, double[] target, Limits limits) {
    var fit = new NonnegativeLeastSquares(columns, target);
    for (int step = 0; step < 30 + 6 * target.length && !limits.expired() && fit.admit(); step++) {
      fit.refit();
    }
    return fit.weights;
  }

  /** Adds the column that points most along the residual; returns false if none would help. */
  private boolean admit() {
    double[] residual = factors.outside(factors.outside(target));
    double distance = Vectors.norm(residual);
    if (distance <= ROUNDING * Vectors.norm(target)) {
      return false;
    }
    double[] slopes = new double[weights.length];
    Arrays.setAll(slopes, j -> weights[j] > 0 ? 0 : columns.get(j).dot(residual) / lengths[j]);
    while (true) {
      int best = -1;
      for (int j = 0; j < slopes.length; j++) {
        best = slopes[j] > (best < 0 ? 100 * ROUNDING * distance : slopes[best]) ? j : best;
      }
      if (best < 0) {
        return false;
      }
      if (factors.add(columns.get(best))) {
        members.add(best);
        return true;
      }
      slopes[best] = 0;
    }
  }

  /**
   * Moves towards the members' free fit, dropping each member whose weight reaches 0 on the way.
   */
  private void refit() {
    while (true) {
      double[] free = factors.leastSquares(target);
      int blocking = -1;
      double share = 1;
      for (int k = 0; k < free.length; k++) {
        double weight = weights[members.get(k)];
        double reach = weight == 0 ? 0 : weight / (weight - free[k]);
        if (free[k] <= 0 && reach <= share) {
          blocking = k;
          share = reach;
        }
      }
      for (int k = 0; k < free.length; k++) {
        int j = members.get(k);
        weights[j] = Math.max(0, weights[j] + share * (free[k] - weights[j]));
      }
      if (blocking < 0) {
        return;
      }
      weights[members.remove(blocking)] = 0;
      factors.remove(blocking);
    }
  }
}
