package org.partid.moments;

import java.util.List;
import org.partid.moments.internal.graph.RowProgram;

/**
 * Sums columns and their products a block at a time. It sums the distances from the first row, so a
 * variance does not cancel, and is exactly 0 where the rows are equal. With no rows, all is NaN.
 */
final class RunningSums implements RowProgram.Sink {
  private final List<int[]> pairs;
  private final double[] shifts;
  private final double[] sums;
  private final double[] products;
  private double size;

  RunningSums(int columns, List<int[]> pairs) {
    this.pairs = pairs;
    shifts = new double[columns];
    sums = new double[columns];
    products = new double[pairs.size()];
  }

  @Override
  public void accept(int firstRow, int count, double[][] block) {
    size += count;
    for (int c = 0; c < sums.length; c++) {
      shifts[c] = firstRow == 0 ? block[c][0] : shifts[c];
      sums[c] += sum(block[c], shifts[c], count);
    }
    for (int p = 0; p < products.length; p++) {
      int first = pairs.get(p)[0];
      int second = pairs.get(p)[1];
      products[p] += product(block[first], shifts[first], block[second], shifts[second], count);
    }
  }

  /** Two partial sums halve the wait for each addition. */
  private static double sum(double[] a, double shift, int count) {
    double even = count % 2 == 1 ? a[count - 1] - shift : 0;
    double odd = 0;
    for (int i = 1; i < count; i += 2) {
      even += a[i - 1] - shift;
      odd += a[i] - shift;
    }
    return even + odd;
  }

  private static double product(double[] a, double offA, double[] b, double offB, int count) {
    double even = count % 2 == 1 ? (a[count - 1] - offA) * (b[count - 1] - offB) : 0;
    double odd = 0;
    for (int i = 1; i < count; i += 2) {
      even += (a[i - 1] - offA) * (b[i - 1] - offB);
      odd += (a[i] - offA) * (b[i] - offB);
    }
    return even + odd;
  }

  double mean(int column) {
    return shifts[column] + sums[column] / size;
  }

  double covariance(int pair) {
    return products[pair] / size
        - sums[pairs.get(pair)[0]] / size * (sums[pairs.get(pair)[1]] / size);
  }
}
