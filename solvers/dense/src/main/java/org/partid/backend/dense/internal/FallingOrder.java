package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * Yields indices by falling key, from a binary heap, so that those never asked for stay unsorted.
 * The heap starts with the highest keys alone, since the rest are seldom reached.
 */
final class FallingOrder {
  private static final int SAMPLE = 40;

  private final double[] values;
  private final double bar;
  private final double[] keys;
  private final int[] indices;
  private int size;

  /** Takes about how many indices will be asked for. */
  FallingOrder(double[] values, int expected) {
    this.values = values;
    keys = new double[values.length];
    indices = new int[values.length];
    bar = bar(values, expected);
    fill(true);
  }

  /** Returns a level that about so many values exceed, judging by the first few. */
  private static double bar(double[] values, int above) {
    double[] sample = Arrays.copyOf(values, Math.min(SAMPLE, values.length));
    Arrays.sort(sample);
    long rank = sample.length - 2 - (long) above * sample.length / values.length;
    return rank < 0 ? Double.NEGATIVE_INFINITY : sample[(int) rank];
  }

  private void fill(boolean high) {
    for (int i = 0; i < values.length; i++) {
      // Written always and kept by the count, since a branch here could not be predicted.
      keys[size] = values[i];
      indices[size] = i;
      size += (int) (Double.doubleToRawLongBits(bar - values[i]) >>> 63) ^ (high ? 0 : 1);
    }
    for (int i = size / 2 - 1; i >= 0; i--) {
      sink(i, keys[i], indices[i]);
    }
  }

  /** Returns the next index. There must be one left. */
  int next() {
    if (size == 0) {
      fill(false);
    }
    int top = indices[0];
    size--;
    sink(0, keys[size], indices[size]);
    return top;
  }

  private void sink(int from, double key, int index) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] > keys[child] ? 1 : 0;
      if (keys[child] <= key) {
        break;
      }
      keys[at] = keys[child];
      indices[at] = indices[child];
      at = child;
    }
    keys[at] = key;
    indices[at] = index;
  }
}
