package org.partid.solver;

import java.util.Arrays;
import java.util.List;

/** Finds units for the variables in which some rows' entries are of like size. */
final class Balance {
  private static final int PASSES = 6;

  private Balance() {}

  /**
   * Returns each variable's unit, a power of two, by geometric means of rows and of columns in
   * turn.
   */
  static double[] units(List<double[]> rows, int dimension) {
    // A row with one entry says nothing of how the variables compare.
    List<double[]> logs =
        rows.stream()
            .filter(row -> Arrays.stream(row).filter(entry -> entry != 0).count() > 1)
            .map(row -> Arrays.stream(row).map(entry -> Math.log(Math.abs(entry))).toArray())
            .toList();
    double[] logUnits = new double[dimension];
    for (int pass = 0; pass < PASSES; pass++) {
      double[] sums = new double[dimension];
      int[] counts = new int[dimension];
      for (double[] row : logs) {
        double mean = mean(row, logUnits);
        for (int i = 0; i < dimension; i++) {
          if (Double.isFinite(row[i])) {
            sums[i] += mean - row[i];
            counts[i]++;
          }
        }
      }
      Arrays.setAll(logUnits, i -> sums[i] / Math.max(1, counts[i]));
    }
    return Arrays.stream(logUnits)
        .map(log -> Math.scalb(1.0, (int) Math.round(log / Math.log(2))))
        .toArray();
  }

  private static double mean(double[] row, double[] logUnits) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < row.length; i++) {
      if (Double.isFinite(row[i])) {
        sum += row[i] + logUnits[i];
        count++;
      }
    }
    return sum / count;
  }
}
