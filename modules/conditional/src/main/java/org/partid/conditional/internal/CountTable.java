package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Resamples;

/**
 * How much each unit counts in each resample, in batches of draws. They are kept if one batch holds
 * them all.
 */
final class CountTable {
  private static final int BUDGET = 96 << 20;

  final Resamples resamples;
  private final int units;
  private final int draws;
  private final int width;
  private @Nullable Batch only;

  /**
   * The counts by unit, and then by draw from {@code first}: whole numbers, or else multipliers.
   */
  record Batch(int first, int draws, byte[] counts, double[] multipliers) {
    /** Writes a unit's counts; returns false if it is known to be in none of the draws. */
    boolean read(int unit, double[] into) {
      int start = unit * draws;
      if (multipliers.length > 0) {
        System.arraycopy(multipliers, start, into, 0, draws);
        return true;
      }
      for (int b = 0; b < draws; b++) {
        into[b] = counts[start + b];
      }
      return draws > 1 || into[0] != 0;
    }
  }

  CountTable(Resamples resamples, int units, int draws) {
    this.resamples = resamples;
    this.units = units;
    this.draws = draws;
    width =
        Math.max(
            1, Math.min(draws, BUDGET / units / (resamples.hasMultipliers() ? Double.BYTES : 1)));
  }

  void forEach(Consumer<Batch> action) {
    for (int first = 0; first < draws; first += width) {
      action.accept(width == draws ? only() : batch(first, Math.min(width, draws - first)));
    }
  }

  private synchronized Batch only() {
    only = only != null ? only : batch(0, draws);
    return only;
  }

  /** Turns several draws at a time, so that each unit's part of the table is written in one go. */
  Batch batch(int first, int count) {
    boolean real = resamples.hasMultipliers();
    var batch =
        new Batch(
            first, count, new byte[real ? 0 : units * count], new double[real ? units * count : 0]);
    for (int from = 0; from < count; from += 16) {
      int[] some = IntStream.range(first + from, first + Math.min(count, from + 16)).toArray();
      byte[][] counts =
          Arrays.stream(real ? new int[0] : some)
              .mapToObj(resamples::counts)
              .toArray(byte[][]::new);
      double[][] multipliers =
          Arrays.stream(real ? some : new int[0])
              .mapToObj(resamples::multiplicities)
              .toArray(double[][]::new);
      for (int unit = 0; unit < units; unit++) {
        for (int b = 0; b < counts.length; b++) {
          batch.counts[unit * count + from + b] = counts[b][unit];
        }
        for (int b = 0; b < multipliers.length; b++) {
          batch.multipliers[unit * count + from + b] = multipliers[b][unit];
        }
      }
    }
    return batch;
  }
}
