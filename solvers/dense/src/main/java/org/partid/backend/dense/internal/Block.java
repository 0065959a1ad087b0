package org.partid.backend.dense.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Some draws of a family, each with a point of the local set, in single precision. It moves all the
 * points at once, and bounds each draw's value from above.
 */
final class Block {
  static final int MOST_DRAWS = 512;

  /** A row above this many times the family's size is no guide to the other draws. */
  static final float FAR = 1000;

  private static final float OVERSHOOT = 1.001f;
  private static final float[] ZEROS = new float[MOST_DRAWS];

  /** Fresh arrays would cost more than the arithmetic. Nothing is read before it is written. */
  private static final ThreadLocal<List<float[]>> SCRATCH = ThreadLocal.withInitial(ArrayList::new);

  /** Each variable's value in each draw. */
  final float[][] point;

  /** After {@link #measure}, each draw's largest row; after {@link #bound}, its bound. */
  final float[] largest;

  private final ReducedFamily family;

  private final float[][] slopes;
  private final float[][] cuts;
  private final float[][] across;
  private final float[][] step;
  private final float[] scaledStep;
  private final float[][] intercepts;
  private final float[][] values;

  private final float[] work;
  private final float[] slack;

  /** The most that rounding can move a row or a cut, as a share of the sizes of its terms. */
  private final float rounding;

  private float[][] rows;
  private int count;

  /** A thread may work on one block at a time. */
  Block(ReducedFamily family) {
    this.family = family;

    var metric = new StepMetric(family);
    slopes = new float[family.rows][];
    step = new float[family.variables][family.rows];
    for (int j = 0; j < family.rows; j++) {
      slopes[j] = narrowed(family.slopes[j]);
      for (int i = 0; i < step.length; i++) {
        step[i][j] = narrowed(metric.move(i, family.slopes[j]));
      }
    }
    cuts = new float[family.cuts.length][];
    across = new float[cuts.length][];
    for (int c = 0; c < cuts.length; c++) {
      cuts[c] = narrowed(family.cuts[c]);
      across[c] = narrowed(metric.across(family.cuts[c]));
    }
    scaledStep = new float[family.rows];
    rounding = (family.variables + cuts.length + 6) * 0x1p-22f;
    List<float[]> scratch = SCRATCH.get();
    while (scratch.size() < 2 * family.rows + family.variables + 3) {
      scratch.add(new float[MOST_DRAWS]);
    }
    Iterator<float[]> free = scratch.iterator();
    intercepts = take(free, family.rows);
    values = take(free, family.rows);

    point = take(free, family.variables);
    largest = free.next();
    work = free.next();
    slack = free.next();
    rows = intercepts;
  }

  private static float[][] take(Iterator<float[]> free, int count) {
    float[][] taken = new float[count][];
    for (int k = 0; k < count; k++) {
      taken[k] = free.next();
    }
    return taken;
  }

  private static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = narrowed(values[i]);
    }
    return narrow;
  }

  /** Products of tiny numbers underflow, which is slow; dropping them is within the rounding. */
  private static float narrowed(double value) {
    return Math.abs(value) < 1e-8 ? 0 : (float) value;
  }

  /** Takes a run of draws, each at the origin. */
  void load(int first, int draws) {
    count = draws;
    for (int j = 0; j < intercepts.length; j++) {
      Loops.narrow(intercepts[j], family.intercepts[j], first, 1 / family.size, count);
    }
    for (float[] coordinate : point) {
      System.arraycopy(ZEROS, 0, coordinate, 0, count);
    }
    rows = intercepts;
  }

  /** Takes a run of the listed draws, each at its given point. */
  void load(int[] listed, int first, int draws, float[][] points) {
    count = draws;
    for (int j = 0; j < intercepts.length; j++) {
      Loops.narrow(intercepts[j], family.intercepts[j], listed, first, 1 / family.size, count);
    }
    for (int i = 0; i < point.length; i++) {
      System.arraycopy(points[i], first, point[i], 0, count);
    }
    evaluate();
  }

  /** Takes a projected least-squares step against the rows that exceed a target. */
  void step(float target, float gain) {
    for (int j = 0; j < rows.length; j++) {
      if (j < family.twoSided) {
        Loops.excessEitherWay(values[j], rows[j], Math.max(target, 0), count);
      } else {
        Loops.excess(values[j], rows[j], target, count);
      }
    }
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < scaledStep.length; j++) {
        scaledStep[j] = -gain / 2 * step[i][j];
      }
      Loops.combine(point[i], point[i], scaledStep, values, count);
    }
    // Each point moves to just inside each cut in turn, which may undo an earlier one.
    for (int c = 0; c < cuts.length; c++) {
      Loops.combine(work, ZEROS, cuts[c], point, count);
      Loops.excess(work, work, inside(family.limits[c]), count);
      for (int i = 0; i < point.length; i++) {
        if (across[c][i] != 0) {
          Loops.addOne(point[i], point[i], -OVERSHOOT / 2 * across[c][i], work, count);
        }
      }
    }
    for (int i = 0; i < point.length; i++) {
      Loops.clamp(point[i], inside(family.lower[i]), inside(family.upper[i]), count);
    }
  }

  /** Returns a limit, rounded towards the origin. */
  private float inside(double limit) {
    return (float) Math.max(-1e20, Math.min(1e20, limit * (1 - 1e-6)));
  }

  /** Computes the rows at the current points. */
  void evaluate() {
    for (int j = 0; j < values.length; j++) {
      Loops.combine(values[j], intercepts[j], slopes[j], point, count);
    }
    rows = values;
  }

  /** Finds the largest row in the first few draws, and returns how many those are. */
  int measure(int most) {
    int draws = Math.min(most, count);
    Arrays.fill(largest, 0, draws, Float.NEGATIVE_INFINITY);
    for (int j = 0; j < rows.length; j++) {
      if (j < family.twoSided) {
        Loops.raiseEitherWay(largest, rows[j], draws);
      } else {
        Loops.raise(largest, rows[j], draws);
      }
    }
    return draws;
  }

  /** Returns the share of the rows that exceed a target, in the first few draws. */
  double shareAbove(float target, int most) {
    int draws = Math.min(most, count);
    int above = 1;
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      boolean either = j < family.twoSided;
      for (int b = 0; b < draws; b++) {
        above += Float.floatToRawIntBits(target - (either ? Math.abs(row[b]) : row[b])) >>> 31;
      }
    }
    return above / (double) (draws * (rows.length + family.twoSided));
  }

  /** Bounds each draw's exact value: the largest row at a feasible point, plus its rounding. */
  void bound() {
    System.arraycopy(ZEROS, 0, slack, 0, count);
    for (float[] coordinate : point) {
      Loops.addSize(slack, rounding, coordinate, count);
    }
    for (int c = 0; c < cuts.length; c++) {
      obey(c);
    }
    evaluate();
    measure(count);
    Loops.addSize(slack, rounding, largest, count);
    Loops.addOne(largest, largest, 1, slack, count);
  }

  /** Draws each point towards the origin until it meets a cut, which keeps it in the box. */
  private void obey(int cut) {
    Loops.combine(work, slack, cuts[cut], point, count);
    Loops.shareWithin(work, Math.max(1e-20f, inside(family.limits[cut])), count);
    for (float[] coordinate : point) {
      Loops.multiply(coordinate, work, count);
    }
  }
}
