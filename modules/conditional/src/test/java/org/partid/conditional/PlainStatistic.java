package org.partid.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.Criterion;
import org.partid.moments.internal.Cholesky;

/** The paper's test as it is printed, with its sign: every moment, cube, row and draw in turn. */
final class PlainStatistic {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[][] moments;
  private final String kinds;
  private final List<double[]> cubes = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private final Conditional.Form form;
  private final Criterion criterion;
  private final int n;

  /**
   * Takes a letter for each moment: `>` or `=` if it is conditional, and `u` for a plain
   * inequality.
   */
  PlainStatistic(
      double[][] moments,
      String kinds,
      List<double[]> given,
      int finest,
      Conditional.Form form,
      Criterion criterion) {
    this.moments = moments;
    this.kinds = kinds;
    this.form = form;
    this.criterion = criterion;
    n = moments[0].length;
    List<double[]> uniform = uniform(given);
    double total = IntStream.rangeClosed(1, finest).mapToDouble(r -> 1.0 / (r * r + 100)).sum();
    for (int r = 1; r <= finest; r++) {
      int side = 2 * r;
      int count = given.size() == 1 ? side : side * side;
      for (int cube = 0; cube < count; cube++) {
        int[] corner = {cube % side, cube / side};
        cubes.add(
            IntStream.range(0, n)
                .mapToDouble(
                    i ->
                        IntStream.range(0, given.size())
                                .allMatch(v -> Math.ceil(uniform.get(v)[i] * side) == corner[v] + 1)
                            ? 1
                            : 0)
                .toArray());
        weights.add(1.0 / (r * r + 100) / count / total);
      }
    }
  }

  /** One or two covariates, times the inverse of the upper Cholesky factor [[p, q], [0, s]]. */
  private List<double[]> uniform(List<double[]> given) {
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    double[] first = given.get(0);
    double[] second = given.get(given.size() - 1);
    double p = Math.sqrt(covariance(ones, first, first));
    double q = covariance(ones, first, second) / p;
    double s = Math.sqrt(covariance(ones, second, second) - q * q);
    double[] u = Arrays.stream(first).map(v -> (v - mean(ones, first)) / p).toArray();
    double[] v =
        IntStream.range(0, n)
            .mapToDouble(i -> (second[i] - mean(ones, second) - q * u[i]) / s)
            .toArray();
    return Stream.of(u, v)
        .limit(given.size())
        .map(z -> Arrays.stream(z).map(NORMAL::cumulativeProbability).toArray())
        .toList();
  }

  private static double mean(double[] counts, double[] values) {
    return IntStream.range(0, counts.length).mapToDouble(i -> counts[i] * values[i]).sum()
        / Arrays.stream(counts).sum();
  }

  private static double covariance(double[] counts, double[] a, double[] b) {
    double first = mean(counts, a);
    double second = mean(counts, b);
    return mean(
        counts,
        IntStream.range(0, a.length).mapToDouble(i -> (a[i] - first) * (b[i] - second)).toArray());
  }

  private double[][] floored(double[] counts, double[][] products) {
    double[][] sigma = new double[moments.length][moments.length];
    for (int j = 0; j < sigma.length; j++) {
      for (int l = 0; l < sigma.length; l++) {
        sigma[j][l] =
            covariance(counts, products[j], products[l])
                + (j == l ? 0.05 * covariance(counts, moments[j], moments[j]) : 0);
      }
    }
    return sigma;
  }

  /**
   * Returns the statistic on a resample: recentred and shifted by so much, or for a shift of NaN,
   * as it is.
   */
  double statistic(double[] counts, double shift) {
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    double total = 0;
    for (int g = 0; g < cubes.size(); g++) {
      double[] cube = cubes.get(g);
      double[][] products = new double[moments.length][];
      Arrays.setAll(
          products,
          j ->
              IntStream.range(0, n)
                  .mapToDouble(i -> moments[j][i] * (kinds.charAt(j) == 'u' ? 1 : cube[i]))
                  .toArray());
      double[][] sample = floored(ones, products);
      double[] x = new double[moments.length];
      for (int j = 0; j < x.length; j++) {
        double scaled = Math.sqrt(n) * mean(ones, products[j]);
        boolean slack =
            kinds.charAt(j) != '='
                && scaled / Math.sqrt(sample[j][j]) > Math.sqrt(0.3 * Math.log(n));
        x[j] = Math.sqrt(Arrays.stream(counts).sum()) * mean(counts, products[j]);
        x[j] += Double.isNaN(shift) ? 0 : (slack ? shift * Math.sqrt(sample[j][j]) : 0) - scaled;
      }
      double own = function(x, floored(counts, products));
      total = form == Conditional.Form.KS ? Math.max(total, own) : total + weights.get(g) * own;
    }
    return total;
  }

  private double function(double[] x, double[][] sigma) {
    DoubleStream squares =
        IntStream.range(0, x.length)
            .mapToDouble(j -> x[j] < 0 || kinds.charAt(j) == '=' ? x[j] * x[j] / sigma[j][j] : 0);
    return switch (criterion) {
      case MAX -> squares.max().orElseThrow();
      case SUM -> squares.sum();
      case QLR -> quasiLikelihood(x, sigma);
    };
  }

  /** Equation (3.9), by trying each set of places at which t is 0. */
  private double quasiLikelihood(double[] x, double[][] sigma) {
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 1 << x.length; set++) {
      int chosen = set;
      int[] held = IntStream.range(0, x.length).filter(j -> (chosen >> j & 1) == 1).toArray();
      double[] right = Arrays.stream(held).mapToDouble(j -> x[j]).toArray();
      double[] solved =
          new Cholesky(
                  Arrays.stream(held)
                      .mapToObj(j -> Arrays.stream(held).mapToDouble(l -> sigma[j][l]).toArray())
                      .toArray(double[][]::new),
                  0)
              .solve(right);
      boolean allowed =
          IntStream.range(0, x.length)
              .filter(j -> (chosen >> j & 1) == 0)
              .allMatch(
                  j ->
                      kinds.charAt(j) != '='
                          && x[j]
                              >= IntStream.range(0, held.length)
                                  .mapToDouble(k -> sigma[j][held[k]] * solved[k])
                                  .sum());
      least =
          allowed
              ? Math.min(
                  least,
                  IntStream.range(0, held.length).mapToDouble(k -> right[k] * solved[k]).sum())
              : least;
    }
    return least;
  }
}
