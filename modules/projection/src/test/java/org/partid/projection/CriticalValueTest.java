package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.method.TestResult;
import org.partid.moments.Model;

/** The test against its definition, written out with loops and no solver. */
class CriticalValueTest {
  private static final int N = 120;
  private static final int DRAWS = 100;
  private static final double RHO = 2;

  private static final String[] CONDITIONS = {
    "E[y] <= a + b <= E[y + w/3]", "E[exp(b*x)] >= 1 + a/10", "E[(y - a) * x] = b"
  };

  /** The rows of the conditions above: the pair, an inequality, and both halves of an equality. */
  private static double[] row(Samples data, int j, double a, double b) {
    return IntStream.range(0, N)
        .mapToDouble(
            i ->
                switch (j) {
                  case 0 -> data.y[i] - a - b;
                  case 1 -> a + b - data.y[i] - data.width[i] / 3;
                  case 2 -> 1 + a / 10 - Math.exp(b * data.x[i]);
                  default -> (j == 3 ? 1 : -1) * ((data.y[i] - a) * data.x[i] - b);
                })
        .toArray();
  }

  private static double ratio(double[] values) {
    return Samples.mean(values) / Samples.sd(values);
  }

  /** Returns each draw's level for the target a + 2b, along whose level set lambda is (-2t, t). */
  private static double[] drawLevels(
      Samples data, double a, double b, MomentSelection selection, boolean calibrated) {
    double root = Math.sqrt(N);
    double[] shift = new double[5];
    double[] slope = new double[5];
    double[][] noise = new double[5][DRAWS];
    for (int j = 0; j < 5; j++) {
      double[] values = row(data, j, a, b);
      double slack = j >= 3 ? 0 : root * ratio(values) / Math.sqrt(Math.log(N));
      shift[j] =
          selection == MomentSelection.LINEAR ? Math.min(slack, 0) : slack >= -1 ? 0 : -1e300;
      slope[j] =
          (ratio(row(data, j, a - 2e-6, b + 1e-6)) - ratio(row(data, j, a + 2e-6, b - 1e-6)))
              / 2e-6;
      var stream = new SplittableRandom(1);
      for (int draw = 0; draw < DRAWS; draw++) {
        double resampled = stream.doubles(N).map(u -> values[(int) (N * u)]).sum() / N;
        noise[j][draw] = root * (resampled - Samples.mean(values)) / Samples.sd(values);
      }
    }
    if (calibrated && shift[0] == 0 && shift[1] == 0) {
      slope[1] = -slope[0];
      Arrays.setAll(noise[1], draw -> -noise[0][draw]);
    }
    // The rho-box, the side b >= 0 of the parameter box, and the constraint b <= a.
    double least = calibrated ? Math.max(-RHO / 2, -root * b) : 0;
    double most = calibrated ? Math.min(RHO / 2, root * (a - b) / 3) : 0;
    return IntStream.range(0, DRAWS)
        .mapToDouble(
            draw ->
                minimizeConvex(
                    t ->
                        IntStream.range(0, 5)
                            .mapToDouble(j -> noise[j][draw] + shift[j] + slope[j] * t)
                            .max()
                            .orElseThrow(),
                    least,
                    most))
        .map(level -> Math.max(0, level))
        .sorted()
        .toArray();
  }

  private static double minimizeConvex(DoubleUnaryOperator function, double least, double most) {
    double left = least;
    double right = most;
    while (right - left > 1e-10) {
      double third = (right - left) / 3;
      if (function.applyAsDouble(left + third) < function.applyAsDouble(right - third)) {
        right -= third;
      } else {
        left += third;
      }
    }
    return function.applyAsDouble(left);
  }

  @Property(tries = 80, seed = "1")
  void matchesTheDefinition(
      @ForAll long seed, @ForAll MomentSelection selection, @ForAll boolean calibrated) {
    var data = new Samples(seed, N);
    var random = new SplittableRandom(seed).split();
    double b = random.nextDouble(0.02, 0.6);
    double a = b + random.nextDouble(0.7);
    Model model =
        data.modelWith(
            "constraints: [b <= a]\ntargets: {t: a + 2*b}", "a: [-5, 5], b: [0, 5]", CONDITIONS);
    Projection<?> method =
        calibrated
            ? CalibratedProjection.withDefaults().withRho(RHO)
            : PlainProjection.withDefaults();
    // 0.55 x 100 is above 55 in binary arithmetic.
    TestResult result =
        method
            .withLevel(0.55)
            .withDraws(DRAWS)
            .withMomentSelection(selection)
            .test(model, new double[] {a, b}, model.target("t"));

    double statistic =
        IntStream.range(0, 5)
            .mapToDouble(j -> Math.sqrt(N) * ratio(row(data, j, a, b)))
            .max()
            .orElseThrow();
    double[] levels = drawLevels(data, a, b, selection, calibrated);
    assertEquals(statistic, result.statistic(), 1e-10);
    assertEquals(levels[54], result.criticalValue(), 1e-7);
    assertEquals(
        Arrays.stream(levels).filter(level -> level >= statistic).count() / 100.0,
        result.pValue().orElseThrow());
    assertEquals(statistic > levels[54], result.rejects());
  }

  @ParameterizedTest
  @CsvSource({"10, 3, 4.2", "100, 10, 8.4", "1, 1, 2.576", "1, 2, 2.806"})
  void theDefaultRhoIsThePapers(int moments, int parameters, double rho) {
    String box =
        IntStream.range(0, parameters)
            .mapToObj(i -> "p" + i + ": [0, 1]")
            .collect(Collectors.joining(", "));
    Model model =
        new Samples(1, 20)
            .model(box, "for: {j: 1.." + moments + "}\n    moments:\n      - E[y] <= j*p0");
    Object used =
        CalibratedProjection.withDefaults().check(model, model.targets()).options().get("rho");
    assertEquals(rho, (Double) used, parameters > 2 ? 0.05 : 0.001);
  }

  @Test
  void aMomentWithoutVarianceAtOnePointIsCertainThere() {
    Model model = new Samples(1, 50).model("m: [-100, 100]", "E[y <= m] = 0.5");
    TestResult result = PlainProjection.withDefaults().test(model, new double[] {-90}, null);
    assertTrue(result.rejects());
    assertEquals(Double.POSITIVE_INFINITY, result.statistic());
  }
}
