package org.partid.backend.dense.internal;

import org.partid.solver.Solution;

/**
 * The dual simplex method for one draw after another. It keeps the bases at which earlier draws
 * ended. The one that bounds a draw best often settles it, and otherwise starts it.
 */
final class MinimaxSimplex {
  private static final int MOST_BASES = 32;

  private final ReducedFamily family;
  private final Screening screened;
  private final Sides sides;
  private final double tolerance;
  private final Basis[] kept = new Basis[MOST_BASES];
  private final double[] point;
  private final double[] work;
  private int ended;
  private Basis basis;

  /** Prepares a family whose values are about as large as {@code size}. */
  MinimaxSimplex(ReducedFamily family, Screening screened, double size) {
    this.family = family;
    this.screened = screened;
    tolerance = 1e-10 * size;
    sides = new Sides(family, tolerance);
    point = new double[sides.padded + 1];
    work = new double[sides.padded + 1];
    basis = new Basis(sides);
  }

  /** Returns how many draws have needed the simplex. */
  int solved() {
    return ended;
  }

  /**
   * Returns a draw's value; or infinity once it is shown to exceed {@code ceiling}; or NaN if the
   * method fails.
   */
  double solve(int draw, double ceiling) {
    sides.load(draw);
    Basis start = basis;
    double best = Double.NEGATIVE_INFINITY;
    for (int k = Math.min(ended, kept.length) - 1; k >= 0; k--) {
      double bound = kept[k].lowerBound();
      if (bound > best) {
        if (bound > ceiling) {
          return Double.POSITIVE_INFINITY;
        }
        best = bound;
        start = kept[k];
      }
    }

    sides.aim(screened, draw);
    for (int attempt = 0; attempt < 4; attempt++) {
      // Placing the point afresh clears the rounding of a long way from a distant bound.
      basis = attempt == 0 ? new Basis(start) : attempt == 2 ? new Basis(sides) : basis;
      double value = iterate(ceiling);
      if (!Double.isNaN(value)) {
        kept[ended++ % kept.length] = basis;
        return value;
      }
    }
    return Double.NaN;
  }

  private double iterate(double ceiling) {
    int level = sides.padded;
    basis.place(point);
    for (int iteration = 0; iteration < 50 + 2 * sides.free; iteration++) {
      int side = point[level] > ceiling + 10 * tolerance ? -1 : sides.worst(point);
      if (side < 0) {
        basis.certify(work);
        double bound = basis.lowerBound();
        if (bound > ceiling) {
          return Double.POSITIVE_INFINITY;
        }
        return Math.abs(bound - point[level]) < 10 * tolerance ? point[level] : Double.NaN;
      }

      if (!basis.enter(side, point, work)) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Returns the optimum of the draw whose value was found last, for the original family. */
  Solution solution() {
    double[] weights = new double[sides.firstBound];
    for (int slot = 0; slot < basis.members.length; slot++) {
      int side = basis.members[slot];
      if (side < 2 * sides.firstBound) {
        weights[side >> 1] += basis.weights[slot] * (1 - 2 * (side & 1));
      }
    }
    return family.restate(point, weights);
  }
}
