package org.partid.conditional.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers the products of two terms that some moments' means and covariances need. Immutable. */
final class Products {
  private final int[][] index;
  private final List<int[]> pairs = new ArrayList<>();

  /** Takes each moment's terms, and whether the covariances between moments are needed too. */
  Products(int[][] termsOf, boolean cross) {
    int terms = 1 + Arrays.stream(termsOf).flatMapToInt(Arrays::stream).max().orElse(0);
    index = new int[terms][terms];
    Arrays.stream(index).forEach(row -> Arrays.fill(row, -1));
    int[][] groups =
        cross
            ? new int[][] {Arrays.stream(termsOf).flatMapToInt(Arrays::stream).distinct().toArray()}
            : termsOf;
    for (int[] group : groups) {
      for (int t : group) {
        for (int u : group) {
          if (index[t][u] < 0) {
            index[t][u] = pairs.size();
            index[u][t] = pairs.size();
            pairs.add(new int[] {t, u});
          }
        }
      }
    }
  }

  int terms() {
    return index.length;
  }

  int first(int product) {
    return pairs.get(product)[0];
  }

  int second(int product) {
    return pairs.get(product)[1];
  }

  int count() {
    return pairs.size();
  }

  int of(int first, int second) {
    return index[first][second];
  }

  /** Writes each product's value in one row. */
  void evaluate(double[][] columns, int row, double[] values) {
    for (int p = 0; p < values.length; p++) {
      int[] pair = pairs.get(p);
      values[p] =
          (pair[0] == 0 ? 1 : columns[pair[0]][row]) * (pair[1] == 0 ? 1 : columns[pair[1]][row]);
    }
  }
}
