package org.partid.backend.dense.internal;

/**
 * Yields the draws by falling bound, from a binary heap, so that those never asked for stay
 * unsorted. The heap starts with the bounds above a bar, since the rest are seldom reached.
 */
final class FallingOrder {
  private final float[] bounds;
  private final float bar;

  /** Each entry is a bound's rank among the floats, followed by its draw. */
  private long[] heap;

  private int size;
  private int left;

  /** Takes a list that holds every draw whose bound exceeds the bar. */
  FallingOrder(float[] bounds, float bar, int[] leaders) {
    this.bounds = bounds;
    this.bar = bar;
    left = bounds.length;
    heap = new long[leaders.length];
    for (int draw : leaders) {
      add(draw, !(bounds[draw] <= bar));
    }
    order();
  }

  private void add(int draw, boolean kept) {
    int bits = Float.floatToIntBits(bounds[draw]);
    heap[size] = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32) | draw;
    size += kept ? 1 : 0;
  }

  private void order() {
    for (int k = size / 2 - 1; k >= 0; k--) {
      sink(k, heap[k]);
    }
  }

  /** Returns whether a value is at least every bound that is left. */
  boolean isAtMost(double value) {
    return left == 0 || (size == 0 && bar <= value) || bounds[peek()] <= value;
  }

  private int peek() {
    if (size == 0) {
      heap = new long[bounds.length];
      for (int draw = 0; draw < bounds.length; draw++) {
        add(draw, bounds[draw] <= bar);
      }
      order();
    }
    return (int) heap[0];
  }

  /** Takes the next draw. There must be one left. */
  int next() {
    int top = peek();
    left--;
    size--;
    sink(0, heap[size]);
    return top;
  }

  private void sink(int from, long entry) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
      if (heap[child] <= entry) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
  }
}
