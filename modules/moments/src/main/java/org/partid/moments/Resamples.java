package org.partid.moments;

import java.util.SplittableRandom;
import org.partid.moments.internal.Streams;

/** Says how often each row appears in each resample. Any draw is computed directly. Immutable. */
public final class Resamples {

  private final int rows;
  private final long seed;

  /** The size of a subsample; 0 for the bootstrap. */
  private final int subsample;

  private Resamples(int rows, long seed, int subsample) {
    this.rows = rows;
    this.seed = seed;
    this.subsample = subsample;
  }

  /**
   * Returns the bootstrap. Resample b (from 0) of n rows takes row floor(n u) for each of the
   * values u numbered b n to b n + n - 1 of {@code new SplittableRandom(seed).nextDouble()}.
   */
  public static Resamples bootstrap(int rows, long seed) {
    return new Resamples(rows, seed, 0);
  }

  /** Returns subsamples of some size, each drawn without replacement. */
  public static Resamples subsamples(int rows, int size, long seed) {
    if (size < 1 || size > rows) {
      throw new IllegalArgumentException("a subsample of " + rows + " rows cannot have " + size);
    }
    return new Resamples(rows, seed, size);
  }

  /** Returns the like resamples of other data, on another stream. */
  Resamples on(int otherRows, long stream) {
    long size = isBootstrap() ? 0 : Math.max(1, Math.round((double) subsample * otherRows / rows));
    return new Resamples(otherRows, Streams.seed(seed, stream), (int) size);
  }

  public boolean isBootstrap() {
    return subsample == 0;
  }

  /** Returns the number of rows in a resample. */
  public int size() {
    return isBootstrap() ? rows : subsample;
  }

  long seed() {
    return seed;
  }

  /** Returns the generator at a bootstrap draw's first value. Its state moves by a fixed step. */
  static SplittableRandom stream(long seed, int draw, int rows) {
    return new SplittableRandom(Streams.from(seed, (long) draw * rows));
  }

  /** Returns a bootstrap resample's rows, in the order drawn. */
  int[] rows(int draw) {
    SplittableRandom random = stream(seed, draw, rows);
    int[] chosen = new int[rows];
    for (int i = 0; i < rows; i++) {
      chosen[i] = (int) (rows * random.nextDouble());
    }
    return chosen;
  }

  /** Returns the key of the simulated draws of a resample's first row. */
  long firstKey(int draw) {
    return (long) draw * rows;
  }

  /** Returns each row's count. The chance that one overflows is below 1e-200. */
  public byte[] counts(int draw) {
    byte[] counts = new byte[rows];
    if (isBootstrap()) {
      SplittableRandom random = stream(seed, draw, rows);
      for (int i = 0; i < rows; i++) {
        counts[(int) (rows * random.nextDouble())]++;
      }
      return counts;
    }
    // Floyd's method takes one random number for each row that is chosen.
    var random = new SplittableRandom(Streams.seed(~seed, draw));
    for (int last = rows - subsample; last < rows; last++) {
      int row = random.nextInt(last + 1);
      counts[counts[row] == 0 ? row : last] = 1;
    }
    return counts;
  }
}
