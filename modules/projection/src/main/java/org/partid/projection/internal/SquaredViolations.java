package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Criterion;
import org.partid.method.TestResult;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.OrthantSession;

/**
 * Andrews and Soares's test with a quadratic function: the sum of the squared violations, or the
 * QLR distance. A search sees its square root.
 */
final class SquaredViolations implements Acceptance {
  /**
   * Kaido, Li and Rysman's footnote 9: the correlations gain what their determinant lacks of this.
   */
  private static final double LEAST_DETERMINANT = 0.012;

  private final Inversion inversion;
  private final StudentizedMoments moments;
  private final CriticalLevel level;
  private final Tuning tuning;

  SquaredViolations(Inversion inversion, CriticalLevel level) {
    this.inversion = inversion;
    this.level = level;
    moments = level.moments;
    tuning = level.tuning;
  }

  @Override
  public View read(double[] point) {
    return new View(moments.at(point, false));
  }

  /** With a ridge of at most 0.012, one row alone bounds the QLR distance from below. */
  @Override
  public double bound(double[] rows) {
    double largest = Acceptance.super.bound(rows);
    if (largest <= 0) {
      return largest;
    }
    return tuning.criterion == Criterion.QLR
        ? largest / Math.sqrt(1 + LEAST_DETERMINANT)
        : Math.sqrt(NullSet.squares(rows));
  }

  @Override
  public boolean isUneven() {
    return moments.isUneven();
  }

  @Override
  public boolean isContinuous() {
    return inversion.isContinuous();
  }

  @Override
  public boolean isCostly() {
    return tuning.criterion == Criterion.QLR || moments.isCostlyToResample(tuning.draws);
  }

  PointTest test(double[] point) {
    View view = read(point);
    double[] draws = view.squaredDraws(true);
    double criticalValue = Draws.orderStatistic(draws, tuning.rank);
    double statistic = view.squared();
    double ridge = tuning.criterion == Criterion.QLR ? view.correlations()[0][0] : 1;
    return new PointTest(
        point,
        statistic,
        criticalValue,
        Draws.tail(draws, statistic),
        violations(moments, view.rows, ridge, criticalValue));
  }

  /** Returns the rows whose squares, over some variance, are alone above a critical value. */
  static List<TestResult.Violation> violations(
      StudentizedMoments moments, double[] rows, double variance, double criticalValue) {
    return moments.violations(
        row -> Math.pow(Math.max(0, StudentizedMoments.unbounded(rows[row])), 2) / variance,
        criticalValue);
  }

  /**
   * Returns the sum of the squared positive parts in each column of some rows, which may have none.
   */
  static double[] sums(double[][] byRow, int columns) {
    double[] sums = new double[columns];
    for (double[] row : byRow) {
      for (int b = 0; b < row.length; b++) {
        sums[b] += Math.max(0, row[b]) * Math.max(0, row[b]);
      }
    }
    return sums;
  }

  /** The test at one value. For one thread. */
  final class View implements Reading {
    private final StudentizedMoments.At at;
    private final double[] rows;
    private double @Nullable [][] correlations;
    private double squared = Double.NaN;

    private View(StudentizedMoments.At at) {
      this.at = at;
      rows = moments.rows(at.values());
    }

    /**
     * Returns the model's correlations with the ridge, which those with no variance do not affect.
     */
    private double[][] correlations() {
      if (correlations == null) {
        double[][] all = inversion.model.correlations(at.point());
        int[] varying =
            IntStream.range(0, rows.length)
                .filter(row -> moments.multiplier(at.values(), row) > 0)
                .map(moments::momentIndex)
                .toArray();
        var factor = new Cholesky(part(all, varying), 0);
        double determinant =
            IntStream.range(0, varying.length)
                .mapToDouble(k -> factor.at(k, k) * factor.at(k, k))
                .reduce(1, (a, b) -> a * b);
        IntStream.range(0, all.length)
            .forEach(j -> all[j][j] += Math.max(0, LEAST_DETERMINANT - determinant));
        correlations = all;
      }
      return correlations;
    }

    private static double[][] part(double[][] matrix, int[] kept) {
      return Arrays.stream(kept)
          .mapToObj(j -> Arrays.stream(kept).mapToDouble(l -> matrix[j][l]).toArray())
          .toArray(double[][]::new);
    }

    /** Returns the function for each column of some rows; a row with no columns plays no part. */
    private double[] combine(double[][] byRow, int columns) {
      if (tuning.criterion == Criterion.SUM) {
        return sums(byRow, columns);
      }
      double[] values = new double[columns];
      // An equality's two rows are one entry, which must be 0.
      int[] kept =
          IntStream.range(0, byRow.length)
              .filter(row -> byRow[row].length > 0 && moments.sign(row) > 0)
              .toArray();
      boolean[] equalities = new boolean[kept.length];
      IntStream.range(0, kept.length)
          .forEach(k -> equalities[k] = moments.moment(kept[k]).isEquality());
      double[][] matrix =
          part(correlations(), Arrays.stream(kept).map(moments::momentIndex).toArray());
      OrthantSession session = tuning.solvers.openOrthant(equalities);
      double[] point = new double[kept.length];
      for (int b = 0; b < columns; b++) {
        for (int k = 0; k < kept.length; k++) {
          point[k] = byRow[kept[k]][b];
        }
        values[b] = session.squaredDistance(matrix, point);
      }
      return values;
    }

    double squared() {
      if (Double.isNaN(squared)) {
        double largest = Arrays.stream(rows).max().orElseThrow();
        double[][] varying =
            Arrays.stream(rows)
                .mapToObj(
                    row -> row == -StudentizedMoments.CERTAIN ? new double[0] : new double[] {row})
                .toArray(double[][]::new);
        squared =
            largest <= CriticalLevel.ROUNDING
                ? 0
                : largest == StudentizedMoments.CERTAIN
                    ? Double.POSITIVE_INFINITY
                    : combine(varying, 1)[0];
      }
      return squared;
    }

    double[] squaredDraws(boolean selecting) {
      return combine(level.shifted(at, selecting), tuning.draws);
    }

    /** Where nothing is violated, the largest row carries the statistic on below 0. */
    @Override
    public double statistic() {
      return squared() > 0
          ? StudentizedMoments.bounded(Math.sqrt(squared()))
          : Math.min(0, bound(rows));
    }

    @Override
    public double[] rows() {
      return rows;
    }

    @Override
    public double[] units() {
      return moments.units(at.values());
    }

    @Override
    public double[] scales() {
      return moments.scales(at.values());
    }

    @Override
    public double[] pieces() {
      return new double[] {statistic()};
    }

    @Override
    public double level() {
      return Math.sqrt(Draws.orderStatistic(squaredDraws(true), tuning.rank));
    }

    @Override
    public double[] draws() {
      return Arrays.stream(squaredDraws(true)).map(Math::sqrt).toArray();
    }

    @Override
    public double ceiling() {
      return Math.sqrt(Draws.orderStatistic(squaredDraws(false), tuning.rank));
    }
  }
}
