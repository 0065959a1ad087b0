package org.partid.conditional.internal;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Resamples;

/**
 * How often each row is in each resample, in batches of draws. They are kept if one batch holds
 * them all.
 */
final class CountTable {
  private static final int BUDGET = 96 << 20;

  private final Resamples resamples;
  private final int rows;
  private final int draws;
  private final int width;
  private @Nullable Batch only;

  /** The counts by row, and then by draw from {@code first}. */
  record Batch(int first, int draws, byte[] counts) {
    /** Writes a row's counts; returns false if it is known to be in none of the draws. */
    boolean read(int row, double[] into) {
      int start = row * draws;
      for (int b = 0; b < draws; b++) {
        into[b] = counts[start + b];
      }
      return draws > 1 || into[0] != 0;
    }
  }

  CountTable(Resamples resamples, int rows, int draws) {
    this.resamples = resamples;
    this.rows = rows;
    this.draws = draws;
    width = Math.max(1, Math.min(draws, BUDGET / rows));
  }

  void forEach(Consumer<Batch> action) {
    for (int first = 0; first < draws; first += width) {
      action.accept(width == draws ? only() : batch(first));
    }
  }

  private synchronized Batch only() {
    only = only != null ? only : batch(0);
    return only;
  }

  /** Turns several draws at a time, so that each row's part of the table is written in one go. */
  private Batch batch(int first) {
    int count = Math.min(width, draws - first);
    byte[] counts = new byte[rows * count];
    for (int from = 0; from < count; from += 16) {
      byte[][] some =
          IntStream.range(from, Math.min(count, from + 16))
              .mapToObj(b -> resamples.counts(first + b))
              .toArray(byte[][]::new);
      for (int row = 0; row < rows; row++) {
        for (int b = 0; b < some.length; b++) {
          counts[row * count + from + b] = some[b][row];
        }
      }
    }
    return new Batch(first, count, counts);
  }
}
