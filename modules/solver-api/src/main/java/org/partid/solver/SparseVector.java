package org.partid.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A vector by its nonzero entries.
 *
 * @param index where they are
 * @param value what they are
 */
record SparseVector(int[] index, double[] value) {
  static SparseVector of(double[] dense) {
    int[] index = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
    return new SparseVector(index, Arrays.stream(index).mapToDouble(i -> dense[i]).toArray());
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < index.length; k++) {
      sum += value[k] * dense[index[k]];
    }
    return sum;
  }

  /** Returns the sum of the absolute terms of {@link #dot}. */
  double terms(double[] dense) {
    double sum = 0;
    for (int k = 0; k < index.length; k++) {
      sum += Math.abs(value[k] * dense[index[k]]);
    }
    return sum;
  }

  double[] toDense(int length) {
    double[] dense = new double[length];
    for (int k = 0; k < index.length; k++) {
      dense[index[k]] = value[k];
    }
    return dense;
  }

  /** Returns the vector with one more entry, past its others. */
  SparseVector append(int at, double entry) {
    var longer =
        new SparseVector(
            Arrays.copyOf(index, index.length + 1), Arrays.copyOf(value, index.length + 1));
    longer.index[index.length] = at;
    longer.value[index.length] = entry;
    return longer;
  }
}
