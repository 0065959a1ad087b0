package org.partid.conditional;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Table;
import org.partid.method.Criterion;
import org.partid.method.TestResult;
import org.partid.moments.Design;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Resamples;

class CriticalValueTest {
  private static final String BOX = "a: [-5, 5], b: [-5, 5]";
  private static final double[] AT = {0.4, 0.8};

  static Stream<Object[]> variants() {
    return Arrays.stream(Conditional.Form.values())
        .flatMap(
            form ->
                Arrays.stream(Criterion.values())
                    .flatMap(
                        criterion ->
                            Stream.of(1, 2)
                                .map(variables -> new Object[] {form, criterion, variables})));
  }

  /** With one covariate the moments separate; with two they do not, and one is an equality. */
  @ParameterizedTest
  @MethodSource("variants")
  void theStatisticAndEachResampledValueAreThePrintedOnes(
      Conditional.Form form, Criterion criterion, int variables) {
    int n = 60;
    int draws = 11;
    Table data = Samples.data(variables, n);
    double[] x = Samples.column(data, "x");
    BiFunction<String, DoubleUnaryOperator, double[]> less =
        (name, fit) ->
            IntStream.range(0, n)
                .mapToDouble(i -> Samples.column(data, name)[i] - fit.applyAsDouble(x[i]))
                .toArray();
    double[][] moments = {
      Arrays.stream(less.apply("low", v -> AT[0] + AT[1] * v)).map(v -> -v).toArray(),
      variables == 1
          ? less.apply("high", v -> AT[0] + AT[1] * v)
          : less.apply("y", v -> Math.exp(AT[1] * v)),
      less.apply("w", v -> AT[0] + 1)
    };
    Model model =
        variables == 1
            ? Samples.model(data, BOX, Samples.BRACKETS, "E[w] >= a + 1")
            : Samples.model(
                data, BOX, "E[low | x, w] <= a + b*x", "E[y | w, x] = exp(b*x)", "E[w] >= a + 1");
    var plain =
        new PlainStatistic(
            moments,
            variables == 1 ? ">>u" : ">=u",
            List.of(x, Samples.column(data, "w")).subList(0, variables),
            variables == 1 ? 7 : 3,
            form,
            criterion);
    double statistic =
        plain.statistic(DoubleStream.generate(() -> 1).limit(n).toArray(), Double.NaN);
    assertTrue(statistic > 0.01);
    Map<String, Double> shifts =
        Map.of(
            "gms-bootstrap",
            Math.sqrt(0.4 * Math.log(n) / Math.log(Math.log(n))),
            "plug-in-bootstrap",
            0.0,
            "subsampling",
            Double.NaN);
    shifts.forEach(
        (critical, shift) -> {
          Resamples resamples =
              shift.isNaN()
                  ? Resamples.subsamples(Design.plain(n), 10, 5)
                  : Resamples.of(Design.plain(n), 5);
          double[] values =
              IntStream.range(0, draws)
                  .mapToObj(resamples::counts)
                  .mapToDouble(
                      counts ->
                          plain.statistic(
                              IntStream.range(0, n).mapToDouble(i -> counts[i]).toArray(), shift))
                  .sorted()
                  .toArray();
          for (String qp :
              criterion == Criterion.QLR
                  ? List.of("auto", "ojalgo", "joptimizer")
                  : List.of("auto")) {
            TestResult test =
                Samples.method("seed=5 level=0.8 uniformity=0.1 critical=" + critical + " qp=" + qp)
                    .withDraws(draws)
                    .withForm(form)
                    .withCriterion(criterion)
                    .test(model, AT, null);
            assertEquals(statistic, test.statistic(), 1e-7 * statistic, qp);
            assertEquals(
                values[9] + 0.1, test.criticalValue(), 1e-7 * values[9], critical + " " + qp);
            assertEquals(
                Arrays.stream(values).filter(v -> v >= statistic).count() / (double) draws,
                test.pValue().orElseThrow());
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "form=ks function=qlr",
        "function=sum instruments=boxes boxes=30",
        "kappa=0.5 shift=inf variance-floor=0.5"
      })
  void gaussianDrawsAgreeWithTheBootstrapInALargeSample(String options) {
    Model model =
        Samples.model(
            Samples.data(1, 6000),
            BOX,
            Samples.BRACKETS,
            "E[high | w] >= E[a + b*x + 0.5 + b^2*x | w]",
            "E[x] <= a");
    for (String kind : List.of("gms", "plug-in")) {
      Function<String, Double> value =
          route ->
              Samples.method(options + " draws=4000 level=0.8 critical=" + kind + route)
                  .test(model, new double[] {0.5, 1}, null)
                  .criticalValue();
      assertEquals(1, value.apply("-asymptotic") / value.apply("-bootstrap"), 0.08, kind);
    }
  }

  @Test
  void oneEqualityHasAChiSquaredCriticalValue() {
    Model model = Samples.model(Samples.data(1, 500), "a: [-5, 5]", "E[y] = a");
    assertEquals(
        3.8415 / 1.05,
        Samples.method("draws=200000").test(model, new double[] {3}, null).criticalValue(),
        0.05);
  }

  @Test
  void noResultDependsOnAMomentsUnitsOrOffset() {
    Table data = Samples.data(3, 200);
    for (String critical : List.of("gms-asymptotic", "gms-bootstrap")) {
      Conditional method = Samples.method("function=qlr draws=101 critical=" + critical);
      TestResult plain = method.test(Samples.model(data, BOX, Samples.BRACKETS), AT, null);
      TestResult moved =
          method.test(
              Samples.model(
                  data,
                  BOX,
                  "E[1e-9 * low | 5 + x/1e3] <= E[1e-9 * (a + b*x) | 5 + x/1e3]",
                  "E[a + 1e7 + b*x | 5 + x/1e3] <= E[high + 1e7 | 5 + x/1e3]"),
              AT,
              null);
      assertEquals(1, moved.statistic() / plain.statistic(), 1e-6);
      assertEquals(1, moved.criticalValue() / plain.criticalValue(), 1e-6);
    }
  }

  @Test
  void aMomentWithNoVarianceAtOneValueIsCertainThere() {
    Model model =
        Samples.model(Samples.data(3, 100), "a: [-99, 99]", "E[y <= a] <= 0.5", "E[y | x] <= 9");
    for (String options : List.of("", "function=qlr critical=gms-bootstrap")) {
      assertEquals(
          Double.POSITIVE_INFINITY,
          Samples.method(options).test(model, new double[] {50}, null).statistic());
      assertEquals(0, Samples.method(options).test(model, new double[] {-50}, null).statistic());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[y | x, 2*x + 1] <= a; cubes=2; collinear",
        "E[y | x > 5] <= a; cubes=2; the same in every row",
        "E[y | x, w] <= a; cubes=30; past the limit of 20,000 cubes",
        "E[y | x] <= a; critical=subsampling subsample=100; must be smaller than the 100 rows",
        "E[y | x] <= a; uniformity=0.1; add to more than 1",
        "E[y | x] <= a; critical=bootstrap; gms-bootstrap",
        "E[y | x] <= a; variance-floor=0; a positive number",
        "E[log(y) | x] <= a; cubes=2; it takes log(",
        "E[y - a | x] increasing; cubes=2; `penalized`"
      })
  void badInputNamesItsCause(String moment, String options, String expected) {
    Model model = Samples.model(Samples.data(3, 100), "a: [0, 9]", moment);
    String message =
        assertThrows(
                ModelException.class,
                () -> Samples.method(options).test(model, new double[] {1}, null))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }
}
