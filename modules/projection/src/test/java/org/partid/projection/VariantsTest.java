package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Sides;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.MomentValues;
import org.partid.moments.Resampling;
import org.partid.moments.internal.Draws;

/** Nonlinear targets and constraints, the short cuts of calibration, and profiling. */
class VariantsTest {
  private static final int N = 400;
  private static final String BOX = "a: [-2, 2], b: [-1, 3]";
  private static final String[] POINT = {"a = E[x]", "b = E[y]"};
  private static final CalibratedProjection CALIBRATED =
      CalibratedProjection.withDefaults().withDraws(399).withRho(Double.POSITIVE_INFINITY);
  private final Samples data = new Samples(7, N);

  /** Returns the bootstrap quantile of a function of the errors in the means of x and y. */
  private double quantile(DoubleBinaryOperator of) {
    var random = new SplittableRandom(1);
    double[] draws = new double[399];
    for (int b = 0; b < draws.length; b++) {
      int[] rows = random.doubles(N).mapToInt(u -> (int) (N * u)).toArray();
      ToDoubleFunction<double[]> error =
          column ->
              Arrays.stream(rows).mapToDouble(i -> column[i]).sum() / N - Samples.mean(column);
      draws[b] = of.applyAsDouble(error.applyAsDouble(data.x), error.applyAsDouble(data.y));
    }
    Arrays.sort(draws);
    return draws[379];
  }

  private static double[] ends(Interval interval) {
    return new double[] {interval.lower(), interval.upper()};
  }

  @Test
  void aNonlinearTargetIsCalibratedAlongItsGradient() {
    Model model = data.modelWith("targets: {t: a*b + b^2}", BOX, POINT);
    double[] at = {0.1, 0.9};
    // With the slopes p and q, the least level is |p dx + q dy| over |p| se(x) + |q| se(y).
    double expected =
        quantile((dx, dy) -> Math.abs(0.9 * dx + 1.9 * dy))
            / (0.9 * Samples.standardError(data.x) + 1.9 * Samples.standardError(data.y));
    assertEquals(expected, CALIBRATED.test(model, at, model.target("t")).criticalValue(), 1e-8);
  }

  @Test
  void aMonotoneFunctionOfATargetHasThatFunctionOfItsInterval() {
    Model model =
        data.modelWith(
            "targets: {t: a + b, e: exp(3*(a + b))}",
            BOX,
            "E[x] <= a <= E[x + w]",
            "E[y - a*w] = b");
    for (ConfiguredMethod<?> method :
        List.of(CALIBRATED, PlainProjection.withDefaults(), Profile.withDefaults().withDraws(99))) {
      assertArrayEquals(
          ends(method.interval(model, "t")),
          Arrays.stream(ends(method.interval(model, "e"))).map(e -> Math.log(e) / 3).toArray(),
          1e-3);
    }
  }

  @Test
  void aTargetIsProbedInsideTheBoxAndNotOnlyAtItsCorners() {
    Model model = data.modelWith("targets: {steep: pnorm(30*a), holed: sqrt(a^2 - 1)}", BOX, POINT);
    assertEquals(
        NormalDistribution.of(0, 1)
            .cumulativeProbability(30 * CALIBRATED.interval(model, "a").upper()),
        CALIBRATED.interval(model, "steep").upper(),
        1e-3);
    assertThrows(ModelException.class, () -> CALIBRATED.interval(model, "holed"));
  }

  @Test
  void aProfiledEndAndItsErrorDoNotDependOnTheBox() {
    Model model = data.modelWith("constraints: [b = a]", "a: [-2, 2], b: [-1e4, 1e4]", "a = E[x]");
    Profile method = Profile.withDefaults().withDraws(199);
    Interval.Point held = method.interval(model, "a").highest().orElseThrow();
    Interval.Point free = method.interval(model, "b").highest().orElseThrow();
    assertEquals(held.value(), free.value(), 1e-4);
    assertEquals(1, free.drawsError().orElseThrow() / held.drawsError().orElseThrow(), 0.15);
  }

  @Test
  void aVanishingGradientIsNamed() {
    Model model =
        data.modelWith(
            "targets: {square: a^2, flat: a^2 - a^2, kinked: abs(a), root: sqrt(a)}", BOX, POINT);
    assertTrue(
        CALIBRATED.interval(model, "square").warnings().stream()
            .anyMatch(w -> w.contains("gradient of the target `square` vanishes")));
    Map.of("flat", "gradient vanishes", "kinked", "has a kink", "root", "is undefined at")
        .forEach(
            (name, cause) ->
                assertTrue(
                    assertThrows(ModelException.class, () -> CALIBRATED.interval(model, name))
                        .getMessage()
                        .contains(cause)));
    double[] origin = {0, 1};
    assertEquals(
        PlainProjection.withDefaults().withDraws(399).test(model, origin, null).criticalValue(),
        CALIBRATED.test(model, origin, model.target("square")).criticalValue(),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"b / a", "1 / a^2", "log(abs(a))", "b / (a + b - 1)"})
  void aTargetWithAPoleInTheSetHasNoInterval(String target) {
    Model model =
        data.modelWith(
            "targets: {t: '" + target + "'}", BOX, "E[x - w] <= a <= E[x + w]", "b = E[y]");
    for (ConfiguredMethod<?> method :
        List.of(
            PlainProjection.withDefaults().withDraws(99), Profile.withDefaults().withDraws(49))) {
      assertEquals(
          Interval.Status.NOT_CONVERGED, method.interval(model, "t").status(), method.name());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"<=", "="})
  void aCurvedConstraintBoundsTheSetAndEntersTheLocalOneByItsTangent(String sign) {
    Model model =
        data.modelWith(
            "constraints: ['a^2 + b^2 " + sign + " 1']",
            "a: [-50, 50], b: [-50, 50]",
            "E[x] + 0.6 <= a");
    double least = Samples.mean(data.x) + 0.6 - quantile((dx, dy) -> dx);
    // At the end, holding b leaves a no room to rise along the circle, so the one moment has its
    // own level.
    Interval interval = CALIBRATED.interval(model, "b");
    assertEquals(Math.sqrt(1 - least * least), interval.upper(), 1e-3);
    assertEquals(-interval.upper(), interval.lower(), 1e-3);
    assertFalse(
        CALIBRATED
            .test(model, interval.highest().orElseThrow().parameters(), model.target("b"))
            .rejects());
    assertEquals(
        interval.upper(), Profile.withDefaults().withDraws(399).interval(model, "b").upper(), 1e-3);
    assertThrows(ModelException.class, () -> CALIBRATED.test(model, new double[] {1, 1}, null));
    assertThrows(ModelException.class, () -> TwoStep.withDefaults().interval(model, "b"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<=", "="})
  void aFarWiderBoxLeavesACurvedConstraintAsSharp(String sign) {
    Model model =
        data.modelWith(
            "constraints: ['a^2 + b^2 " + sign + " 1']",
            "a: [-5000, 5000], b: [-5000, 5000]",
            "E[x] + 0.6 <= a");
    double least = Samples.mean(data.x) + 0.6 - quantile((dx, dy) -> dx);
    for (ConfiguredMethod<?> method : List.of(CALIBRATED, Profile.withDefaults().withDraws(399))) {
      assertEquals(Math.sqrt(1 - least * least), method.interval(model, "b").upper(), 1e-3);
    }
  }

  @Test
  void aCurvedConstraintGuardsAMomentAndMustBeMet() {
    String moment = "E[y] * sqrt(1 - a^2 - b^2) >= E[w]";
    Model model =
        data.modelWith("constraints: ['a^2 + b^2 <= 0.99']", "a: [-1, 1], b: [-1, 1]", moment);
    assertEquals(0.88, CALIBRATED.interval(model, "a").upper(), 0.03);
    Model none = data.modelWith("constraints: ['a^2 + b^2 <= -1']", BOX, POINT);
    assertTrue(
        assertThrows(ModelException.class, () -> CALIBRATED.interval(none, "a"))
            .getMessage()
            .contains("was found to meet"));
  }

  @Test
  void eachSideHasItsOneSidedQuantileAndOnceNeedsOnlyLinearPrograms() {
    Model model = data.model(BOX, POINT);
    double[] expected = {
      Samples.mean(data.x) - quantile((dx, dy) -> dx),
      Samples.mean(data.x) + quantile((dx, dy) -> -dx)
    };
    assertArrayEquals(expected, ends(CALIBRATED.withSides(Sides.EACH).interval(model, "a")), 1e-4);
    Intervals once =
        CALIBRATED
            .withCalibrationPoints(CalibrationPoints.ONCE)
            .intervals(model, List.of(model.target("a")));
    assertArrayEquals(expected, ends(once.intervals().get(0)), 1e-7);
    assertFalse(once.provenance().solvers().containsKey("outer"));
    assertTrue(
        CALIBRATED
            .withCalibrationPoints(CalibrationPoints.ONCE)
            .test(model, new double[] {0, 1}, model.target("a"))
            .provenance()
            .warnings()
            .stream()
            .anyMatch(warning -> warning.contains("applies to intervals")));
    Model curved = data.model(BOX, "E[min(x - a, 99)] = 0", "b = E[y]");
    assertArrayEquals(
        expected,
        ends(CALIBRATED.withCalibrationPoints(CalibrationPoints.ONCE).interval(curved, "a")),
        1e-4);
  }

  @Test
  void oneSidedLevelsWarnUnlessTheSetIsWide() {
    Predicate<Interval> warns =
        interval -> interval.warnings().stream().anyMatch(w -> w.contains("twice as often"));
    Model point = data.model(BOX, POINT);
    Model narrow = data.model("a: [-2, 2]", "E[x] <= a <= E[x + 0.02]");
    Model wide = data.model("a: [-2, 2]", "E[x] <= a <= E[x + 1]");
    for (CalibratedProjection method :
        List.of(
            CALIBRATED.withSides(Sides.EACH),
            CALIBRATED.withCalibrationPoints(CalibrationPoints.ONCE))) {
      assertTrue(warns.test(method.interval(point, "a")));
      assertTrue(warns.test(method.interval(narrow, "a")));
      assertFalse(warns.test(method.interval(wide, "a")));
      assertFalse(warns.test(method.withSides(Sides.BOTH).interval(point, "a")));
    }
  }

  @Test
  void onceSaysWhenTheSamplesSetIsEmpty() {
    Model model = data.model(BOX, "a = E[x]", "a = E[y - 1]", "b = E[w]");
    Interval interval =
        CALIBRATED.withCalibrationPoints(CalibrationPoints.ONCE).interval(model, "a");
    assertTrue(
        interval.warnings().stream().anyMatch(warning -> warning.contains("least violation")));
  }

  @Test
  void jointIntervalsHoldEveryTargetAskedFor() {
    Model model = data.model(BOX + ", c: [-9, 9]", "a = E[x]", "b = E[y]", "c = E[w]");
    double level =
        quantile(
            (dx, dy) ->
                Math.max(
                    Math.abs(dx) / Samples.standardError(data.x),
                    Math.abs(dy) / Samples.standardError(data.y)));
    Interval joint =
        CALIBRATED
            .withJoint(true)
            .intervals(model, model.targets().subList(0, 2))
            .intervals()
            .get(1);
    assertEquals(Samples.mean(data.y) + level * Samples.standardError(data.y), joint.upper(), 1e-4);
    assertThrows(
        ModelException.class,
        () -> CALIBRATED.withJoint(true).withSides(Sides.EACH).interval(model, "a"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.05, 1.2, 1.4})
  void theProfiledTestAgreesWithAGridOverTheNullSet(double b) {
    int draws = 99;
    Model model =
        data.model(
            "a: [-0.5, 0.5], b: [0, 2]", "a = E[x]", "E[b - y - a*w] <= 0", "E[a*x] <= 0.02");
    double kappa = Math.sqrt(Math.log(N));
    Resampling resampling = model.resample(1, draws);
    double statistic = Double.POSITIVE_INFINITY;
    double[] discarded = new double[draws];
    double[] penalized = new double[draws];
    Arrays.fill(penalized, Double.POSITIVE_INFINITY);
    for (double a = -0.49995; a < 0.5; a += 1e-4) {
      MomentValues values = model.evaluate(new double[] {a, b});
      double[][] deviations = resampling.deviations(new double[] {a, b});
      IntToDoubleFunction t = j -> Math.sqrt(N) * values.mean(j) / values.sd(j);
      ToDoubleFunction<IntToDoubleFunction> squares =
          row ->
              IntStream.range(0, 3)
                  .mapToDouble(
                      j ->
                          Math.pow(
                              j == 0 ? row.applyAsDouble(j) : Math.max(0, row.applyAsDouble(j)), 2))
                  .sum();
      boolean least = squares.applyAsDouble(t) < statistic;
      statistic = Math.min(statistic, squares.applyAsDouble(t));
      for (int k = 0; k < draws; k++) {
        int draw = k;
        IntToDoubleFunction process = j -> Math.sqrt(N) * deviations[j][draw] / values.sd(j);
        penalized[k] =
            Math.min(
                penalized[k],
                squares.applyAsDouble(j -> process.applyAsDouble(j) + t.applyAsDouble(j) / kappa));
        discarded[k] =
            least
                ? squares.applyAsDouble(
                    j -> j > 0 && t.applyAsDouble(j) < -kappa ? 0 : process.applyAsDouble(j))
                : discarded[k];
      }
    }
    double[] values =
        IntStream.range(0, draws)
            .mapToDouble(k -> Math.min(discarded[k], penalized[k]))
            .sorted()
            .toArray();
    TestResult found =
        Profile.withDefaults()
            .withDraws(draws)
            .test(model, new double[] {0.3, b}, model.target("b"));
    assertEquals(statistic, found.statistic(), 1e-3 * (1 + statistic));
    assertEquals(values[94], found.criticalValue(), 0.01);
    assertEquals(Draws.tail(values, statistic), found.pValue().orElseThrow(), 0.011);
  }

  @Test
  void aProfiledIntervalEndsWhereItsTestTurnsAndIsEmptyForARejectedModel() {
    Model model = data.model(BOX, "E[x] <= a <= E[x + w]", "E[y - a*w] = b");
    Profile method = Profile.withDefaults().withDraws(199);
    Interval interval = method.interval(model, "b");
    DoublePredicate rejects =
        b -> method.test(model, new double[] {0, b}, model.target("b")).rejects();
    assertTrue(rejects.test(interval.lower() - 5e-4) && rejects.test(interval.upper() + 5e-4));
    assertFalse(rejects.test(interval.lower() + 5e-4) || rejects.test(interval.upper() - 5e-4));
    assertEquals(interval.upper(), method.withThreads(1).interval(model, "b").upper());
    assertEquals(
        Interval.Status.EMPTY,
        method.interval(data.model(BOX, "a = E[x]", "a = E[y]", "b = E[w]"), "b").status());
  }
}
