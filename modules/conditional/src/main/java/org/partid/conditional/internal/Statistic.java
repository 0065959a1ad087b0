package org.partid.conditional.internal;

import java.util.Arrays;
import org.partid.conditional.Conditional;
import org.partid.method.Criterion;
import org.partid.moments.internal.Vectors;
import org.partid.solver.OrthantSession;
import org.partid.solver.Solvers;

/**
 * The function S, and its mean or its largest value over the instruments, for many draws at once.
 */
final class Statistic {
  /**
   * Gives the first argument of S for one moment and cell, in each draw, positive where violated.
   */
  interface Values {
    double[] of(int cell, int moment);
  }

  private final TestOptions options;
  private final boolean[] equalities;
  private final Solvers solvers;

  Statistic(TestOptions options, boolean[] equalities, Solvers solvers) {
    this.options = options;
    this.equalities = equalities;
    this.solvers = solvers;
  }

  /** Returns the statistic in each draw. The covariances are each draw's, or the same for all. */
  double[] of(Layout layout, Values values, Covariances covariances, int draws) {
    double[] total = new double[draws];
    double[] own = new double[draws];
    for (Layout.Instrument instrument : layout.instruments) {
      ofOne(instrument, values, covariances, own);
      combine(total, instrument.weight(), own);
    }
    return total;
  }

  void combine(double[] total, double weight, double[] own) {
    if (options.form == Conditional.Form.CVM) {
      Loops.add(total, weight, own);
    } else {
      Vectors.raise(total, 1, own);
    }
  }

  /** Writes S for one instrument. */
  void ofOne(Layout.Instrument instrument, Values values, Covariances covariances, double[] own) {
    Arrays.fill(own, 0);
    int[] moments = instrument.moments();
    int[] cells = instrument.cells();
    if (options.criterion == Criterion.QLR && moments.length > 1) {
      distances(instrument, values, covariances, own);
      return;
    }
    for (int k = 0; k < moments.length; k++) {
      double[] squares =
          squares(
              values.of(cells[k], moments[k]),
              covariances.variance(cells[k], moments[k]),
              equalities[moments[k]]);
      if (options.criterion == Criterion.SUM) {
        Loops.add(own, 1, squares);
      } else {
        Vectors.raise(own, 1, squares);
      }
    }
  }

  /** A moment with no variance is certain: it adds nothing if it holds, and is infinite if not. */
  private static double[] squares(double[] values, double[] variances, boolean equality) {
    double least = equality ? Double.NEGATIVE_INFINITY : 0;
    double[] squares = new double[values.length];
    double[] divisors = variances;
    if (variances.length < values.length) {
      divisors = new double[values.length];
      Arrays.fill(divisors, variances[0]);
    }
    for (int b = 0; b < squares.length; b++) {
      double violation = Math.max(least, values[b]);
      squares[b] = violation * violation / (divisors[b] + Double.MIN_NORMAL);
    }
    return squares;
  }

  private void distances(
      Layout.Instrument instrument, Values values, Covariances covariances, double[] own) {
    int[] moments = instrument.moments();
    int[] cells = instrument.cells();
    int size = moments.length;
    double[][] x = new double[size][];
    double[][][] entries = new double[size][size][];
    boolean[] equal = new boolean[size];
    for (int k = 0; k < size; k++) {
      equal[k] = equalities[moments[k]];
      x[k] = values.of(cells[k], moments[k]);
      entries[k][k] = covariances.variance(cells[k], moments[k]);
      for (int l = 0; l < k; l++) {
        entries[k][l] = covariances.between(cells[k], moments[k], cells[l], moments[l]);
      }
    }
    OrthantSession session = solvers.openOrthant(equal);
    double[][] correlation = new double[size][size];
    double[] sds = new double[size];
    double[] point = new double[size];
    for (int b = 0; b < own.length; b++) {
      if (b < entries[0][0].length) {
        correlate(entries, b, sds, correlation);
      }
      double doubt = 0;
      for (int k = 0; k < size; k++) {
        point[k] = sds[k] > 0 ? x[k][b] / sds[k] : 0;
        boolean holds = x[k][b] == 0 || (x[k][b] < 0 && !equal[k]);
        doubt +=
            Double.isNaN(x[k][b]) ? Double.NaN : sds[k] > 0 || holds ? 0 : Double.POSITIVE_INFINITY;
      }
      own[b] = doubt == 0 ? session.squaredDistance(correlation, point) : doubt;
    }
  }

  private static void correlate(
      double[][][] entries, int draw, double[] sds, double[][] correlation) {
    for (int k = 0; k < sds.length; k++) {
      sds[k] = Math.sqrt(entries[k][k][draw]);
      correlation[k][k] = 1;
      for (int l = 0; l < k; l++) {
        correlation[k][l] = sds[k] > 0 && sds[l] > 0 ? entries[k][l][draw] / sds[k] / sds[l] : 0;
        correlation[l][k] = correlation[k][l];
      }
    }
  }
}
