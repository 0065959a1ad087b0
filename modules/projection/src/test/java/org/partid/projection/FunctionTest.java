package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.Criterion;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.internal.Cholesky;

/** Plain projection with the sum of squares and the QLR distance. */
class FunctionTest {
  private static final int N = 150;
  private final Samples data = new Samples(4, N);

  /** Tries each choice of the entries that are held at 0; the others minimize freely. */
  private static double distance(double[] x, double[][] covariance, boolean lastIsEquality) {
    double least = Double.POSITIVE_INFINITY;
    for (int subset = lastIsEquality ? 1 << (x.length - 1) : 0; subset < 1 << x.length; subset++) {
      int mask = subset;
      int[] held = IntStream.range(0, x.length).filter(j -> (mask >> j & 1) == 1).toArray();
      double[] own = Arrays.stream(held).mapToDouble(j -> x[j]).toArray();
      double[] weights =
          new Cholesky(
                  Arrays.stream(held)
                      .mapToObj(
                          j -> Arrays.stream(held).mapToDouble(l -> covariance[j][l]).toArray())
                      .toArray(double[][]::new),
                  0)
              .solve(own);
      IntToDoubleFunction rest =
          j ->
              x[j]
                  - IntStream.range(0, held.length)
                      .mapToDouble(k -> covariance[j][held[k]] * weights[k])
                      .sum();
      if (Arrays.stream(own).allMatch(Double::isFinite)
          && IntStream.range(0, x.length).allMatch(j -> rest.applyAsDouble(j) <= 1e-9)) {
        least =
            Math.min(
                least, IntStream.range(0, held.length).mapToDouble(k -> own[k] * weights[k]).sum());
      }
    }
    return least;
  }

  /**
   * The first two moments are nearly collinear where the weight is small, which calls for the
   * ridge.
   */
  @ParameterizedTest
  @CsvSource({"SUM, 1, 0.1", "QLR, 1, 0.1", "QLR, 0.05, 0.1", "QLR, 1, -0.6", "SUM, 1, -0.6"})
  void theTestAgreesWithBruteForce(Criterion criterion, double weight, double t) {
    Model model =
        data.model(
            "t: [-1, 1]",
            "t <= E[x]",
            "E[t - x + %s * (y - 1) * exp(t*w)] <= 0".formatted(weight),
            "E[w] = 0.47");
    double[][] columns = new double[3][N];
    Arrays.setAll(columns[0], i -> t - data.x[i]);
    Arrays.setAll(
        columns[1], i -> t - data.x[i] + weight * (data.y[i] - 1) * Math.exp(t * data.width[i]));
    Arrays.setAll(columns[2], i -> data.width[i] - 0.47);
    double[] rows =
        Arrays.stream(columns)
            .mapToDouble(m -> Samples.mean(m) / Samples.standardError(m))
            .toArray();
    double[][] z = new double[3][];
    Arrays.setAll(
        z,
        j ->
            Arrays.stream(columns[j])
                .map(m -> (m - Samples.mean(columns[j])) / Samples.sd(columns[j]))
                .toArray());
    double[][] omega = new double[3][3];
    IntStream.range(0, 9)
        .forEach(
            k ->
                omega[k / 3][k % 3] =
                    IntStream.range(0, N).mapToDouble(i -> z[k / 3][i] * z[k % 3][i] / N).sum());
    double determinant =
        1
            + 2 * omega[0][1] * omega[0][2] * omega[1][2]
            - Math.pow(omega[0][1], 2)
            - Math.pow(omega[0][2], 2)
            - Math.pow(omega[1][2], 2);
    assertEquals(weight < 1, determinant < 0.012);
    IntStream.range(0, 3).forEach(j -> omega[j][j] += Math.max(0, 0.012 - determinant));
    double[][] metric =
        criterion == Criterion.QLR ? omega : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    var random = new SplittableRandom(1);
    double[] draws = new double[200];
    for (int b = 0; b < draws.length; b++) {
      int[] chosen = random.doubles(N).mapToInt(u -> (int) (N * u)).toArray();
      double[] process = new double[3];
      Arrays.setAll(
          process,
          j ->
              j < 2 && rows[j] < -Math.sqrt(Math.log(N))
                  ? Double.NEGATIVE_INFINITY
                  : Arrays.stream(chosen).mapToDouble(i -> z[j][i]).sum() / Math.sqrt(N));
      draws[b] = distance(process, metric, true);
    }
    Arrays.sort(draws);
    TestResult found =
        PlainProjection.withDefaults()
            .withDraws(200)
            .withCriterion(criterion)
            .test(model, new double[] {t}, null);
    assertEquals(distance(rows, metric, true), found.statistic(), 1e-8);
    assertEquals(draws[189], found.criticalValue(), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SUM", "QLR"})
  void theIntervalEndsWhereAGridDoes(Criterion criterion) {
    Model model = data.model("a: [-1, 1], b: [0, 2]", "E[x] <= a <= E[x + w]", "E[y - a*w] = b");
    PlainProjection method = PlainProjection.withDefaults().withDraws(199).withCriterion(criterion);
    Interval interval = method.interval(model, "b");
    DoublePredicate accepted =
        b ->
            IntStream.rangeClosed(-100, 100)
                .anyMatch(k -> !method.test(model, new double[] {k / 100.0, b}, null).rejects());
    assertTrue(accepted.test(interval.lower() + 0.01) && accepted.test(interval.upper() - 0.01));
    assertFalse(accepted.test(interval.lower() - 0.002) || accepted.test(interval.upper() + 0.002));
  }
}
