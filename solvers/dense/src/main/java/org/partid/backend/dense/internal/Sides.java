package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * The constraints of one draw's program, each as {@code normal'x - level <= limit} for a row, and
 * without the level otherwise. An <em>activity</em> is a row, a cut or a variable, in that order.
 * Side {@code 2a} limits activity {@code a} from above, and side {@code 2a + 1} from below.
 */
final class Sides {
  /** A slack of a fifth of the values' size halves a side's weight. */
  private static final double DISCOUNT = 5;

  final int variables;

  /** The variables, rounded up to a multiple of 4. A point has so many, and then its level. */
  final int padded;

  final int firstCut;
  final int firstBound;

  /** The side that stands for none: it holds a variable at 0, and may move either way. */
  final int free;

  final double[][] normals;
  final double[] limits;
  final double[] zeros;

  private final ReducedFamily family;
  private final double tolerance;
  private final double perSize;
  private final int indexMask;
  private final double[][] columns;
  private final double[] activities;
  private final double[] weights;
  private final double[] guess;

  Sides(ReducedFamily family, double tolerance) {
    this.family = family;
    this.tolerance = tolerance;
    perSize = 1 / family.size;
    variables = family.variables;
    firstCut = family.rows;
    firstBound = firstCut + family.cuts.length;
    int count = firstBound + variables;
    free = 2 * count;
    indexMask = 2 * Integer.highestOneBit(count) - 1;
    padded = Math.max(4, (variables + 3) & ~3);
    zeros = new double[padded + 1];
    normals = new double[count][];
    for (int a = 0; a < firstBound; a++) {
      normals[a] =
          Arrays.copyOf(a < firstCut ? family.slopes[a] : family.cuts[a - firstCut], padded);
    }
    limits = new double[free + 1];
    for (int c = 0; c < family.cuts.length; c++) {

      limits[2 * (firstCut + c)] = family.limits[c];
    }
    columns = new double[padded][firstBound];
    for (int i = 0; i < variables; i++) {
      normals[firstBound + i] = new double[padded];
      normals[firstBound + i][i] = 1;
      limits[2 * (firstBound + i)] = family.upper[i];
      limits[2 * (firstBound + i) + 1] = -family.lower[i];
      for (int a = 0; a < firstBound; a++) {
        columns[i][a] = normals[a][i];
      }
    }
    activities = new double[firstBound];
    weights = new double[count];
    guess = new double[padded];
  }

  /** Returns the side that is a variable's lower or upper bound. */
  int bound(int variable, boolean lower) {
    return 2 * (firstBound + variable) + (lower ? 1 : 0);
  }

  void load(int draw) {
    for (int j = 0; j < firstCut; j++) {
      double intercept = perSize * family.intercepts[j][draw];
      limits[2 * j] = -intercept;
      limits[2 * j + 1] = intercept;
    }
  }

  /**
   * Takes a point near the draw's optimum. A side that is slack there seldom binds in the end, so
   * its violation counts for less, which saves about a third of the pivots.
   */
  void aim(Screening screened, int draw) {
    if (!screened.guess(draw, guess)) {
      Arrays.fill(weights, 1);
      return;
    }
    double level = screened.bounds[draw];
    place(guess);

    for (int a = 0; a < weights.length; a++) {
      weights[a] = 1 / (1 + DISCOUNT * Math.abs(excess(a, guess, level)));
    }
  }

  private void place(double[] point) {
    double[] sums = activities;
    for (int i = 0; i < columns.length; i += 4) {
      double[] c0 = columns[i];
      double[] c1 = columns[i + 1];
      double[] c2 = columns[i + 2];
      double[] c3 = columns[i + 3];
      double x0 = point[i];
      double x1 = point[i + 1];
      double x2 = point[i + 2];
      double x3 = point[i + 3];
      if (i == 0) {
        for (int a = 0; a < sums.length; a++) {
          sums[a] = (x0 * c0[a] + x1 * c1[a]) + (x2 * c2[a] + x3 * c3[a]);
        }
      } else {
        for (int a = 0; a < sums.length; a++) {
          sums[a] += (x0 * c0[a] + x1 * c1[a]) + (x2 * c2[a] + x3 * c3[a]);
        }
      }
    }
  }

  /** Returns by how much the placed point violates an activity's worse side. */
  private double excess(int a, double[] point, double level) {
    if (a >= firstBound) {
      double value = point[a - firstBound];
      return value > 0 ? value - limits[2 * a] : -value - limits[2 * a + 1];
    }
    double over = activities[a] - limits[2 * a];
    return a < family.twoSided ? Math.abs(over) - level : a < firstCut ? over - level : over;
  }

  /** Returns by how much the point that was last judged violates a side. */
  double violation(int side, double[] point) {
    return excess(side >> 1, point, point[padded]);
  }

  /** Returns the side to take in next, or -1 if none is violated. */
  int worst(double[] point) {
    place(point);
    double bar = point[padded] + tolerance;
    int best = indexMask;
    int a = 0;
    for (; a < family.twoSided; a++) {
      best = Math.max(best, key(a, Math.abs(activities[a] - limits[2 * a]) - bar));
    }
    for (; a < firstBound; a++) {
      best =
          Math.max(best, key(a, activities[a] - limits[2 * a] - (a < firstCut ? bar : tolerance)));
    }
    for (int i = 0; i < variables; i++, a++) {
      if (point[i] > limits[2 * a] || -point[i] > limits[2 * a + 1]) {
        best = Math.max(best, key(a, excess(a, point, 0) - tolerance));
      }
    }
    if (best == indexMask) {
      return -1;
    }
    a = best & indexMask;
    double direction =
        a >= firstBound
            ? point[a - firstBound]
            : a < family.twoSided ? activities[a] - limits[2 * a] : 1;
    return 2 * a + (int) (Double.doubleToRawLongBits(direction) >>> 63);
  }

  /** Returns a score with the index in place of its last digits, so that no branch is needed. */
  private int key(int a, double excess) {
    return (Float.floatToRawIntBits((float) (excess * weights[a])) & ~indexMask) | a;
  }
}
