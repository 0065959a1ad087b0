package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * An upper bound on every draw's value, from a few projected least-squares steps on the rows that
 * exceed a target. The <em>leaders</em>, which have the highest bounds, then take further steps.
 * Any point of the local set bounds a draw, so the steps affect only the speed.
 */
final class Screening {
  /** The {@link Steps} of all draws, and of the leaders; tuned for few pivots on entry games. */
  private static final double[] DEPTHS = {1.8, 0.6};

  private static final double[] STRENGTHS = {0.95, 1.35};
  private static final double[] LEADERS_DEPTHS = {1.55, 0.9, 0.9, 0.9, 0.9, 0.7};
  private static final double[] LEADERS_STRENGTHS = {1, 1.25, 1.6, 1.25, 1.6, 0.95};

  /** Each draw's upper bound; NaN if single precision overflowed. */
  final float[] bounds;

  private final ReducedFamily family;
  private int[] leaders;
  private int leading;
  private float bar;

  /** The points at which the leaders' steps ended, by variable. */
  private final float[][] points;

  /** Takes how many of the highest values are wanted. */
  Screening(ReducedFamily family, int wanted) {
    this.family = family;

    bounds = new float[family.draws];
    leaders = new int[family.draws];
    points = new float[family.variables][0];
    var block = new Block(family);
    // With few variables the simplex is cheap, and more leaders or further steps do not pay.
    double leadersForEachWanted = Math.min(6.5, 2.5 + family.variables / 2.0);
    screenAll(block, leadersForEachWanted * wanted / family.draws);
    leaders = Arrays.copyOf(leaders, leading);
    screenLeaders(block);
  }

  private void screenAll(Block block, double leadingShare) {
    var steps = new Steps(DEPTHS, STRENGTHS, true);
    for (int first = 0; first < family.draws; first += Block.MOST_DRAWS) {
      int count = Math.min(Block.MOST_DRAWS, family.draws - first);
      block.load(first, count);
      steps.take(block);
      System.arraycopy(block.largest, 0, bounds, first, count);
      if (first == 0) {
        bar = Steps.exceededBy(leadingShare, bounds, count);
      }
      int before = leading;
      leading = Loops.above(bar, bounds, first, first + count, leaders, leading);
      for (int i = 0; i < points.length; i++) {
        points[i] = Arrays.copyOf(points[i], leading);
        for (int k = before; k < leading; k++) {
          points[i][k] = block.point[i][leaders[k] - first];
        }
      }
    }
  }

  private void screenLeaders(Block block) {
    int worthwhile =
        Math.min(LEADERS_DEPTHS.length, Math.max(family.variables / 2, family.variables - 2));
    var steps = new Steps(Arrays.copyOf(LEADERS_DEPTHS, worthwhile), LEADERS_STRENGTHS, false);
    for (int first = 0; first < leading && worthwhile > 0; first += Block.MOST_DRAWS) {
      int count = Math.min(Block.MOST_DRAWS, leading - first);
      block.load(leaders, first, count, points);
      steps.take(block);
      for (int b = 0; b < count; b++) {
        bounds[leaders[first + b]] = Math.min(bounds[leaders[first + b]], block.largest[b]);
      }
      for (int i = 0; i < points.length; i++) {
        System.arraycopy(block.point[i], 0, points[i], first, count);
      }
    }
  }

  FallingOrder byFallingBound() {
    return new FallingOrder(bounds, bar, leaders);
  }

  /** Writes a point near a draw's optimum, and returns whether one is known. */
  boolean guess(int draw, double[] point) {
    int place = Arrays.binarySearch(leaders, draw);
    for (int i = 0; i < points.length && place >= 0; i++) {
      point[i] = points[i][place];
    }
    return place >= 0 && Float.isFinite(bounds[draw]);
  }
}
