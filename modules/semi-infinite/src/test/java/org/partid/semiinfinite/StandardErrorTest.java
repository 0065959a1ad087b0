package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Table;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.moments.Model;
import org.partid.moments.Setting;
import org.partid.solver.LinearProgram;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Each kind of row and target, against the printed program and its derivative in the weights. */
class StandardErrorTest {
  private static final int N = 80;
  private static final double EPSILON = 0.1;
  private static final String BOX = "b1: [-10, 10], b2: [-10, 10]";
  private static final String E = "y - b1*x1 - b2*x2";
  private static final Table DATA = Samples.monotone(3, N);
  private static final Solvers PLAIN = Solvers.withDefaults().withLp("dense");
  private static final Penalized METHOD =
      Penalized.withDefaults().withDivisions(3).withEpsilon(EPSILON);

  record Case(String name, UnaryOperator<PlainProgram> rows, String... moments) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    String bracket = "E[low | %1$s] <= E[b1*x1 + b2*x2 | %1$s] <= E[high | %1$s]";
    return List.of(
        new Case(
            "increasing",
            p -> p.monotone(1, "y", "x1").monotone(1, "y", "x2"),
            "E[" + E + " | x1] increasing",
            "E[" + E + " | x2] increasing"),
        new Case(
            "decreasing",
            p -> p.monotone(1, "y", "x1").monotone(1, "y", "x2"),
            "E[b2*x2 - y | x1] + b1*x1 decreasing",
            "E[-(" + E + ") | x2] decreasing"),
        new Case(
            "tied instrument",
            p -> p.monotone(1, "y", "k").monotone(1, "y", "x2"),
            "E[" + E + " | k] increasing",
            "E[" + E + " | x2] increasing"),
        new Case(
            "conditional means",
            p -> p.positive(-1, "low", "x1").positive(1, "high", "x1"),
            bracket.formatted("x1")),
        new Case(
            "two variables",
            p -> p.positive(-1, "low", "k", "x2").positive(1, "high", "k", "x2"),
            bracket.formatted("k, x2")),
        new Case(
            "associated",
            p -> p.associated("high", "x1", "x2"),
            "E[high - b1*x1 - b2*x2 | x1, x2] associated"),
        new Case(
            "associated, tied",
            p -> p.associated("y", "k").associated("y", "x2"),
            "E[" + E + " | k] associated",
            "E[" + E + " | x2] associated"),
        new Case(
            "equality",
            p -> p.positive(1, "y").positive(-1, "y").monotone(1, "y", "x1"),
            "E[" + E + "] = 0",
            "E[" + E + " | x1] increasing"),
        new Case(
            "conditional equality",
            p -> p.positive(1, "y", "sign").positive(-1, "y", "sign"),
            "E[" + E + " | sign] = 0"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachKindOfRowOnEveryBackEnd(Case given) {
    PlainProgram plain = given.rows.apply(new PlainProgram(DATA, 3));
    Model model = Samples.model(DATA, BOX, "b1 + 1.3*b2", given.moments);
    double largest = 0;
    for (boolean upper : new boolean[] {false, true}) {
      ToDoubleFunction<double[]> value =
          w ->
              PLAIN
                  .solve(
                      plain.build(
                          upper ? LinearProgram.maximize(1, 1.3) : LinearProgram.minimize(1, 1.3),
                          EPSILON,
                          w))
                  .objective();
      double error = PlainProgram.numericalError(N, value);
      largest = Math.max(largest, error);
      for (String lp : Samples.LP) {
        Interval interval =
            METHOD.withSolvers(Solvers.withDefaults().withLp(lp)).interval(model, "t");
        Estimate estimate = Samples.estimate(interval, upper);
        assertEquals(value.applyAsDouble(plain.equalWeights()), estimate.value(), 1e-8, lp);
        assertEquals(error, estimate.standardError(), 1e-6 * error + 1e-9, lp);
        assertFalse(Samples.warns(interval, "the solution is"), interval.warnings().toString());
      }
    }
    assertTrue(largest > 0.01, "no row binds");
  }

  private static PlainProgram increasing() {
    return cases().get(0).rows.apply(new PlainProgram(DATA, 3));
  }

  private static Estimate estimate(Penalized method, String target, boolean upper) {
    return Samples.estimate(
        method.interval(Samples.model(DATA, BOX, target, cases().get(0).moments), "t"), upper);
  }

  @Test
  void meansInATargetCountWithTheirCovarianceWithTheRows() {
    double[] high = Samples.column(DATA, "high");
    double[] x1 = Samples.column(DATA, "x1");
    double[] y = Samples.column(DATA, "y");
    PlainProgram plain = increasing();
    ToDoubleFunction<double[]> value =
        w -> {
          var builder =
              LinearProgram.maximize(PlainProgram.mean(w, x1, x1) / PlainProgram.mean(w, high), 1);
          return PLAIN.solve(plain.build(builder, EPSILON, w)).objective()
              + Math.exp(PlainProgram.mean(w, y));
        };
    Estimate estimate = estimate(METHOD, "E[b1 * x1^2] / E[high] + b2 + exp(E[y])", true);
    assertEquals(value.applyAsDouble(plain.equalWeights()), estimate.value(), 1e-9);
    assertEquals(PlainProgram.numericalError(N, value), estimate.standardError(), 1e-6);
  }

  /** The nearest point to (8 + E[y], -6) lies on one row and at no vertex. */
  @ParameterizedTest
  @ValueSource(strings = {"slp", "cobyla", "commons-math"})
  void aNonlinearTargetWhoseOptimumIsInsideAFace(String nlp) {
    double[] y = Samples.column(DATA, "y");
    PlainProgram plain = increasing();
    ToDoubleFunction<double[]> value =
        w -> {
          double centre = 8 + PlainProgram.mean(w, y);
          LinearProgram linear = plain.build(LinearProgram.minimize(-2 * centre, 12), EPSILON, w);
          return PLAIN
                  .solve(QuadraticProgram.of(linear, new double[][] {{2, 0}, {0, 2}}))
                  .objective()
              + centre * centre
              + 36;
        };
    Penalized method = METHOD.withSolvers(Solvers.withDefaults().withNlp(nlp));
    Interval interval =
        method.interval(
            Samples.model(DATA, BOX, "(b1 - 8 - E[y])^2 + (b2 + 6)^2", cases().get(0).moments),
            "t");
    assertEquals(1, interval.lowest().orElseThrow().binding().size());
    Estimate estimate = Samples.estimate(interval, false);
    assertEquals(value.applyAsDouble(plain.equalWeights()), estimate.value(), 1e-6);
    assertEquals(1, estimate.standardError() / PlainProgram.numericalError(N, value), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slp", "cobyla", "commons-math"})
  void aRisingFunctionOfALinearTargetFollowsTheDeltaMethod(String nlp) {
    Estimate linear = estimate(METHOD, "b1 + b2", true);
    Estimate curved =
        estimate(METHOD.withSolvers(Solvers.withDefaults().withNlp(nlp)), "exp(b1 + b2)", true);
    assertEquals(1, curved.value() / Math.exp(linear.value()), 1e-8);
    assertEquals(1, curved.standardError() / (curved.value() * linear.standardError()), 1e-7);
  }

  @Test
  void aMeanOfParametersAndDataCountsItsOwnError() {
    double[] x1 = Samples.column(DATA, "x1");
    PlainProgram plain = increasing();
    ToDoubleFunction<double[]> value =
        w -> {
          double sum =
              PLAIN.solve(plain.build(LinearProgram.maximize(1, 1), EPSILON, w)).objective();
          return PlainProgram.mean(
              w, Arrays.stream(x1).map(x -> 1 / (1 + Math.exp(x - sum / 4))).toArray());
        };
    Estimate estimate = estimate(METHOD, "E[1 / (1 + exp(x1 - (b1 + b2) / 4))]", true);
    assertEquals(value.applyAsDouble(plain.equalWeights()), estimate.value(), 1e-9);
    assertEquals(PlainProgram.numericalError(N, value), estimate.standardError(), 1e-7);
  }

  @Test
  void randomModelsGiveThePrintedProgramsValuesWithAndWithoutPenalties() {
    var random = new SplittableRandom(5);
    int solved = 0;
    for (int trial = 0; trial < 90; trial++) {
      Table data = Samples.monotone(trial, 20 + random.nextInt(150));
      Case given = cases().get(trial % cases().size());
      int divisions = 1 + random.nextInt(6);
      boolean exact = given.moments[0].matches(".*(sing|ated)") && random.nextBoolean();
      double epsilon = exact ? 0 : random.nextDouble(0.02, 0.3);
      double slope = random.nextDouble(-1, 2);
      PlainProgram plain = given.rows.apply(new PlainProgram(data, divisions));
      Solution expected =
          PLAIN
              .withLp("glop")
              .solve(plain.build(LinearProgram.maximize(1, slope), epsilon, plain.equalWeights()));
      Model model = Samples.model(data, BOX, "b1 + (" + slope + ")*b2", given.moments);
      Map<String, Setting> options = Map.of("divisions", new Setting("" + divisions, "test"));
      Interval found =
          exact
              ? SampleBounds.withDefaults().withOptions(options).bounds(model, "t")
              : METHOD.withOptions(options).withEpsilon(epsilon).interval(model, "t");
      assertEquals(
          expected.status() == Status.INFEASIBLE,
          found.status() == Interval.Status.EMPTY,
          "trial " + trial);
      if (expected.status() == Status.OPTIMAL) {
        assertEquals(
            expected.objective(),
            exact ? found.upper() : Samples.estimate(found, true).value(),
            1e-7,
            "trial " + trial);
        solved++;
      }
    }
    assertTrue(solved > 45 && solved < 90, solved + " were feasible");
  }
}
