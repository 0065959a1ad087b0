package org.partid.conditional;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;

class FirstStageErrorTest {
  private static final String SLOPE =
      "first-stage:\n  parameters: {c: 0, s: 0}\n  maximize: E[-(y - c - s*x)^2]\n";

  private static double critical(Model model, String route, double... at) {
    return Samples.method("draws=2000 level=0.8 critical=gms-" + route)
        .test(model, at, null)
        .criticalValue();
  }

  @Test
  void bothRoutesCarryTheErrorOfAnEstimateFromTheSameData() {
    Table data = Samples.data(1, 3000);
    String text = Samples.text("a: [-5, 5]", "E[y - a - s*x | x] = 0");
    Model model = Model.parse(text + SLOPE, data);
    double slope = model.firstStage().orElseThrow().fit(new double[1]).estimates()[1];
    Model known = Model.parse(text + "let: {s: " + slope + "}", data);
    assertEquals(
        Samples.method("").test(known, new double[] {1}, null).statistic(),
        Samples.method("").test(model, new double[] {1}, null).statistic(),
        1e-9);
    assertEquals(1, critical(model, "asymptotic", 1) / critical(model, "bootstrap", 1), 0.08);
    assertTrue(critical(model, "asymptotic", 1) > 1.2 * critical(known, "asymptotic", 1));
  }

  /**
   * The estimate's variance is four times the moment's, so the statistic is five times a
   * chi-square.
   */
  @Test
  void anEstimateFromOtherDataAddsItsOwnVariance(@TempDir Path folder) throws IOException {
    var random = new SplittableRandom(2);
    Files.writeString(
        folder.resolve("other.csv"),
        DoubleStream.generate(random::nextGaussian)
            .limit(1000)
            .mapToObj(v -> v + "\n")
            .collect(Collectors.joining("", "v\n", "")));
    String stage =
        "let: {u: y - x, gap: v - m}\nfirst-stage:\n  data: "
            + folder.resolve("other.csv")
            + "\n  parameters: {m: 3}\n  maximize: E[-gap^2]\n";
    Model model =
        Model.parse(Samples.text("a: [-5, 5]", "E[u] = a + m") + stage, Samples.data(1, 4000));
    for (String route : List.of("asymptotic", "bootstrap")) {
      assertEquals(1, critical(model, route, 1) / (5 * 1.6424 / 1.05), 0.15, route);
    }
  }

  /** Section 9.4's game, with one regressor for each player. */
  private static Model game(int n) {
    var random = new SplittableRandom(4);
    double[][] columns = new double[4][n];
    for (int i = 0; i < n; i++) {
      columns[0][i] = random.nextGaussian();
      columns[1][i] = random.nextGaussian();
      double first = 0.5 + columns[0][i] + random.nextGaussian();
      double second = 0.5 + columns[1][i] + random.nextGaussian();
      boolean both = first > 0.6 && second > 0.6;
      columns[2][i] = both || (first > 0 && first >= second) ? 1 : 0;
      columns[3][i] = both || (second > 0 && second > first) ? 1 : 0;
    }
    String text =
        """
        parameters: {rival: [0.05, 2]}
        let:
          i1: c + s*x1
          i2: c + s*x2
          none: pnorm(-i1) * pnorm(-i2)
          both: pnorm(i1 - rival) * pnorm(i2 - rival)
        first-stage:
          parameters: {c: 0, s: 0.1}
          maximize: E[log(if(y1 + y2 == 0, none, if(y1 + y2 == 2, both, 1 - none - both)))]
        moments:
          - E[y1 * (1 - y2) | i1, i2] <= pnorm(i1) * pnorm(rival - i2)
          - E[y1 * y2 | i1, i2] = both
          - E[(1 - y1) * (1 - y2) | i1, i2] = none
        """;
    return Model.parse(
        text,
        Table.of(
            Column.of("x1", columns[0]),
            Column.of("x2", columns[1]),
            Column.of("y1", columns[2]),
            Column.of("y2", columns[3])));
  }

  @Test
  void theRoutesAgreeInTheEntryGameWhoseCovariatesAreEstimated() {
    Model model = game(2000);
    assertEquals(1, critical(model, "asymptotic", 0.6) / critical(model, "bootstrap", 0.6), 0.08);
  }

  @Test
  void theGamesIntervalHoldsTheTruthAndEndsWhereTheTestTurns() {
    Model model = game(1000);
    Conditional method = Samples.method("draws=201");
    Interval interval = method.interval(model, "rival");
    assertTrue(
        0.1 < interval.lower()
            && interval.lower() < 0.6
            && 0.6 < interval.upper()
            && interval.upper() < 1.5);
    assertFalse(method.test(model, new double[] {interval.upper()}, null).rejects());
    assertTrue(method.test(model, new double[] {interval.upper() + 0.02}, null).rejects());
  }

  @Test
  void aMomentThatJumpsWithTheEstimateNeedsResamples() {
    Model model =
        Model.parse(Samples.text("a: [0, 1]", "E[y <= c | x] <= a") + SLOPE, Samples.data(1, 100));
    assertTrue(
        assertThrows(ModelException.class, () -> critical(model, "asymptotic", 0.5))
            .getMessage()
            .contains("gms-bootstrap"));
    assertTrue(critical(model, "bootstrap", 0.5) > 0);
  }

  @Test
  void aResampleWithNoEstimateIsCountedAndRaisesTheValue() {
    String rare =
        """
        first-stage:
          parameters: {s: 0}
          maximize: E[log(pnorm(if(x > quantile(x, 0.99), -s, s)))]
        """;
    Model model =
        Model.parse(Samples.text("a: [-9, 9]", "E[y] <= a + s") + rare, Samples.data(1, 100));
    TestResult test =
        Samples.method("critical=gms-bootstrap draws=200").test(model, new double[] {0}, null);
    assertEquals(Double.POSITIVE_INFINITY, test.criticalValue());
    assertTrue(
        test.provenance()
            .warnings()
            .toString()
            .matches(".*did not converge.* up to \\d\\d of the 200 resamples.*"));
  }
}
