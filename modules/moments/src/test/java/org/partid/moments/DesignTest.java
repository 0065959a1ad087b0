package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.internal.Draws;

/** Resamples and gradients under weights, clusters and blocks. */
class DesignTest {
  private static final int N = 60;
  private final double[] x = new SplittableRandom(1).doubles(N, -1, 1).toArray();
  private final double[] w = new SplittableRandom(2).doubles(N, 0, 3).toArray();
  private final double[] g = IntStream.range(0, N).mapToDouble(i -> 100 - (i * i) % 23).toArray();
  private final List<Double> order = Arrays.stream(g).boxed().distinct().toList();

  private Model model(Sampling.Scheme scheme, String more, String... moments) {
    return Model.parse(
            Models.text(moments) + more,
            Table.of(Column.of("x", x), Column.of("w", w), Column.of("g", g)))
        .with(
            Sampling.withDefaults()
                .withWeights(new Setting("w", ""))
                .withCluster(new Setting("g", ""))
                .withScheme(scheme)
                .withBlockLength(5));
  }

  private double mean(IntToDoubleFunction count, IntToDoubleFunction value) {
    return IntStream.range(0, N)
            .mapToDouble(i -> count.applyAsDouble(i) * w[i] * value.applyAsDouble(i))
            .sum()
        / IntStream.range(0, N).mapToDouble(i -> count.applyAsDouble(i) * w[i]).sum();
  }

  @ParameterizedTest
  @CsvSource({"BOOTSTRAP, 1", "BLOCK, 5"})
  void aResampleDrawsWholeClustersInTheirOrderOfAppearance(Sampling.Scheme scheme, int length) {
    String stage = "\nfirst-stage: {parameters: {m: 0}, maximize: 'E[-(x - m)^2]'}";
    double[] at = {0.5, 1};
    Resampling plain = model(scheme, "", "E[a*x] <= b", "E[exp(a*x)] <= b").resample(4, 9);
    Resampling staged = model(scheme, stage, "E[(x - m)^2] <= b").resample(4, 9);
    var stream = new SplittableRandom(4);
    int n = order.size();
    for (int draw = 0; draw < 9; draw++) {
      int[] counts = new int[n];
      for (int place = 0; place < n; place += length) {
        int start = (int) (n * stream.nextDouble());
        IntStream.range(0, Math.min(length, n - place)).forEach(k -> counts[(start + k) % n]++);
      }
      IntToDoubleFunction count = i -> counts[order.indexOf(g[i])];
      double[] expected = {
        mean(count, i -> 0.5 * x[i]) - mean(i -> 1, i -> 0.5 * x[i]),
        mean(count, i -> Math.exp(0.5 * x[i])) - mean(i -> 1, i -> Math.exp(0.5 * x[i]))
      };
      assertArrayEquals(
          expected,
          new double[] {plain.deviations(at)[0][draw], plain.deviations(at)[1][draw]},
          1e-13);
      assertArrayEquals(expected, plain.draw(draw).apply(at), 1e-13);
      ToDoubleFunction<IntToDoubleFunction> variance =
          c -> mean(c, i -> x[i] * x[i]) - Math.pow(mean(c, i -> x[i]), 2);
      assertEquals(
          variance.applyAsDouble(count) - variance.applyAsDouble(i -> 1),
          staged.draw(draw).apply(at)[0],
          1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"BOOTSTRAP", "BLOCK"})
  void gradientsAreNumericalDerivatives(Sampling.Scheme scheme) {
    Model model = model(scheme, "", "E[a*x + b*x^2] <= 1", "E[exp(a*x) * pnorm(b + x)] <= b");
    MomentValues exact = model.evaluateWithGradients(new double[] {0.5, 1});
    for (int i = 0; i < 2; i++) {
      MomentValues up = model.evaluate(new double[] {0.5 + (1 - i) * 1e-6, 1 + i * 1e-6});
      MomentValues down = model.evaluate(new double[] {0.5 - (1 - i) * 1e-6, 1 - i * 1e-6});
      for (int j = 0; j < 2; j++) {
        assertEquals((up.mean(j) - down.mean(j)) / 2e-6, exact.meanDerivative(j, i), 1e-8);
        assertEquals((up.sd(j) - down.sd(j)) / 2e-6, exact.sdDerivative(j, i), 1e-8);
      }
    }
  }

  @Test
  void multipliersHaveTheSamplesVariance() {
    Model model = model(Sampling.Scheme.MULTIPLIER, "", "E[exp(a*x)] <= b");
    double[] at = {1, 1};
    assertEquals(
        1,
        Math.sqrt(order.size())
            * Draws.sd(model.resample(1, 20_000).deviations(at)[0])
            / model.evaluate(at).sd(0),
        0.015);
  }

  @Test
  void aWeightedQuantileInterpolatesBetweenTheMiddlesOfTheWeights() {
    Table table = Table.of(Column.of("x", 30, 10, 20, 99), Column.of("w", 1, 1, 3, 0));
    Model model =
        Model.parse(
                Models.text(
                    "E[x - x] + quantile(x, 0.25) <= 0",
                    "E[x - x] + median(x) <= 0",
                    "E[x - x] + sd(x) <= 0"),
                table)
            .with(Sampling.withDefaults().withWeights(new Setting("w", "")));
    MomentValues values = model.evaluate(new double[2]);
    assertArrayEquals(
        new double[] {15, 20, Math.sqrt(40)},
        IntStream.range(0, 3).mapToDouble(values::mean).toArray(),
        1e-12);
  }
}
