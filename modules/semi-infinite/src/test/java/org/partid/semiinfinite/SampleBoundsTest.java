package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Binding;
import org.partid.method.Conflict;
import org.partid.method.Interval;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.solver.Solvers;

class SampleBoundsTest {
  private static final Table DATA = Samples.monotone(2, 200);
  private static final SampleBounds CELLS =
      SampleBounds.withDefaults().withInstruments(Instruments.Kind.CELLS);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The mean of x is 2, and of y is 5. */
  private static final Table SMALL = Table.of(Column.of("x", 1, 3), Column.of("y", 4, 6));

  private static double meanWhere(String column, double k) {
    double[] values = Samples.column(DATA, column);
    double[] groups = Samples.column(DATA, "k");
    return IntStream.range(0, values.length)
        .filter(i -> groups[i] == k)
        .mapToDouble(i -> values[i])
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("org.partid.semiinfinite.Samples#lp")
  void aSlopeBetweenBracketsIsSetByTheTightestTwoCells(String lp) {
    Model model =
        Samples.model(
            DATA, "a: [-inf, inf], b: [-inf, inf]", "b", "E[low | k] <= a + b*k <= E[high | k]");
    double least = -INFINITY;
    double most = INFINITY;
    for (int left = -2; left < 2; left++) {
      for (int right = left + 1; right <= 2; right++) {
        least =
            Math.max(least, (meanWhere("low", right) - meanWhere("high", left)) / (right - left));
        most = Math.min(most, (meanWhere("high", right) - meanWhere("low", left)) / (right - left));
      }
    }
    Interval bounds = CELLS.withSolvers(Solvers.withDefaults().withLp(lp)).bounds(model, "t");
    assertEquals(least, bounds.lower(), 1e-10);
    assertEquals(most, bounds.upper(), 1e-10);
    List<Binding> binding = bounds.highest().orElseThrow().binding();
    assertEquals(2, binding.size());
    assertTrue(
        binding.get(0).condition().matches("E\\[low \\| k] <= a \\+ b\\*k \\[k = -2; \\d+ rows]"),
        binding.toString());
    binding.forEach(condition -> assertEquals(0.25, condition.dual(), 1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a*b; E[x] <= a + b <= E[y] + %s; true",
        "a - b; E[x] - %s <= a^2 - b; false",
        "a + 2*b; a^2 + b^2 = E[y] + %s; false",
        "a + b; E[exp(a*x) + b^2 | x] <= 30 + %s; true",
        "2*a - b; 3*a = E[x] + %s; true"
      })
  void aDualIsTheDerivativeInTheConditionsRelaxation(String target, String moment, boolean upper) {
    DoubleFunction<Interval.Point> end =
        slack -> {
          Interval found =
              CELLS.bounds(
                  Samples.model(
                      SMALL, "a: [0, 9], b: [-9, 9]", target, moment.formatted("(" + slack + ")")),
                  "t");
          return (upper ? found.highest() : found.lowest()).orElseThrow();
        };
    double slope = (end.apply(1e-3).value() - end.apply(-1e-3).value()) / 2e-3;
    assertTrue(Math.abs(slope) > 0.01);
    assertEquals(slope, end.apply(0).binding().get(0).dual(), 1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a: [-inf, inf]; a; E[x] <= a; 2; Infinity",
        "a: [-inf, inf], b: [-inf, inf]; a - b; E[x] <= a + b <= E[y]; -Infinity; Infinity",
        "a: [-inf, inf]; a; a^2 <= E[y] - 1; -2; 2",
        "a: [-1e9, 1e9]; a; (a - 3)^2 <= E[y] - 1; 1; 5",
        "a: [-9, 9]; a; (a^2 - 16)^2 <= E[x] - 1; -4.123105626; 4.123105626",
        "a: [-9, 9]; a; a^3 = 4 * E[x]; 2; 2",
        "a: [0, inf]; log(a); E[x] <= a; 0.693147181; Infinity",
        "a: [0, 9]; log(a); a <= E[x]; -Infinity; 0.693147181",
        "a: [0, 9]; sqrt(a); a <= 2*E[x]; 0; 2",
        "a: [0, 9]; a; log(a) <= E[x]; 0; 7.389056099",
        "a: [0, inf]; a / (1 + a); E[x] <= a; 0.666666667; 1",
        "a: [0, inf]; a; 4*E[x] <= a^3; 2; Infinity",
        "a: [-9, 9]; 1 / (a - 3); E[x] <= a <= E[y]; -Infinity; Infinity",
        "a: [-9, 9]; (a - 3)^2; E[x] <= a <= E[y]; 0; 4",
        "a: [-9, 9], b: [-9, 9]; max(a, b); E[x] <= a + b; 1; 9",
        "a: [-9, 9], b: [-9, 9]; a + 2*b; abs(a) + abs(b) <= E[y]; -10; 10",
        "a: [-9, 9], b: [1, 1]; a*b + E[x]; a^2 <= b; 1; 3",
        "a: [0, 1e4]; a; E[x] <= 8*a^2; 0.5; 10000",
        "a: [0, 100]; a; E[x] <= 32*a^4; 0.5; 100",
        "a: [0, 30], b: [0, 30]; a + b; E[x] <= exp(a + b); 0.693147181; 60",
        "a: [0, 1e4], b: [0, 1e4]; a*b; E[x] <= 10*a*b <= E[y]; 0.2; 0.5",
        "a: [0, 1], b: [1, inf]; a; 10*a <= E[y] * b / (1 + b); 0; 0.5",
        "a: [0, 9], b: [0, inf]; a; a*b = E[x]; 0; 9",
        "a: [0, 100], b: [0, 100]; min(exp(a) + exp(b), 1e3); E[x] <= a + b; 5.436563657; 1000",
        "a: [0, 100], b: [0, 100]; log(exp(a) + exp(b)); E[x] <= a + b; 1.693147181; 100.693147181",
        "a: [-inf, inf]; a - a^2/200; E[x] <= a; -Infinity; 50",
        "a: [0, 2e6]; a; E[x] <= 10*pnorm(a - 770000) <= E[y]; 769999.158378766; 770000",
        "a: [-1e12, 1e12]; a; E[x] <= 10*pnorm(a); -0.841621234; 1e12",
        "a: [-inf, inf]; exp(a); a <= E[x]; 0; 7.389056099",
        "a: [-inf, inf]; a; exp(a) = E[x]; 0.693147181; 0.693147181",
        "a: [-9, 9]; a; E[x] - 1 <= exp(a); 0; 9",
        "a: [0, 1000]; a; E[x] <= 10*pnorm(a - 61) <= E[y]; 60.158378766; 61",
        "a: [0, 100]; exp(a) / 1e40; E[x] <= a; 0; 2688.117141816"
      })
  void closedForms(String box, String target, String moment, double lower, double upper) {
    Interval bounds = CELLS.bounds(Samples.model(SMALL, box, target, moment), "t");
    assertEquals(Interval.Status.OK, bounds.status(), bounds.warnings().toString());
    assertEquals(lower, bounds.lower(), 1e-6);
    assertEquals(upper, bounds.upper(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slp", "cobyla", "commons-math"})
  void aDiscAndItsEdgeInAnyUnits(String nlp) {
    for (double unit : new double[] {1e-7, 1, 1e7}) {
      for (String relation : List.of("<=", "=")) {
        String box = "a: [%s, %s], b: [-9, 9]".formatted(-9 * unit, 9 * unit);
        String moment = "a^2 + (%1$s * b)^2 %2$s %1$s^2 * E[y]".formatted(unit, relation);
        Model model = Samples.model(SMALL, box, "a + 2*b*" + unit, moment);
        Interval bounds = CELLS.withSolvers(Solvers.withDefaults().withNlp(nlp)).bounds(model, "t");
        assertEquals(Interval.Status.OK, bounds.status(), moment + bounds.warnings());
        assertEquals(5, bounds.upper() / unit, 1e-5, moment);
        assertEquals(-5, bounds.lower() / unit, 1e-5, moment);
      }
    }
  }

  @Test
  void noPointOfAGridLiesOutsideTheBoundsOfARandomModel() {
    var random = new SplittableRandom(8);
    int empty = 0;
    for (int trial = 0; trial < 40; trial++) {
      Supplier<String> form =
          () ->
              "(%s)*a^2 + (%s)*a*b + (%s)*b^2 + (%s)*a + (%s)*b"
                  .formatted(random.doubles(5, -1, 1).boxed().toArray());
      Model model =
          Samples.model(
              SMALL,
              "a: [-2, 2], b: [-2, 2]",
              form.get(),
              form.get() + " <= E[x] - 2.5",
              form.get() + " <= E[x] - 1.5",
              "a + b <= E[x]");
      Interval bounds = CELLS.bounds(model, "t");
      Predicate<double[]> holds =
          at -> IntStream.range(0, 3).allMatch(j -> model.evaluate(at).mean(j) <= 1e-6);
      double[] values =
          IntStream.range(0, 81 * 81)
              .mapToObj(k -> new double[] {Math.floorDiv(k, 81) / 20.0 - 2, k % 81 / 20.0 - 2})
              .filter(holds)
              .mapToDouble(model.target("t").function()::value)
              .sorted()
              .toArray();
      if (bounds.status() == Interval.Status.EMPTY) {
        assertEquals(0, values.length, "trial " + trial);
        empty++;
        continue;
      }
      for (Interval.Point end :
          List.of(bounds.lowest().orElseThrow(), bounds.highest().orElseThrow())) {
        assertTrue(
            holds.test(new double[] {end.at().get("a"), end.at().get("b")}), "trial " + trial);
      }
      assertTrue(
          Arrays.stream(values)
              .allMatch(v -> bounds.lower() - 1e-4 <= v && v <= bounds.upper() + 1e-4),
          "trial " + trial);
    }
    assertTrue(empty > 0 && empty < 20, empty + " were empty");
  }

  @Test
  void aNonlinearShapeIsTheLinearOneInAnotherParameter() {
    for (String shape : List.of("| x1] increasing", "| x1, x2] associated", "| k] <= 3")) {
      Interval linear =
          CELLS.bounds(Samples.model(DATA, "a: [0.001, 9]", "a", "E[y - a*x1 " + shape), "t");
      Interval curved =
          CELLS.bounds(
              Samples.model(DATA, "a: [0.1, " + Math.cbrt(9) + "]", "a^3", "E[y - a^3*x1 " + shape),
              "t");
      assertEquals(linear.upper(), curved.upper(), 1e-6, shape);
      assertEquals(linear.lower(), curved.lower(), 1e-6, shape);
      assertTrue(linear.upper() < 8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[y] <= a; a <= E[x]; 1.5; 2",
        "a = E[y]; a = E[x]; 1.5; 2",
        "E[y] <= a^3; a^3 <= E[x]; 1.5; 2",
        "a^2 = -E[x]; a <= E[y]; 2; 1",
        "E[y] + 1 <= a; a^2 <= E[x] + 4; 3; 2",
        "E[y] + 5 <= a; 0 <= E[x]; 1; 2",
        "E[y] <= 1; a <= E[x]; 4; 1"
      })
  void anEmptySetNamesItsConflictAndTheLeastRelaxation(
      String first, String second, double amount, int named) {
    Interval bounds =
        CELLS.bounds(
            Samples.model(SMALL, "a: [-9, 9], b: [0, 1]", "a", first, "b <= E[x]", second), "t");
    assertEquals(Interval.Status.EMPTY, bounds.status(), bounds.warnings().toString());
    Conflict conflict = bounds.conflict().orElseThrow();
    assertEquals(amount, conflict.relaxation(), 1e-6);
    assertEquals(named, conflict.conditions().size(), conflict.toString());
    assertTrue(
        conflict.conditions().stream().anyMatch(binding -> binding.condition().equals(first)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slp", "cobyla", "commons-math"})
  void aTargetThatIsHugeOrTinyElsewhereIsMinimizedToItsOwnDigits(String nlp) {
    SampleBounds method = CELLS.withSolvers(Solvers.withDefaults().withNlp(nlp));
    Function<Model, Double> least = model -> method.bounds(model, "t").lower();
    assertEquals(
        2 * Math.E,
        least.apply(
            Samples.model(SMALL, "a: [0, 100], b: [0, 100]", "exp(a) + exp(b)", "E[x] <= a + b")),
        1e-6);
    assertEquals(
        0, least.apply(Samples.model(SMALL, "a: [-1e12, 1e12]", "(a - 3)^2", "E[x] <= a")), 1e-6);
    assertEquals(
        0, least.apply(Samples.model(SMALL, "a: [-inf, inf]", "exp(a)", "a <= E[x]")), 1e-6);
  }

  @Test
  void aConflictShowsInAWideBoxAndInTinyUnits() {
    Model wide = Samples.model(SMALL, "a: [0, 1e4], b: [0, 1e4]", "a", "E[y] <= 10*a*b <= E[x]");
    assertEquals(1.5, CELLS.bounds(wide, "t").conflict().orElseThrow().relaxation(), 1e-6);
    Model tiny = Samples.model(SMALL, "a: [0, 1]", "a", "E[y * 1e-12 | x] decreasing", "a <= E[x]");
    assertEquals(1e-12, CELLS.bounds(tiny, "t").conflict().orElseThrow().relaxation(), 1e-18);
  }

  @Test
  void momentsThatJumpGiveOrderStatistics() {
    double[] sorted = Arrays.stream(Samples.column(DATA, "y")).sorted().toArray();
    Interval median =
        CELLS.bounds(Samples.model(DATA, "a: [-1e5, 2e5]", "a", "E[y <= a] = 0.5"), "t");
    assertEquals(sorted[99], median.lower(), 1e-7);
    assertEquals(sorted[100], median.upper(), 1e-7);
    Interval sum =
        CELLS.bounds(
            Samples.model(DATA, "a: [-99, 99], b: [0, 1]", "a", "0.25 <= E[y <= a + b] <= 0.75"),
            "t");
    assertEquals(sorted[49] - 1, sum.lower(), 1e-3);
    assertEquals(sorted[150], sum.upper(), 1e-3);
    assertEquals("E[y <= a + b] <= 0.75", sum.highest().orElseThrow().binding().get(0).condition());
    Interval none =
        CELLS.bounds(Samples.model(DATA, "a: [-9, 9]", "a", "0.6 <= E[y <= a] <= 0.4"), "t");
    assertEquals(0.1, none.conflict().orElseThrow().relaxation(), 1e-9);
  }

  @Test
  void aFirstStagesEstimateIsFilledIn() {
    String stage = "first-stage: {parameters: {m: 0}, maximize: 'E[-(x*a - m)^2]'}";
    for (String moment : List.of("E[y] >= m", "E[y | x] >= m - 1")) {
      assertEquals(
          2.5,
          CELLS
              .bounds(Model.parse(Samples.text("a: [0, 9]", "a", moment) + stage, SMALL), "t")
              .upper(),
          1e-7);
    }
  }

  @Test
  void nonlinearConstraintsCount() {
    String text =
        Samples.text("a: [-9, 9], b: [-9, 9]", "a + b", "a <= E[x]")
            + "constraints: [a^2 + b^2 <= 25]";
    Interval bounds = CELLS.bounds(Model.parse(text, SMALL), "t");
    assertEquals(2 + Math.sqrt(21), bounds.upper(), 1e-6);
    assertEquals(
        List.of("a <= E[x]", "a^2 + b^2 <= 25"),
        bounds.highest().orElseThrow().binding().stream().map(Binding::condition).toList());
  }

  @Test
  void whatASearchCannotBoundIsNoAnswer() {
    assertThrows(
        ModelException.class,
        () -> CELLS.bounds(Samples.model(SMALL, "a: [0, 9]", "floor(a)", "E[y] <= a"), "t"));
    assertThrows(
        ModelException.class,
        () -> CELLS.bounds(Samples.model(SMALL, "a: [-9, 9]", "a", "log(a) <= E[x]"), "t"));
    Interval overflowing =
        CELLS.bounds(Samples.model(SMALL, "a: [0, inf]", "a", "E[x] <= exp(a)"), "t");
    assertEquals(Interval.Status.NOT_CONVERGED, overflowing.status());
    Interval undefined =
        CELLS.bounds(Samples.model(SMALL, "a: [-9, 9]", "sqrt(a)", "a <= E[x]"), "t");
    assertEquals(Interval.Status.NOT_CONVERGED, undefined.status());
    assertTrue(Samples.warns(undefined, "not defined"));
  }

  @Test
  void tuningIsIgnoredButWeightsAndMisspellingsAreNot() {
    Function<String, Map<String, Setting>> set = name -> Map.of(name, new Setting("x", "test"));
    Model model = Samples.model(SMALL, "a: [0, 9]", "a", "a <= E[x]");
    for (String name : List.of("method", "r", "epsilon", "block-length")) {
      assertEquals(2, CELLS.withOptions(set.apply(name)).bounds(model, "t").upper());
    }
    // Each row counts x times.
    double weighted = CELLS.withOptions(set.apply("weights")).bounds(model, "t").upper();
    assertEquals(
        CELLS.bounds(Samples.model(SMALL, "a: [0, 9]", "a", "a * E[x] <= E[x^2]"), "t").upper(),
        weighted,
        1e-12);
    assertTrue(weighted > 2);
    Stream.of("weight", "instrument", "instruments")
        .forEach(
            name -> assertThrows(ModelException.class, () -> CELLS.withOptions(set.apply(name))));
  }
}
