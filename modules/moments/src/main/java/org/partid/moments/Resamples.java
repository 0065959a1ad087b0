package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.Vectors;

/**
 * Says how much each sampling unit counts in each resample. Any draw is computed directly.
 * Immutable.
 */
public final class Resamples {
  private static final long MULTIPLIER_STREAM = 0x6d756c7469706c79L;

  private final Design design;
  private final long seed;
  private final boolean multipliers;

  /** The size of a subsample; 0 for the design's own scheme. */
  private final int subsample;

  private Resamples(Design design, long seed, boolean multipliers, int subsample) {
    this.design = design;
    this.seed = seed;
    this.multipliers = multipliers;
    this.subsample = subsample;
  }

  /**
   * Returns the resamples of a design's own scheme. With n units in k blocks, resample b (from 0)
   * starts a block at unit floor(n u) for each of the values u numbered b k to b k + k - 1 of
   * {@code new SplittableRandom(seed).nextDouble()}. The plain bootstrap has blocks of one unit.
   */
  public static Resamples of(Design design, long seed) {
    return new Resamples(design, seed, design.scheme() == Sampling.Scheme.MULTIPLIER, 0);
  }

  /**
   * Returns multipliers, whatever the scheme: a mean's draws are Gaussian, with the design's
   * variance.
   */
  public static Resamples gaussian(Design design, long seed) {
    return new Resamples(design, seed, true, 0);
  }

  /**
   * Returns subsamples of so many units, without replacement; consecutive ones, where there are
   * blocks.
   */
  public static Resamples subsamples(Design design, int size, long seed) {
    if (size < 1 || size > design.units()) {
      throw new IllegalArgumentException(
          "a subsample of " + design.units() + " units cannot have " + size);
    }
    return new Resamples(design, seed, false, size);
  }

  /** Returns the like resamples of other data, on another stream. */
  Resamples on(Design other, long stream) {
    long size =
        isSubsample()
            ? Math.max(1, Math.round((double) subsample * other.units() / design.units()))
            : 0;
    return new Resamples(other, Streams.seed(seed, stream), multipliers, (int) size);
  }

  public boolean isSubsample() {
    return subsample > 0;
  }

  /** Returns whether a unit counts a real number of times, which may be negative. */
  public boolean hasMultipliers() {
    return multipliers;
  }

  /** Returns whether each row counts a whole number of times, in a resample of as many rows. */
  boolean hasRowCounts() {
    return !multipliers
        && !isSubsample()
        && !design.isWeighted()
        && design.units() == design.rows();
  }

  /** Returns the number of units in a resample. */
  public int size() {
    return isSubsample() ? subsample : design.units();
  }

  /** Returns what tells these resamples from others of the same design. */
  List<Long> identity() {
    return List.of(seed, multipliers ? -1L : subsample);
  }

  /** Returns a resample's units in the order drawn; with multipliers, the sample's own. */
  int[] units(int draw) {
    int n = design.units();
    if (multipliers) {
      return IntStream.range(0, n).toArray();
    }
    int length = design.blockLength();
    var random =
        new SplittableRandom(Streams.from(seed, (long) draw * ((n + length - 1) / length)));
    int[] chosen = new int[n];
    for (int place = 0, left = 0, unit = 0; place < n; place++, left--, unit++) {
      if (left == 0) {
        unit = (int) (n * random.nextDouble());
        left = length;
      }
      chosen[place] = unit < n ? unit : unit - n;
    }
    return chosen;
  }

  /**
   * Returns how often each unit is drawn, short of multipliers. The chance of an overflow is below
   * 1e-200.
   */
  public byte[] counts(int draw) {
    int n = design.units();
    byte[] counts = new byte[n];
    if (!isSubsample()) {
      for (int unit : units(draw)) {
        counts[unit]++;
      }
      return counts;
    }
    var random = new SplittableRandom(Streams.seed(~seed, draw));
    if (design.blockLength() > 1) {
      int first = random.nextInt(n - subsample + 1);
      Arrays.fill(counts, first, first + subsample, (byte) 1);
      return counts;
    }
    // Floyd's method takes one random number for each unit that is chosen.
    for (int last = n - subsample; last < n; last++) {
      int unit = random.nextInt(last + 1);
      counts[counts[unit] == 0 ? unit : last] = 1;
    }
    return counts;
  }

  /**
   * Returns how much each unit counts. Multipliers are shifted so that they keep the total weight.
   */
  public double[] multiplicities(int draw) {
    double[] multiplicities = new double[design.units()];
    if (!multipliers) {
      byte[] counts = counts(draw);
      Arrays.setAll(multiplicities, unit -> counts[unit]);
      return multiplicities;
    }
    var random = new SplittableRandom(Streams.seed(seed ^ MULTIPLIER_STREAM, draw));
    double[] normals = new double[design.units() + design.blockLength() - 1];
    Arrays.setAll(normals, unused -> random.nextGaussian());
    double[] own = design.fromWindows(normals);
    double shift = 1 - Vectors.dot(own, design.unitSums(row -> 1)) / own.length;
    Arrays.setAll(multiplicities, unit -> own[unit] + shift);
    return multiplicities;
  }

  /**
   * Returns each row's weight in a resample, with a mean of 1; the sample's, if it drew no weight
   * at all.
   */
  double[] weights(int draw) {
    double[] multiplicities = multiplicities(draw);
    double[] weights = new double[design.rows()];
    double total = 0;
    for (int row = 0; row < weights.length; row++) {
      weights[row] = multiplicities[design.unit(row)] * design.weight(row);
      total += weights[row];
    }
    double scale = weights.length / total;
    Arrays.setAll(
        weights, row -> Double.isFinite(scale) ? scale * weights[row] : design.weight(row));
    return weights;
  }
}
