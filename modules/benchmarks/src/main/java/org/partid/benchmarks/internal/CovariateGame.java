package org.partid.benchmarks.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.Model;

/**
 * An entry game with independent normal shocks and a continuous covariate for each firm, whose
 * moments do not separate; and the loop that one would write for it by hand, with cube instruments.
 */
final class CovariateGame {
  static final double[] TRUTH = {0.3, 0.8, -0.9, 0.1, 0.6, -0.7};
  private static final int PARAMETERS = 6;
  private static final int CONDITIONS = 3;
  private static final int FINEST = 3;

  private static final String MODEL =
      """
      parameters: {a1: [-2, 2], b1: [-2, 2], d1: [-3, 0], a2: [-2, 2], b2: [-2, 2], d2: [-3, 0]}
      let:
        alone1: pnorm(a1 + b1*x1)
        alone2: pnorm(a2 + b2*x2)
        both1: pnorm(a1 + b1*x1 + d1)
        both2: pnorm(a2 + b2*x2 + d2)
      moments:
        - E[(not y1 and not y2) - (1 - alone1)*(1 - alone2) | x1, x2] = 0
        - E[(y1 and y2) - both1*both2 | x1, x2] = 0
        - E[(y1 and not y2) - alone1*(1 - both2) | x1, x2] <= 0
      """;

  private final double[] x1;
  private final double[] x2;
  private final double[] y1;
  private final double[] y2;

  /** Each row's cube of each size, numbered across the sizes. */
  private final int[][] cubes;

  private int cubeCount;

  CovariateGame(int rows) {
    var random = new SplittableRandom(1);
    x1 = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    x2 = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    y1 = new double[rows];
    y2 = new double[rows];
    for (int i = 0; i < rows; i++) {
      double first = TRUTH[0] + TRUTH[1] * x1[i] + random.nextGaussian();
      double second = TRUTH[3] + TRUTH[4] * x2[i] + random.nextGaussian();
      // The first firm moves first.
      y1[i] = first + (second + TRUTH[5] > 0 ? TRUTH[2] : 0) > 0 ? 1 : 0;
      y2[i] = second + y1[i] * TRUTH[5] > 0 ? 1 : 0;
    }
    cubes = new int[rows][FINEST];
    whiten();
  }

  private void whiten() {
    double[] u = centred(x1);
    double[] v = centred(x2);
    double uu = meanProduct(u, u);
    double slope = meanProduct(u, v) / uu;
    double rest = meanProduct(v, v) - slope * slope * uu;
    for (int r = 1; r <= FINEST; r++) {
      for (int i = 0; i < u.length; i++) {
        int first = (int) (2 * r * pnorm(u[i] / Math.sqrt(uu)));
        int second = (int) (2 * r * pnorm((v[i] - slope * u[i]) / Math.sqrt(rest)));
        cubes[i][r - 1] = cubeCount + 2 * r * first + second;
      }
      cubeCount += 4 * r * r;
    }
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double meanProduct(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length;
  }

  Model model() {
    return Model.parse(
        MODEL,
        Table.of(
            Column.of("x1", x1), Column.of("x2", x2), Column.of("y1", y1), Column.of("y2", y2)));
  }

  /**
   * Returns, for each cube and condition, the sums of the moment and its square, of its gradient,
   * and of their product: all that its mean, standard deviation and their gradients need.
   */
  double[][] sumByHand(double[] at) {
    double[][] sums = new double[cubeCount * CONDITIONS][2 + 2 * PARAMETERS];
    double[] terms = new double[2 + 2 * PARAMETERS];
    for (int i = 0; i < x1.length; i++) {
      double index1 = at[0] + at[1] * x1[i];
      double index2 = at[3] + at[4] * x2[i];
      double alone1 = pnorm(index1);
      double alone2 = pnorm(index2);
      double both1 = pnorm(index1 + at[2]);
      double both2 = pnorm(index2 + at[5]);
      double slope1 = dnorm(index1);
      double rivalled1 = dnorm(index1 + at[2]) * both2;
      double rivalled2 = dnorm(index2 + at[5]);
      fill(
          terms,
          i,
          (1 - y1[i]) * (1 - y2[i]) - (1 - alone1) * (1 - alone2),
          slope1 * (1 - alone2),
          0,
          dnorm(index2) * (1 - alone1),
          0);
      add(sums, i, 0, terms);
      fill(terms, i, y1[i] * y2[i] - both1 * both2, -rivalled1, 1, -both1 * rivalled2, 1);
      add(sums, i, 1, terms);
      fill(
          terms,
          i,
          y1[i] * (1 - y2[i]) - alone1 * (1 - both2),
          -slope1 * (1 - both2),
          0,
          alone1 * rivalled2,
          1);
      add(sums, i, 2, terms);
    }
    return sums;
  }

  /** Takes the moment's slope in each firm's index, and whether that firm's rival term counts. */
  private void fill(
      double[] terms,
      int row,
      double moment,
      double slope1,
      int rival1,
      double slope2,
      int rival2) {
    terms[0] = moment;
    terms[1] = moment * moment;
    terms[2] = slope1;
    terms[3] = slope1 * x1[row];
    terms[4] = slope1 * rival1;
    terms[5] = slope2;
    terms[6] = slope2 * x2[row];
    terms[7] = slope2 * rival2;
    for (int k = 0; k < PARAMETERS; k++) {
      terms[2 + PARAMETERS + k] = moment * terms[2 + k];
    }
  }

  private void add(double[][] sums, int row, int condition, double[] terms) {
    for (int cube : cubes[row]) {
      double[] sum = sums[cube * CONDITIONS + condition];
      for (int k = 0; k < 2 + 2 * PARAMETERS; k++) {
        sum[k] += terms[k];
      }
    }
  }

  private static double pnorm(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  private static double dnorm(double x) {
    return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }
}
