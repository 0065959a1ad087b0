package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Table;
import org.partid.method.Binding;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Sides;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;

class PenalizedTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final Table DATA = Samples.monotone(1, 1000);
  private static final Penalized FIXED = Penalized.withDefaults().withEpsilon(0.01);
  private static final String[] MONOTONE = {
    "E[y - b1*x1 - b2*x2 | x1] increasing", "E[y - b1*x1 - b2*x2 | x2] increasing"
  };

  private static double meanError(String name) {
    double[] values = Samples.column(DATA, name);
    double mean = Samples.mean(DATA, name);
    return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum()) / values.length;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 5})
  void theIntervalSolvesImbensAndManskisEquation(double gap) {
    Model model = Samples.model(DATA, "a: [-inf, inf]", "a", "E[y] <= a <= E[y] + " + gap);
    Interval interval = FIXED.withLevel(0.9).interval(model, "t");
    double error = meanError("y");
    double multiple = (Samples.mean(DATA, "y") - interval.lower()) / error;
    assertEquals(0.9, NORMAL.probability(-multiple, multiple + gap / error), 1e-9);
    assertEquals(Samples.mean(DATA, "y") + gap + multiple * error, interval.upper(), 1e-9);
  }

  @Test
  void eachEndAloneAndEachBoundsOwnInterval() {
    Model model = Samples.model(DATA, "a: [-inf, inf]", "a", "E[y] = a");
    Interval interval = FIXED.withSides(Sides.EACH).interval(model, "t");
    double mean = Samples.mean(DATA, "y");
    assertEquals(mean - 1.6448536270 * meanError("y"), interval.lower(), 1e-9);
    assertEquals(mean + 1.6448536270 * meanError("y"), interval.upper(), 1e-9);
    assertEquals(
        mean - 1.9599639845 * meanError("y"), Samples.estimate(interval, true).least(), 1e-9);
    assertEquals(
        mean + 1.9599639845 * meanError("y"), Samples.estimate(interval, false).most(), 1e-9);
    assertEquals(List.of(), interval.warnings());
  }

  @Test
  void theIntervalStaysInTheTargetsRangeUnlessThatIsEstimated() {
    double limit = Samples.mean(DATA, "y") + 0.01;
    String text =
        Samples.text("a: [-9, 9], b: [-9, 9]", "exp(a)", "a <= E[y]")
            + "constraints: [a <= b, b <= "
            + limit
            + "]";
    assertEquals(Math.exp(limit), FIXED.interval(Model.parse(text, DATA), "t").upper(), 1e-9);
    Interval shifted =
        FIXED.interval(Samples.model(DATA, "a: [-90, -50]", "a + E[low]", "a <= E[y]"), "t");
    assertEquals(
        -50 + Samples.mean(DATA, "low") + 1.6448536270 * meanError("low"), shifted.upper(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"'0, 1e5', a^2 - a^3/60", "'-inf, inf', dnorm(a - 4)"})
  void aRangeThatIsHardToFindTakesNoMarginAway(String box, String target) {
    Interval interval =
        FIXED
            .withSides(Sides.EACH)
            .interval(
                Samples.model(DATA, "a: [" + box + "]", target, "E[y] + 1 <= a <= E[y] + 2"), "t");
    Estimate upper = Samples.estimate(interval, true);
    assertEquals(upper.value() + 1.6448536270 * upper.standardError(), interval.upper(), 1e-9);
  }

  @Test
  void twoOptimaOnDifferentRowsAreATieThatMatters() {
    Model model =
        Samples.model(
            DATA, "a: [-9, 9]", "a^2", "E[x1 - mean(x1)] - 1 <= a <= E[9*(x2 - mean(x2))] + 1");
    assertTrue(Samples.warns(FIXED.interval(model, "t"), "not unique, so the formula"));
  }

  @Test
  void endsThatTheBoxSetsHaveNoErrorAndAnEndlessOneIsInfinite() {
    Interval boxed =
        Penalized.withDefaults()
            .interval(Samples.model(DATA, "b1: [-2, -1], b2: [-3, 0]", "b1", MONOTONE), "t");
    assertEquals(
        List.of(-2.0, -1.0, 0.0),
        List.of(boxed.lower(), boxed.upper(), Samples.estimate(boxed, true).standardError()));
    assertTrue(Samples.warns(boxed, "the box set it, not the data"));
    assertFalse(Samples.warns(boxed, "unique"));
    Interval open =
        Penalized.withDefaults()
            .interval(
                Samples.model(DATA, "b1: [-inf, inf], b2: [-inf, inf]", "b1 + b2", MONOTONE), "t");
    Estimate upper = Samples.estimate(open, true);
    assertEquals(Double.NEGATIVE_INFINITY, open.lower());
    assertEquals(upper.value() + 1.6448536270 * upper.standardError(), open.upper(), 1e-9);
  }

  @Test
  void aFreeInterceptGainsNothingFromRounding() {
    for (String shape : List.of("increasing", "associated")) {
      String moment = "E[y - 0.1*c - b*x1 | x1] " + shape;
      Model model =
          Samples.model(
              DATA,
              "b: [-inf, inf], c: [" + (shape.startsWith("inc") ? "-inf, inf]" : "0, 0]"),
              "b",
              moment);
      Model without = Samples.model(DATA, "b: [-inf, inf]", "b", moment.replace("- 0.1*c", ""));
      Interval interval = FIXED.interval(model, "t");
      assertEquals(FIXED.interval(without, "t").upper(), interval.upper(), 1e-12);
      assertFalse(Samples.warns(interval, "unique"));
    }
  }

  @Test
  void shiftingOrRescalingTheInstrumentChangesNothing() {
    String box = "b: [0, 9]";
    Interval plain =
        Penalized.withDefaults()
            .interval(Samples.model(DATA, box, "b", "E[y - b*x1 | k] increasing"), "t");
    for (String z : List.of("k * 1e-12", "k + 1e9", "k * 1e12")) {
      Interval moved =
          Penalized.withDefaults()
              .interval(Samples.model(DATA, box, "b", "E[y - b*x1 | " + z + "] increasing"), "t");
      assertEquals(plain.upper(), moved.upper(), 1e-6, z);
    }
  }

  @Test
  void epsilonIsTheStableValueWithTheLeastSquaredError() {
    Model model = Samples.model(DATA, "b1: [-10, 10], b2: [-10, 10]", "b1 + b2", MONOTONE);
    Estimate chosen = Samples.estimate(Penalized.withDefaults().interval(model, "t"), true);
    PlainProgram plain = new PlainProgram(DATA, 4).monotone(1, "y", "x1").monotone(1, "y", "x2");
    List<List<Integer>> binding = new ArrayList<>();
    double[] errors = new double[60];
    for (int k = 0; k < 60; k++) {
      Estimate.Step step = chosen.path().get(k);
      double epsilon = Math.exp(Math.log(0.005) + k * Math.log(100) / 59);
      Solution solution =
          Solvers.withDefaults()
              .solve(plain.build(LinearProgram.maximize(1, 1), epsilon, plain.equalWeights()));
      double[] duals = solution.duals();
      double[] penalties = plain.penalties(epsilon, plain.equalWeights());
      double bias =
          IntStream.range(0, duals.length).mapToDouble(r -> duals[r] * penalties[r]).sum();
      double error =
          Samples.estimate(FIXED.withEpsilon(epsilon).interval(model, "t"), true).standardError();
      assertArrayEquals(
          new double[] {epsilon, solution.objective(), bias, error},
          new double[] {step.epsilon(), step.value(), step.bias(), step.standardError()},
          1e-9);
      binding.add(IntStream.range(0, duals.length).filter(r -> duals[r] > 1e-9).boxed().toList());
      errors[k] = bias * bias + error * error;
    }
    IntPredicate stable = k -> k % 59 > 0 && Set.copyOf(binding.subList(k - 1, k + 2)).size() == 1;
    IntStream.range(0, 60)
        .forEach(k -> assertEquals(stable.test(k), chosen.path().get(k).stable(), "step " + k));
    int best =
        IntStream.range(0, 60)
            .filter(stable)
            .boxed()
            .min(Comparator.comparingDouble(k -> errors[k]))
            .orElseThrow();
    assertTrue(Set.copyOf(binding).size() > 1);
    assertEquals(chosen.path().get(best).epsilon(), chosen.epsilon());
    assertEquals(chosen.path().get(best).value(), chosen.value());
  }

  @Test
  void anEpsilonThatLeavesTheEndToTheBoxIsPointedOut() {
    Interval interval =
        Penalized.withDefaults()
            .interval(Samples.model(DATA, "b: [0, 1.7]", "b", "E[y - b*x1 | k] increasing"), "t");
    assertEquals(1.7, interval.upper());
    assertTrue(
        Samples.warns(interval, "consider setting `epsilon`"), interval.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "511, 2", "512, 3", "999, 3", "1000, 4", "8000, 9", "27000, 14"})
  void theDefaultDivisions(int rows, int divisions) {
    Model model = Samples.model(Samples.monotone(1, rows), "a: [0, 1]", "a", "E[y] <= a");
    assertEquals(divisions, FIXED.check(model, model.targets()).options().get("divisions"));
  }

  @Test
  void anInfeasibleProgramIsEmptyAndNamesTheConflict() {
    Model model = Samples.model(DATA, "a: [-9, 9]", "a", "E[high] <= a", "a <= 8", "a <= E[low]");
    for (Penalized method : List.of(FIXED, Penalized.withDefaults())) {
      Interval interval = method.interval(model, "t");
      assertEquals(Interval.Status.EMPTY, interval.status());
      List<String> named =
          interval.conflict().orElseThrow().conditions().stream().map(Binding::condition).toList();
      assertEquals(List.of("E[high] <= a", "a <= E[low]"), named);
    }
    assertEquals(1.5, FIXED.interval(model, "t").conflict().orElseThrow().relaxation(), 1e-9);
    Model nearly = Samples.model(DATA, "a: [-9, 9]", "a", "E[y] + 0.01 <= a <= E[y]");
    assertTrue(
        Samples.warns(
            Penalized.withDefaults().interval(nearly, "t"), "only the penalties reconcile"));
  }

  @ParameterizedTest
  @MethodSource("org.partid.semiinfinite.Samples#lp")
  void aKinkInTheValueIsFlaggedOnEveryBackEnd(String lp) {
    Penalized method = FIXED.withSolvers(Solvers.withDefaults().withLp(lp));
    String box = "a: [0, 9], b: [0, 9]";
    Interval tied =
        method.interval(
            Samples.model(DATA, box, "a", "a <= E[1 + x1 - mean(x1)]", "a <= E[1 + x2 - mean(x2)]"),
            "t");
    assertTrue(
        Samples.warns(tied, "degenerate, with more tight rows than it needs, so the formula"),
        tied.warnings().toString());
    Interval flat =
        method.interval(
            Samples.model(DATA, box, "a + b", "E[a * (1 + x1 - mean(x1)) + b] <= 1"), "t");
    assertTrue(Samples.warns(flat, "not unique, so the formula"), flat.warnings().toString());
    Interval twice =
        method.interval(Samples.model(DATA, box, "a", "a <= E[high]", "2*a <= E[2*high]"), "t");
    assertTrue(
        Samples.warns(twice, "than it needs, but the standard error is the same"),
        twice.warnings().toString());
    Interval collinear =
        method.interval(Samples.model(DATA, box, "a + b", "a + b <= E[high]"), "t");
    assertTrue(
        Samples.warns(collinear, "not unique, but the standard error is the same"),
        collinear.warnings().toString());
    assertFalse(
        Samples.warns(
            method.interval(Samples.model(DATA, box, "a", "a <= E[high]", "b <= E[x1^2]"), "t"),
            "the solution is"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[y - exp(a*x1) | x1] increasing; a; the term `exp(a*x1)` is not",
        "E[y - (a + 1) * b * x1 + a] <= 0; a; the term `(a + 1) * b` is not",
        "E[y - x1 / (1 + exp(a))] <= 0; a; the term `x1 / (1 + exp(a))` is not",
        "E[y <= a | k] <= 0.5; a; the term `y <= a` is not",
        "E[y] <= a; max(a, b); has a kink",
        "E[y - a | k > 99] >= 0; a; `k > 99` is the same in every row",
        "E[log(y) - a | k] >= 0; a; it takes log(",
        "E[y] <= a; a * E[log(y)]; NaN or infinite"
      })
  void whatItCannotTakeIsRefusedWithTheCause(String moment, String target, String expected) {
    Model model = Samples.model(DATA, "a: [0, 1], b: [0, 1]", target, moment);
    String message =
        assertThrows(ModelException.class, () -> FIXED.interval(model, "t")).getMessage();
    assertTrue(message.contains(expected) && message.startsWith("the model, line "), message);
  }

  @Test
  void aLimitIsNeverShownAsAnInterval() {
    Model model = Samples.model(DATA, "b1: [-10, 10], b2: [-10, 10]", "b1 + b2", MONOTONE);
    Solvers stopped = Solvers.withDefaults().withLimits(Limits.none().withSeconds(1e-9));
    Interval interval = Penalized.withDefaults().withSolvers(stopped).interval(model, "t");
    assertEquals(Interval.Status.NOT_CONVERGED, interval.status());
    assertTrue(Samples.warns(interval, "raise `time-limit`"));
  }
}
