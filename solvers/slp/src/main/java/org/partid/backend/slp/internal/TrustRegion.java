package org.partid.backend.slp.internal;

import org.partid.solver.Polytope;

/**
 * A limit on each variable's next move. Steps are given as shares of these limits. A variable that
 * zigzags gets a shorter limit, which is how linear steps settle on an optimum off the vertices.
 */
final class TrustRegion {
  private static final double AT_LIMIT = 0.999;

  private final double[] first;
  private final double[] radius;
  private final double[] lastStep;
  private final Polytope domain;
  private boolean tested;

  TrustRegion(double[] first, Polytope domain) {
    this.first = first;
    this.domain = domain;
    radius = first.clone();
    lastStep = new double[first.length];
  }

  double radius(int variable) {
    return radius[variable];
  }

  /** Returns whether the region, and not the problem, ended a step. */
  boolean limits(double[] step) {
    return length(step) >= AT_LIMIT;
  }

  /** Returns whether a step has yet shown the region to be too large. */
  boolean tested() {
    return tested;
  }

  double[] move(double[] point, double[] step) {
    double[] moved = new double[point.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = point[i] + radius[i] * step[i];
    }
    return domain.clamp(moved);
  }

  void reject(double[] step) {
    tested = true;
    scale(0.3 * Math.max(0.03, length(step)));
  }

  /** Adapts to a step that gained the given share of its prediction. */
  void accept(double[] step, double quality) {
    for (int i = 0; i < radius.length; i++) {
      boolean reversed = step[i] * lastStep[i] < 0 && Math.abs(step[i]) >= AT_LIMIT;
      if (quality < 0.25 || reversed) {
        tested |= quality < 0.75;
        radius[i] *= quality < 0.75 ? 0.5 : 0.8;
      } else if (quality > 0.7 && Math.abs(step[i]) > 0.3) {
        resize(i, 2);
      }
      lastStep[i] = step[i];
    }
  }

  void scale(double factor) {
    for (int i = 0; i < radius.length; i++) {
      resize(i, factor);
    }
  }

  private void resize(int variable, double factor) {
    double side = domain.width(variable);
    radius[variable] = Math.min(radius[variable] * factor, side > 0 ? 2 * side : 1);
  }

  /** Restores the first proportions, in case one variable's limit collapsed too early. */
  void reshape() {
    double widest = 0;
    for (int i = 0; i < radius.length; i++) {
      widest = Math.max(widest, radius[i] / first[i]);
    }
    for (int i = 0; i < radius.length; i++) {
      radius[i] = Math.max(radius[i], Math.min(1, widest) * first[i]);
    }
  }

  /** Returns whether some limit has grown so far that the problem must be unbounded. */
  boolean ranAway() {
    for (int i = 0; i < radius.length; i++) {
      if (radius[i] > 1e15 * first[i]) {
        return true;
      }
    }
    return false;
  }

  private static double length(double[] step) {
    double longest = 0;
    for (double share : step) {
      longest = Math.max(longest, Math.abs(share));
    }
    return longest;
  }
}
