package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.InputException;
import org.partid.data.Table;

class FirstStageTest {
  private static final Table DATA = Models.random(4, 200);
  private static final double[] AT = {0.3, -0.2};

  private static Model model(String starts, String objective, String moment) {
    return Model.parse(
        Models.text(moment)
            + "first-stage:\n  parameters: {"
            + starts
            + "}\n  maximize: "
            + objective
            + "\n",
        DATA);
  }

  private static double[] column(String name) {
    return IntStream.range(0, DATA.rows()).mapToDouble(DATA.find(name).get(0)::number).toArray();
  }

  private static double slope(IntToDoubleFunction weight) {
    double[] x = column("x");
    double[] y = column("y");
    ToDoubleFunction<IntToDoubleFunction> sum =
        term ->
            IntStream.range(0, x.length)
                .mapToDouble(i -> weight.applyAsDouble(i) * term.applyAsDouble(i))
                .sum();
    double mean = sum.applyAsDouble(i -> x[i]) / sum.applyAsDouble(i -> 1);
    return sum.applyAsDouble(i -> (x[i] - mean) * y[i])
        / sum.applyAsDouble(i -> (x[i] - mean) * x[i]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1, 1e8})
  void leastSquaresWithItsInfluencesAndResamplesInAnyUnits(double unit) {
    FirstStage.Fit fit =
        model("c: 0, s: 0", "E[-(y - c - s*x*%1$s)^2 / %1$s]".formatted(unit), "E[y] <= a + b + s")
            .firstStage()
            .orElseThrow()
            .fit(AT);
    assertEquals(slope(i -> 1), fit.estimates()[1] * unit, 1e-10);
    assertEquals(
        200 * (slope(i -> i == 7 ? 1.0001 : 1) - slope(i -> i == 7 ? 0.9999 : 1)) / 0.0002,
        fit.influences()[1][7] * unit,
        1e-5);
    for (Resamples resamples :
        List.of(
            Resamples.of(Design.plain(200), 3), Resamples.subsamples(Design.plain(200), 12, 3))) {
      byte[] counts = resamples.counts(5);
      assertEquals(slope(i -> counts[i]), fit.in(resamples, 5).orElseThrow()[3] * unit, 1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "4, 1", "-30, 1", "0, 1e7"})
  void aLogitFromFarStartsMeetsItsScoreEquations(double start, double unit) {
    String p = "1 / (1 + exp(-c - s*x*%s))".formatted(unit);
    Model model =
        model(
            "c: " + start + ", s: 0",
            "E[log(if(d, %1$s, 1 - %1$s))]".formatted(p),
            "E[(d - " + p + ") * x] = 0 * (a + b)");
    assertEquals(0, model.evaluate(AT).mean(0), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2000 + 10*x", "1e3 + x"})
  void aYearAndItsSquareFitAsTheirCentredFormsDo(String year) {
    for (String objective : List.of("E[-(y - %s)^2]", "E[log(pnorm(if(d, 1, -1) * (%s)))]")) {
      Function<String, Double> fit =
          z -> {
            String index = "(c + s*(%1$s) + t*(%1$s)^2)".formatted(z);
            return model(
                    "c: 0, s: 0, t: 0",
                    objective.formatted(index),
                    "E[" + index + "^2] <= 0 * (a + b)")
                .evaluate(AT)
                .mean(0);
          };
      assertEquals(fit.apply("x"), fit.apply(year), 1e-6);
    }
  }

  @Test
  void gradientsFollowAnEstimateThatMovesWithTheParameters() {
    Model model = model("s: 0", "E[d*s - exp(s + a*x + b^2)]", "E[pnorm(s*x + b)] <= a");
    MomentValues values = model.evaluateWithGradients(AT);
    double[] byRows = new double[3];
    model
        .moments()
        .get(0)
        .excess()
        .forEachBlock(
            AT,
            (first, count, columns) ->
                Arrays.setAll(
                    byRows, c -> byRows[c] + Arrays.stream(columns[c], 0, count).sum() / 200));
    for (int i = 0; i < 2; i++) {
      double[] above = AT.clone();
      double[] below = AT.clone();
      above[i] += 1e-4;
      below[i] -= 1e-4;
      assertEquals(
          (model.evaluate(above).mean(0) - model.evaluate(below).mean(0)) / 2e-4,
          values.meanDerivative(0, i),
          1e-5);
      assertEquals(
          (model.evaluate(above).sd(0) - model.evaluate(below).sd(0)) / 2e-4,
          values.sdDerivative(0, i),
          1e-5);
      assertEquals(values.meanDerivative(0, i), byRows[1 + i], 1e-12);
    }
  }

  @Test
  void subsamplesHaveNoRepeatsAndFavourNoRow() {
    int[] times = new int[10];
    for (int draw = 0; draw < 10_000; draw++) {
      byte[] counts = Resamples.subsamples(Design.plain(10), 3, 1).counts(draw);
      assertEquals(3, IntStream.range(0, 10).filter(i -> counts[i] == 1).count());
      Arrays.setAll(times, i -> times[i] + counts[i]);
    }
    Arrays.stream(times).forEach(count -> assertEquals(3000, count, 180));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "s: 0; E[(y - s)^2]; does not converge",
        "s: 0; E[s * x]; does not converge",
        "s: 0, t: 0; E[-(y - s*x - 2*t*x)^2]; flat, or curves upwards, in `t`",
        "s: 0; E[log(pnorm(if(y > 0, 1, -1) * s * y))]; predicts the outcome perfectly",
        "s: 0; E[log(s*x) - s]; at the starting values its objective takes log(0)",
        "s: 0; E[-abs(y - s) * x]; does not converge",
        "s: 0; E[y <= s]; can jump with `s`",
        "s: 0, t: 0; E[-(y - s)^2]; does not use `t`",
        "s: 0; -(y - s)^2; a plain mean",
        "s: 0; E[-(y - s)^2 | x]; a plain mean",
        "s: zero; E[-(y - s)^2]; not a finite number",
        "s: 0, a: 0; E[-(y - s)^2]; already names a main parameter"
      })
  void whatCannotBeEstimatedIsRefusedWithItsCause(
      String starts, String objective, String expected) {
    String message =
        assertThrows(
                InputException.class,
                () -> model(starts, objective, "E[y] <= a + b + s").evaluate(AT))
            .getMessage();
    assertTrue(message.contains(expected) && message.startsWith("the model, line "), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"targets: {t: a + s}", "constraints: [a <= s]"})
  void itsEstimatesStayOutOfTargetsAndConstraints(String section) {
    assertTrue(
        assertThrows(
                InputException.class,
                () -> model("s: 0", "E[-(y - s)^2]\n" + section, "E[y] <= a + b"))
            .getMessage()
            .contains("uncounted"));
  }
}
