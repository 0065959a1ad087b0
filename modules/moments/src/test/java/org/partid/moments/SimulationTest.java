package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;

/** Simulated variables, as the methods that treat them as data see them. */
class SimulationTest {
  private static final double[] X = new SplittableRandom(1).doubles(300, -1, 1).toArray();

  private static Model model(String more, String... moments) {
    String list = Arrays.stream(moments).map(m -> "  - " + m + "\n").collect(Collectors.joining());
    return Model.parse(
        "parameters: {b: [0, 2]}\nmoments:\n" + list + more,
        Table.of(
            Column.of("x", X),
            Column.of("gaps", Arrays.stream(X).map(x -> x > 0.5 ? Double.NaN : x).toArray())));
  }

  private static Model drawn(String shock, int count, String... moments) {
    return model("simulate: {u: " + shock + "}", moments)
        .with(Sampling.withDefaults().withSimulations(count, 1));
  }

  private static double[] rows(Model model, int moment, double b) {
    return model.rows().values(new double[] {b})[moment];
  }

  @ParameterizedTest
  @CsvSource({"normal, qnorm(u)", "logistic, log(u / (1 - u))", "gumbel, -log(-log(u))"})
  void eachDistributionIsItsQuantileFunctionOfTheUniformDraws(String shock, String quantile) {
    Table table = Table.of(Column.of("x", new double[200_000]));
    BiFunction<String, String, double[]> values =
        (kind, expression) ->
            rows(
                Model.parse(
                        "parameters: {b: [0, 2]}\nsimulate: {u: %s}\nmoments: ['E[%s] <= b']"
                            .formatted(kind, expression),
                        table)
                    .with(Sampling.withDefaults().withSimulations(1, 5)),
                0,
                0);
    double[] uniform = values.apply("uniform", "u");
    assertEquals(0.5, Arrays.stream(uniform).average().orElseThrow(), 0.002);
    // The formulas magnify the rounding of a u within 1e-5 of 1 that many times.
    assertArrayEquals(values.apply("uniform", quantile), values.apply(shock, "u"), 1e-10);
  }

  @Test
  void theDrawsAreTheSameAtEveryValueAndDifferByVariableAndSeed() {
    Model model = model("simulate: {u: normal, v: normal}", "E[u + b] <= 0", "E[v] <= b");
    assertArrayEquals(
        rows(model, 0, 0), Arrays.stream(rows(model, 0, 1)).map(m -> m - 1).toArray(), 1e-15);
    assertEquals(0, model.correlations(new double[] {0})[0][1], 0.15);
    assertEquals(1 / Math.sqrt(20), model.evaluate(new double[] {0}).sd(0), 0.02);
    Model other = model.with(Sampling.withDefaults().withSimulations(20, 2));
    assertNotEquals(rows(model, 0, 0)[0], rows(other, 0, 0)[0]);
  }

  @Test
  void meansAndGradientsApproachTheirIntegrals() {
    double[] at = {0.7};
    MomentValues found =
        drawn(
                "normal",
                4000,
                "E[pnorm(b*x + u)] <= 0",
                "E[(b*x + u)^2] <= 0",
                "E[b*x + 1 > u] <= 0")
            .evaluateWithGradients(at);
    MomentValues exact =
        model("", "E[pnorm(b*x / sqrt(2))] <= 0", "E[(b*x)^2 + 1] <= 0", "E[pnorm(b*x + 1)] <= 0")
            .evaluateWithGradients(at);
    for (int j = 0; j < 3; j++) {
      assertEquals(exact.mean(j), found.mean(j), 0.004);
      assertEquals(exact.sd(j), found.sd(j), 0.004);
      assertEquals(j < 2 ? exact.meanDerivative(j, 0) : 0, found.meanDerivative(j, 0), 0.004);
    }
  }

  @Test
  void structureIsFoundThroughTheAverage() {
    List<Moment> moments =
        drawn(
                "normal",
                3,
                "b <= E[u < x]",
                "E[(b - u*x)^2] <= 1",
                "E[u < b] <= 1",
                "E[exp(b*u)] <= 2")
            .moments();
    assertEquals(
        List.of(true, true, false, false), moments.stream().map(Moment::isSeparable).toList());
    assertEquals(
        List.of(true, true, false, true), moments.stream().map(Moment::isContinuous).toList());
    assertEquals(
        List.of(true, false, false, false), moments.stream().map(Moment::isLinear).toList());
    assertTrue(moments.stream().noneMatch(Moment::isConstant));
  }

  @Test
  void logicOnDrawsKeepsItsRulesForInfinitiesAndBranchesNotTaken() {
    Model model =
        drawn(
            "normal",
            5,
            "E[if(u > b, log(u - b), 0)] <= 0",
            "E[(u > b) * log(max(u - b, 1e-300))] <= 0",
            "E[u > b and sqrt(u - b) < 1] <= 0",
            "E[u > b and u < b + 1] <= 0",
            "E[abs(u) / 0 <= inf] <= b");
    assertArrayEquals(rows(model, 1, 0.3), rows(model, 0, 0.3), 1e-15);
    assertArrayEquals(rows(model, 3, 0.3), rows(model, 2, 0.3));
    assertEquals(1, model.evaluate(new double[] {0}).mean(4));
  }

  @Test
  void aRowIsDroppedIfAnyDrawCouldNeedItsMissingValue() {
    assertEquals(
        Arrays.stream(X).filter(x -> x <= 0.5).count(),
        drawn("normal", 1, "E[if(u > 3, gaps, 0)] <= b").observations());
    assertEquals(
        X.length, drawn("normal", 1, "E[if(missing(gaps), u, gaps*u)] <= b").observations());
  }

  @Test
  void anUndefinedDrawIsTracedToItsOperation() {
    String message =
        drawn("normal", 50, "E[log(u + 3 + b)] <= 0")
            .whyUndefined(0, new double[] {0})
            .getMessage();
    assertTrue(message.contains("log(-"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          simulate: {u: cauchy};  E[u] <= b;           the distribution `cauchy` is unknown
          simulate: {u: Normal};  E[u] <= b;           Did you mean `normal`
          simulate: [u];          E[u] <= b;           u: normal
          simulate: {x: normal};  E[x] <= b;           both a simulated variable and a column
          simulate: {b: normal};  E[x] <= b;           already names a parameter
          simulate: {u: normal};  E[x] <= b + u;       outside E[...]
          simulate: {u: normal};  E[x | u > 0] <= b;   must come from the data alone
          simulate: {u: normal};  E[x] <= b + mean(u); summarizes data alone
          """)
  void aMisplacedSimulationIsRefused(String section, String moment, String cause) {
    String message = assertThrows(InputException.class, () -> model(section, moment)).getMessage();
    assertTrue(message.contains(cause) && message.contains("line"), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let: {u: 1}",
        "constraints: [b <= u]",
        "targets: {t: b + u}",
        "first-stage: {parameters: {m: 0}, maximize: 'E[-(x + u - m)^2]'}"
      })
  void otherSectionsCannotUseADraw(String section) {
    String message =
        assertThrows(
                InputException.class,
                () -> model("simulate: {u: normal}\n" + section, "E[x + u] <= b"))
            .getMessage();
    assertTrue(message.contains("simulated variable"), message);
  }
}
