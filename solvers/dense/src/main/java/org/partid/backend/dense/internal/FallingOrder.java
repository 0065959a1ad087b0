package org.partid.backend.dense.internal;

/**
 * Yields indices by falling key, from a binary heap, so that those never asked for stay unsorted.
 */
final class FallingOrder {
  private final double[] keys;
  private final int[] indices;
  private int size;

  FallingOrder(double[] values) {
    keys = values.clone();
    size = keys.length;
    indices = new int[size];
    for (int i = 0; i < size; i++) {
      indices[i] = i;
    }
    for (int i = size / 2 - 1; i >= 0; i--) {
      sink(i, keys[i], indices[i]);
    }
  }

  int next() {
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
