package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * An upper bound on every draw's value, from a few projected least-squares steps on the rows that
 * exceed a target. Any point of the local set bounds a draw, so the steps affect only the speed.
 * The loops run over draws, on blocks that fit the cache, so that they vectorize.
 */
final class Screening {
  private static final int BLOCK = 512;

  /** For each step, how many standard deviations of the bounds the target lies below their mean. */
  private static final double[] TARGETS = {3, 1.75, 0.5};

  /** The number of draws from which each step's target and gain are set. */
  private static final int SAMPLE = 96;

  private final ReducedFamily family;
  private final double[][] step;
  private final double[][] point;
  private final double[][] excess;
  private final double[] largest;
  private final double[] best;
  private final double[] work;

  private Screening(ReducedFamily family) {
    this.family = family;
    int block = Math.min(BLOCK, family.draws);
    step = stepMatrix(family);
    point = new double[family.variables][block];
    excess = new double[family.rows][block];
    largest = new double[block];
    best = new double[block];
    work = new double[block];
  }

  /** Each draw's upper bound, and the point at which its steps ended, by variable and draw. */
  record Result(double[] bounds, double[][] points) {}

  static Result of(ReducedFamily family) {
    var screening = new Screening(family);
    var result = new Result(new double[family.draws], new double[family.variables][family.draws]);
    for (int first = 0; first < family.draws; first += BLOCK) {
      int count = Math.min(BLOCK, family.draws - first);
      screening.screen(first, count);
      System.arraycopy(screening.best, 0, result.bounds, first, count);
      for (int i = 0; i < family.variables; i++) {
        System.arraycopy(screening.point[i], 0, result.points[i], first, count);
      }
    }
    return result;
  }

  private void screen(int first, int count) {
    for (double[] coordinate : point) {
      Arrays.fill(coordinate, 0);
    }
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    evaluate(first, count, false);
    for (int pass = 0; pass < TARGETS.length && family.variables > 0; pass++) {
      double target = target(Math.min(count, SAMPLE), TARGETS[pass]);
      double gain = gain(Math.min(count, SAMPLE), target);
      for (double[] row : excess) {
        keepExcess(row, target, -gain, count);
      }
      for (int i = 0; i < family.variables; i++) {
        addCombination(point[i], step[i], excess, count);
        clamp(point[i], family.lower[i], family.upper[i], count);
      }
      obeyCuts(count);
      evaluate(first, count, true);
    }
  }

  /** Computes every row at the current points, and keeps each draw's best bound. */
  private void evaluate(int first, int count, boolean moved) {
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (int j = 0; j < family.rows; j++) {
      System.arraycopy(family.intercepts[j], first, excess[j], 0, count);
      if (moved) {
        addCombination(excess[j], family.slopes[j], point, count);
      }
      raise(largest, excess[j], count);
    }
    for (int b = 0; b < count; b++) {
      best[b] = Math.min(best[b], largest[b]);
    }
  }

  private double target(int sample, double deviations) {
    double sum = 0;
    double squares = 0;
    for (int b = 0; b < sample; b++) {
      sum += best[b];
      squares += best[b] * best[b];
    }
    double mean = sum / sample;
    return mean - deviations * Math.sqrt(Math.max(0, squares / sample - mean * mean));
  }

  /** Only the rows above the target push, so the fewer they are, the harder each must. */
  private double gain(int sample, double target) {
    int above = 1;
    for (double[] row : excess) {
      for (int b = 0; b < sample; b++) {
        above += row[b] > target ? 1 : 0;
      }
    }
    return 1.4 * Math.sqrt((double) family.rows * sample / above);
  }

  /** Draws each point towards the origin until it meets the cuts, which keeps it in the box. */
  private void obeyCuts(int count) {
    for (int c = 0; c < family.cuts.length; c++) {
      Arrays.fill(work, 0);
      addCombination(work, family.cuts[c], point, count);
      double limit = family.limits[c];
      for (int b = 0; b < count; b++) {
        if (work[b] > limit) {
          double share = limit / work[b];
          for (double[] coordinate : point) {
            coordinate[b] *= share;
          }
        }
      }
    }
  }

  private static void keepExcess(double[] row, double target, double factor, int count) {
    double half = factor / 2;
    for (int b = 0; b < count; b++) {
      double over = row[b] - target;
      row[b] = half * (over + Math.abs(over));
    }
  }

  private static void clamp(double[] values, double lower, double upper, int count) {
    for (int b = 0; b < count; b++) {
      values[b] = Math.max(lower, Math.min(upper, values[b]));
    }
  }

  private static void raise(double[] values, double[] others, int count) {
    for (int b = 0; b < count; b++) {
      values[b] = Math.max(values[b], others[b]);
    }
  }

  /** Adds a weighted sum of vectors, four at a time to save loads and stores. */
  private static void addCombination(double[] sum, double[] weights, double[][] terms, int count) {
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(sum, weights, terms, k, count);
    }
    for (; k < weights.length; k++) {
      addOne(sum, weights[k], terms[k], count);
    }
  }

  private static void addFour(double[] sum, double[] weights, double[][] terms, int k, int count) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] t0 = terms[k];
    double[] t1 = terms[k + 1];
    double[] t2 = terms[k + 2];
    double[] t3 = terms[k + 3];
    for (int b = 0; b < count; b++) {
      sum[b] += w0 * t0[b] + w1 * t1[b] + w2 * t2[b] + w3 * t3[b];
    }
  }

  private static void addOne(double[] sum, double weight, double[] term, int count) {
    for (int b = 0; b < count; b++) {
      sum[b] += weight * term[b];
    }
  }

  /**
   * Returns {@code (D'D + ridge)^-1 D'}. The ridge is larger for a variable with a short range, so
   * that the box cuts off less of the step.
   */
  private static double[][] stepMatrix(ReducedFamily family) {
    int n = family.variables;
    double[][] system = new double[n][n + family.rows];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < family.rows; j++) {
        system[i][n + j] = family.slopes[j][i];
        for (int k = 0; k < n; k++) {
          system[i][k] += family.slopes[j][i] * family.slopes[j][k];
        }
      }
      double width = family.upper[i] - family.lower[i];
      system[i][i] += 1e-6 + 1 / (width * width);
    }
    // The matrix is positive definite, so Gauss-Jordan elimination needs no exchanges.
    for (int i = 0; i < n; i++) {
      double inverse = 1 / system[i][i];
      for (int k = 0; k < system[i].length; k++) {
        system[i][k] *= inverse;
      }
      for (int other = 0; other < n; other++) {
        if (other != i) {
          Tableau.addMultiple(system[other], -system[other][i], system[i]);
        }
      }
    }
    Arrays.setAll(system, i -> Arrays.copyOfRange(system[i], n, n + family.rows));
    return system;
  }
}
