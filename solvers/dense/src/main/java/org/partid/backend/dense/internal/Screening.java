package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * An upper bound on every draw's value, from a few projected least-squares steps on the rows that
 * exceed a target. Any point of the local set bounds a draw, so the steps affect only the speed.
 * The work runs over blocks of draws that fit the cache. Two rows with opposite slopes, such as the
 * halves of an equality, share one <em>direction</em> and most of their arithmetic.
 */
final class Screening {
  private static final int BLOCK = 512;

  /** For each step, how many standard deviations of the bounds the target lies below their mean. */
  private static final double[] TARGETS = {2.4, 1.05, 0.3};

  private static final double[] GAINS = {1.1, 1, 1.5};

  /** The numbers of draws from which each step's target and gain are set. */
  private static final int TARGET_SAMPLE = 96;

  private static final int GAIN_SAMPLE = 32;

  private static final double OVERSHOOT = 1.001;
  private static final double[] NO_WEIGHTS = {};

  private final ReducedFamily family;

  /** For each direction, its row; and the opposite row, or -1. */
  private final int[] rows;

  private final int[] mirrors;
  private final double[][] step;
  private final double[][] across;
  private final double[][] intercepts;
  private final double[][] point;
  private final double[][] shifts;
  private final double[] best;
  private final double[] work;

  private Screening(ReducedFamily family) {
    this.family = family;
    int block = Math.min(BLOCK, family.draws);
    mirrors = new int[family.rows];
    rows = new int[family.rows];
    int directions = 0;
    boolean[] taken = new boolean[family.rows];
    for (int j = 0; j < family.rows; j++) {
      if (!taken[j]) {
        rows[directions] = j;
        mirrors[directions++] = takeOpposite(j, taken);
      }
    }

    var metric = new StepMetric(family);
    step = new double[family.variables][directions];
    for (int i = 0; i < step.length; i++) {
      for (int k = 0; k < directions; k++) {
        step[i][k] = metric.move(i, family.slopes[rows[k]]);
      }
    }
    across = new double[family.cuts.length][];
    Arrays.setAll(across, c -> metric.across(family.cuts[c]));
    intercepts = new double[family.rows][block];
    point = new double[family.variables][block];
    shifts = new double[directions][block];
    best = new double[block];
    work = new double[block];
  }

  /** Returns a later row whose slopes are exactly opposite, and marks it; or -1. */
  private int takeOpposite(int row, boolean[] taken) {
    for (int other = row + 1; other < family.rows; other++) {
      int i = 0;
      while (i < family.variables && family.slopes[other][i] == -family.slopes[row][i]) {
        i++;
      }
      if (i == family.variables && !taken[other]) {
        taken[other] = true;
        return other;
      }
    }
    return -1;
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
    for (int j = 0; j < family.rows; j++) {
      System.arraycopy(family.intercepts[j], first, intercepts[j], 0, count);
    }
    for (double[] coordinate : point) {
      Arrays.fill(coordinate, 0);
    }
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    evaluate(count, false);
    for (int pass = 0; pass < TARGETS.length && family.variables > 0; pass++) {
      double target = target(Math.min(count, TARGET_SAMPLE), TARGETS[pass]);
      double gain = GAINS[pass] * gain(Math.min(count, GAIN_SAMPLE), target);
      for (int k = 0; k < shifts.length; k++) {
        if (mirrors[k] < 0) {
          Loops.excess(shifts[k], intercepts[rows[k]], target, -gain, count);
        } else {
          Loops.excess(
              shifts[k], intercepts[rows[k]], intercepts[mirrors[k]], target, -gain, count);
        }
      }
      for (int i = 0; i < family.variables; i++) {
        Loops.addFrom(0, point[i], step[i], shifts, count);
      }
      projectOnCuts(count);
      for (int i = 0; i < family.variables; i++) {
        Loops.clamp(point[i], family.lower[i], family.upper[i], count);
      }
      obeyCuts(count);
      evaluate(count, true);
    }
  }

  /** Computes how far the current points shift each direction, and keeps each draw's best bound. */
  private void evaluate(int count, boolean moved) {
    Arrays.fill(work, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < shifts.length; k++) {
      Loops.combine(shifts[k], moved ? family.slopes[rows[k]] : NO_WEIGHTS, point, count);
      if (mirrors[k] < 0) {
        Loops.raise(work, shifts[k], intercepts[rows[k]], count);
      } else {
        Loops.raise(work, shifts[k], intercepts[rows[k]], intercepts[mirrors[k]], count);
      }
    }
    for (int b = 0; b < count; b++) {
      best[b] = Math.min(best[b], work[b]);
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
    long above = 1;
    for (int k = 0; k < shifts.length; k++) {
      above += countAbove(intercepts[rows[k]], 1, shifts[k], target, sample);
      above +=
          mirrors[k] < 0 ? 0 : countAbove(intercepts[mirrors[k]], -1, shifts[k], target, sample);
    }
    return Math.sqrt((double) family.rows * sample / above);
  }

  private static long countAbove(
      double[] row, double sign, double[] shift, double target, int count) {
    long above = 0;
    for (int b = 0; b < count; b++) {
      above += Double.doubleToRawLongBits(target - row[b] - sign * shift[b]) >>> 63;
    }
    return above;
  }

  /** Moves each point to just inside each cut in turn, which may undo an earlier one. */
  private void projectOnCuts(int count) {
    for (int c = 0; c < family.cuts.length; c++) {
      Loops.combine(work, family.cuts[c], point, count);
      Loops.excess(work, family.limits[c], -OVERSHOOT, count);
      for (int i = 0; i < family.variables; i++) {
        Loops.addOne(point[i], across[c][i], work, count);
      }
    }
  }

  /** Draws each point towards the origin until it meets the cuts, which keeps it in the box. */
  private void obeyCuts(int count) {
    for (int c = 0; c < family.cuts.length; c++) {
      Loops.combine(work, family.cuts[c], point, count);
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
}
