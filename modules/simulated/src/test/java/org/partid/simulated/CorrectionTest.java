package org.partid.simulated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.Corrections;
import org.partid.method.Criterion;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/** Each test against its plain implementation, on the same draws. */
class CorrectionTest {
  private static final int N = 60;
  private static final int DRAWS = 59;
  private final Samples data = new Samples(3, N);

  private static void assertSame(Plain.Outcome expected, TestResult found, double tolerance) {
    assertEquals(expected.statistic(), found.statistic(), tolerance);
    assertEquals(expected.criticalValue(), found.criticalValue(), tolerance);
    assertEquals(expected.pValue(), found.pValue().orElseThrow(), 1e-12);
  }

  private static void assertEachAgrees(Plain plain, Model model, int count, double... at) {
    double tolerance = plain.firstStage ? 1e-4 : 1e-9;
    Map<String, Setting> cells = CommonOptions.INSTRUMENTS.setTo("cells", "the test");
    assertSame(
        plain.resimulated(),
        Resimulated.withDefaults()
            .withOptions(cells)
            .withDraws(DRAWS)
            .withSeed(7)
            .withSimulations(count)
            .test(model, at, null),
        tolerance);
    Smoothed smoothed =
        Smoothed.withDefaults()
            .withOptions(cells)
            .withDraws(DRAWS)
            .withSeed(7)
            .withSimulations(count);
    for (boolean studentize : List.of(true, false)) {
      for (Criterion criterion : List.of(Criterion.MAX, Criterion.SUM)) {
        assertSame(
            plain.smoothed(0.07, criterion == Criterion.SUM, studentize),
            smoothed
                .withMu(0.07)
                .withCriterion(criterion)
                .withStudentizing(studentize)
                .test(model, at, null),
            tolerance);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "3, 0.62", "7, 0.3"})
  void momentsThatSeparateAgreeForEachDistribution(int count, double theta) {
    Model model =
        data.model(
            "parameters: {t: [0, 1]}\nsimulate: {a: normal, b: logistic, g: gumbel, v: uniform}",
            "t <= E[a < x]",
            "t <= E[b + 1 > x and g < 2]",
            "E[t*v*x + g] <= 0.6",
            "E[(t - a*v)^2] <= 0.7 + t");
    Plain.Moments moments =
        (i, u, unused) ->
            new double[] {
              theta - Samples.truth(u[0] < data.x[i]),
              theta - Samples.truth(u[1] + 1 > data.x[i] && u[2] < 2),
              theta * u[3] * data.x[i] + u[2] - 0.6,
              Math.pow(theta - u[0] * u[3], 2) - 0.7 - theta
            };
    assertEachAgrees(
        new Plain(N, count, DRAWS, 7, List.of("normal", "logistic", "gumbel", "uniform"), moments),
        model,
        count,
        theta);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void frequencySimulatorsAgreeInEachCell(int count) {
    Model model =
        data.model(
            """
            parameters: {b: [0, 2], r: [-1, 1]}
            simulate: {u: normal, v: normal}
            let: {w: r*u + sqrt(1 - r^2)*v}
            """,
            "E[b*x + u > 0 and not w >= 1 | c] <= E[y | c]",
            "E[(c == 1) * y] <= E[(c == 1) * (b*x + u > 0 or w > 1)]",
            "E[c == 2 and w < b] <= 0.3",
            "E[if(u < b, y, v)] <= 0.4",
            "E[y*x] = E[pnorm(b*x + w)*x]");
    NormalDistribution normal = NormalDistribution.of(0, 1);
    Plain.Moments moments =
        (i, u, unused) -> {
          double w = 0.6 * u[0] + 0.8 * u[1];
          boolean enters = 1.3 * data.x[i] + u[0] > 0;
          double low = Samples.truth(enters && w < 1) - data.y[i];
          double equality =
              data.x[i] * (data.y[i] - normal.cumulativeProbability(1.3 * data.x[i] + w));
          return new double[] {
            data.cell[i] == 0 ? low : 0,
            data.cell[i] == 1 ? low : 0,
            data.cell[i] == 2 ? low : 0,
            data.cell[i] == 1 ? data.y[i] - Samples.truth(enters || w > 1) : 0,
            Samples.truth(data.cell[i] == 2 && w < 1.3) - 0.3,
            (u[0] < 1.3 ? data.y[i] : u[1]) - 0.4,
            equality,
            -equality
          };
        };
    assertEachAgrees(
        new Plain(N, count, DRAWS, 7, List.of("normal", "normal"), moments),
        model,
        count,
        1.3,
        0.6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFirstStageIsEstimatedAgainInEachResample(boolean usesParameter) {
    double shift = usesParameter ? 0.55 : 0;
    Model model =
        data.model(
            """
            parameters: {t: [0, 1]}
            simulate: {u: normal}
            first-stage: {parameters: {m: 0}, maximize: 'E[-(y - %s - m)^2]'}
            """
                .formatted(usesParameter ? "t" : "0"),
            "t <= E[pnorm(m*x + u)]",
            "E[t*m*y + 0.1*u] <= 0.15",
            "E[pnorm(t*x + m + u)] <= 0.6");
    NormalDistribution normal = NormalDistribution.of(0, 1);
    var plain =
        new Plain(
            N,
            2,
            DRAWS,
            7,
            List.of("normal"),
            (i, u, m) ->
                new double[] {
                  0.55 - normal.cumulativeProbability(m * data.x[i] + u[0]),
                  0.55 * m * data.y[i] + 0.1 * u[0] - 0.15,
                  normal.cumulativeProbability(0.55 * data.x[i] + m + u[0]) - 0.6
                });
    plain.firstStage = true;
    plain.estimate =
        draw ->
            Plain.mean(
                    draw < 0
                        ? data.y
                        : Arrays.stream(Plain.rows(N, 7, draw))
                            .mapToDouble(i -> data.y[i])
                            .toArray())
                - shift;
    assertEachAgrees(plain, model, 2, 0.55);
  }

  /** The prediction has variance 1 / 40 and the moment's own rows almost none. */
  @Test
  void aFirstStageOnItsOwnDataWidensTheIntervalByItsError(@TempDir Path folder) throws IOException {
    double[] other = new Samples(9, 40).x;
    Path file = folder.resolve("other.csv");
    Files.writeString(
        file,
        Arrays.stream(other)
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "s\n", "")));
    var large = new Samples(4, 2000);
    Model model =
        large.model(
            "parameters: {t: [-2, 2]}\nfirst-stage: {parameters: {m: 0}, maximize: 'E[-(s - m)^2]', data: '%s'}"
                .formatted(file),
            "t <= E[m + 0.1*x]");
    double estimate = Plain.mean(other) + 0.1 * Plain.mean(large.x);
    double error = Plain.sd(other) / Math.sqrt(40);
    assertEquals(
        1.645, (Resimulated.withDefaults().interval(model, "t").upper() - estimate) / error, 0.2);
    assertEquals(
        1.645,
        (Smoothed.withDefaults().withStudentizing(false).interval(model, "t").upper() - estimate)
            / error,
        0.2);
  }

  @Test
  void aResampleThatLacksASmallCellLeavesTheCriticalValueFinite() {
    int rare = 17;
    Model model =
        data.model(
            "parameters: {t: [0, 1]}\nsimulate: {u: uniform}",
            "E[(x == %s) * (u - t - 1)] <= 0".formatted(data.x[rare]),
            "t <= E[u]");
    var plain =
        new Plain(
            N,
            2,
            DRAWS,
            7,
            List.of("uniform"),
            (i, u, unused) -> new double[] {i == rare ? u[0] - 1.55 : 0, 0.55 - u[0]});
    assertEachAgrees(plain, model, 2, 0.55);
    assertTrue(plain.resimulated().criticalValue() < 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 1e-300, 1e-9, 1e6, 1e300})
  void noMuOverflows(double mu) {
    Model model =
        data.model(
            "parameters: {t: [0, 1]}\nsimulate: {u: normal}", "t <= E[u < x]", "t <= E[u < -x]");
    Smoothed method = Smoothed.withDefaults().withDraws(DRAWS).withMu(mu);
    double[] at = {0.9};
    for (Criterion criterion : List.of(Criterion.MAX, Criterion.SUM)) {
      TestResult found = method.withCriterion(criterion).test(model, at, null);
      assertTrue(Double.isFinite(found.statistic()) && Double.isFinite(found.criticalValue()));
      assertTrue(found.rejects());
      assertFalse(method.withCriterion(criterion).test(model, new double[] {0.4}, null).rejects());
    }
    if (mu < 1) {
      assertEquals(
          Resimulated.withDefaults().withDraws(DRAWS).test(model, at, null).statistic(),
          method.test(model, at, null).statistic(),
          1e-7);
    }
  }

  /**
   * For 1{u < x} with normal u and x, a draw's noise has variance 1/6, and the probability 1/12.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 20})
  void theSharesOfNoiseAndSmoothingAreTheirClosedForms(int count) {
    Model model =
        new Samples(1, 8000)
            .model("parameters: {t: [0, 1]}\nsimulate: {u: normal}", "t <= E[u < x]", "t <= E[y]");
    Corrections found =
        Smoothed.withDefaults()
            .withDraws(9)
            .withSimulations(count)
            .test(model, new double[] {0.5}, null)
            .corrections();
    double share = 2.0 / (2 + count);
    assertEquals(share, found.noise().get(0).share(), 0.06 * share);
    assertEquals(0, found.noise().get(1).share());
    assertEquals(Math.sqrt(8000) * 0.04 * Math.log(3), found.smoothing().orElseThrow(), 1e-12);
  }

  @Test
  void aDrawInWhichAMomentIsUndefinedIsCounted() {
    Model model =
        data.model("parameters: {t: [-1, 3]}\nsimulate: {u: normal}", "t <= E[log(4 + u) + x]");
    TestResult found =
        Resimulated.withDefaults()
            .withSimulations(1)
            .withDraws(4001)
            .withSeed(2)
            .test(model, new double[] {1.2}, null);
    assertTrue(
        found.provenance().warnings().stream()
            .anyMatch(warning -> warning.contains("undefined for some simulated draw")),
        found.provenance().warnings().toString());
  }

  /**
   * With one draw, two thirds of this moment's variance is noise; counted against it, 83% would be
   * covered.
   */
  @Test
  void aLoneSimulatedMomentIsCovered() {
    long covered =
        IntStream.rangeClosed(1, 200)
            .filter(
                seed ->
                    !Resimulated.withDefaults()
                        .withDraws(99)
                        .withSimulations(1)
                        .withSeed(seed)
                        .test(
                            new Samples(1000 + seed, 200)
                                .model(
                                    "parameters: {t: [0, 1]}\nsimulate: {u: normal}",
                                    "t <= E[u < x]"),
                            new double[] {0.5},
                            null)
                        .rejects())
            .count();
    assertTrue(covered >= 194, "covered: " + covered);
  }
}
