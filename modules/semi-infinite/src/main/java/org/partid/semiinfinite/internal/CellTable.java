package org.partid.semiinfinite.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.partid.moments.Moment;

/** Rows that were worked out from cumulative sums, one for each cell. */
final class CellTable implements Family {
  private final int[] parameters;
  private final double[] shares;
  private final boolean equality;

  /** For each row, the expression's statistic and then its derivatives'. */
  private final double[] entries;

  /** A statistic of one column, for one row. */
  interface Statistic {
    double of(AtomSums column, int row);
  }

  CellTable(Moment moment, List<AtomSums> columns, double[] shares, Statistic statistic) {
    parameters = moment.excess().parameters();
    equality = moment.isEquality();
    this.shares = shares;
    entries = new double[shares.length * columns.size()];
    Arrays.setAll(entries, k -> statistic.of(columns.get(k % columns.size()), k / columns.size()));
  }

  @Override
  public int rows() {
    return shares.length;
  }

  @Override
  public double row(int row, double[] coefficients) {
    Arrays.fill(coefficients, 0);
    int first = row * (1 + parameters.length);
    for (int k = 0; k < parameters.length; k++) {
      coefficients[parameters[k]] = entries[first + 1 + k];
    }
    return 0 - entries[first];
  }

  @Override
  public void screen(double[] point, double[] radius, double weight, IntConsumer candidates) {
    int width = 1 + parameters.length;
    double[] factors = new double[width];
    double[] doubts = new double[width];
    for (int c = 0; c < width; c++) {
      factors[c] = c == 0 ? weight : point[parameters[c - 1]];
      doubts[c] = ROUNDING * Math.abs(factors[c]) + (c == 0 ? 0 : radius[parameters[c - 1]]);
    }
    for (int row = 0; row < shares.length; row++) {
      double most = 0;
      for (int c = 0; c < width; c++) {
        double entry = entries[row * width + c];
        most += factors[c] * entry + doubts[c] * Math.abs(entry);
      }
      if (most >= 0 || equality) {
        candidates.accept(row);
      }
    }
  }

  @Override
  public boolean isEquality(int row) {
    return equality;
  }

  @Override
  public double share(int row) {
    return shares[row];
  }

  @Override
  public boolean isFinite() {
    return Arrays.stream(entries).allMatch(Double::isFinite);
  }
}
