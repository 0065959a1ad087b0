package org.partid.simulated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.moments.Model;
import org.partid.moments.ModelException;

/** The intervals and sets of the corrected tests. */
class InversionTest {
  private static final String ONE = "parameters: {b: [-1, 4]}\n";
  private static final String SHOCK = "simulate: {u: normal}\n";

  static Stream<ConfiguredMethod<?>> methods() {
    return Stream.of(
        Smoothed.withDefaults().withDraws(199), Resimulated.withDefaults().withDraws(199));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSimulatedModelApproachesItsAnalyticTwin(ConfiguredMethod<?> method) {
    var data = new Samples(5, 100);
    String box = "parameters: {t: [0, 1]}\n";
    Model twin = data.model(box, "t <= E[pnorm(x)]", "t <= E[pnorm(c - 1)]");
    Model model = data.model(box + SHOCK, "t <= E[u < x]", "t <= E[u < c - 1]");
    IntToDoubleFunction distance =
        count ->
            Math.sqrt(
                IntStream.rangeClosed(1, 12)
                    .mapToObj(seed -> method.withSeed(seed).withSimulations(count))
                    .mapToDouble(
                        own ->
                            Math.pow(
                                own.interval(model, "t").upper() - own.interval(twin, "t").upper(),
                                2))
                    .average()
                    .orElseThrow());
    // The noise in a mean has a standard deviation of 0.04 / sqrt(R), and the resamples' own noise
    // moves their quantile by up to as much. A root mean square of 12 has an error of 20%.
    double spread = 0.04 * Math.sqrt(2);
    assertTrue(distance.applyAsDouble(1) > 0.02);
    assertTrue(distance.applyAsDouble(30) < 1.4 * spread / Math.sqrt(30));
    assertTrue(distance.applyAsDouble(900) < 1.4 * spread / Math.sqrt(900));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aStepFunctionsIntervalHoldsEveryAcceptedPointOfAGrid(ConfiguredMethod<?> given) {
    ConfiguredMethod<?> method = given.withSimulations(2);
    Model model = new Samples(6, 200).model(ONE + SHOCK, "E[y*x] = E[(b*x + u > 0) * x]");
    Interval interval = method.interval(model, "b");
    double[] accepted =
        IntStream.rangeClosed(0, 200)
            .mapToDouble(k -> k / 40.0 - 1)
            .filter(b -> !method.test(model, new double[] {b}, null).rejects())
            .toArray();
    assertEquals(accepted[0], interval.lower(), 0.05);
    assertEquals(accepted[accepted.length - 1], interval.upper(), 0.05);
    assertTrue(
        interval.lower() <= accepted[0] && accepted[accepted.length - 1] <= interval.upper());
    assertFalse(interval.highest().flatMap(Interval.Point::test).orElseThrow().rejects());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void twoParametersReachAsFarAsAGridOnAnyNumberOfThreads(ConfiguredMethod<?> given) {
    ConfiguredMethod<?> method = given.withSimulations(2);
    Model model =
        new Samples(8, 120)
            .model(
                "parameters: {a: [-1.5, 1.5], b: [0, 1.2]}\n" + SHOCK,
                "E[y] = E[a + b*x + u > 0]",
                "E[y*x] = E[(a + b*x + u > 0) * x]");
    Interval interval = method.withThreads(1).interval(model, "a");
    Interval again = method.withThreads(3).interval(model, "a");
    assertEquals(
        List.of(interval.lower(), interval.upper()), List.of(again.lower(), again.upper()));
    double slack = 0.01 * (interval.upper() - interval.lower());
    for (double b = 0; b <= 1.2; b += 0.05) {
      for (double beyond = slack; beyond < 0.3; beyond *= 2) {
        assertTrue(method.test(model, new double[] {interval.upper() + beyond, b}, null).rejects());
        assertTrue(method.test(model, new double[] {interval.lower() - beyond, b}, null).rejects());
      }
    }
    for (Interval.Point end :
        List.of(interval.lowest().orElseThrow(), interval.highest().orElseThrow())) {
      assertFalse(method.test(model, end.parameters(), null).rejects());
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void eachPointOfASetHasTheTestsVerdict(ConfiguredMethod<?> method) {
    Model model =
        new Samples(2, 100)
            .model(
                "parameters: {a: [-2, 2], b: [-2, 2]}\n" + SHOCK,
                "E[u < x] <= a + b <= E[u < x + 1]",
                "E[x + u] = a - b");
    List<ConfidenceSet.Point> points = method.set(model, model.targets(), 16).points();
    assertTrue(points.stream().filter(ConfidenceSet.Point::accepted).count() > 50);
    for (int k = 0; k < points.size(); k += 7) {
      double[] at = points.get(k).values().stream().mapToDouble(Double::doubleValue).toArray();
      assertEquals(points.get(k).accepted(), !method.test(model, at, null).rejects());
    }
  }

  /** The sample's 50 draws stay above -3, and the centre's 5,000 do not. */
  @Test
  void aMomentThatIsUndefinedOnlyInTheCentresDrawsIsAnError() {
    Model model = new Samples(1, 50).model(ONE + SHOCK, "b <= E[x + log(u + 3)]");
    Smoothed method = Smoothed.withDefaults().withDraws(199).withSimulations(1);
    for (Executable call :
        List.<Executable>of(
            () -> method.interval(model, "b"), () -> method.test(model, new double[] {4}, null))) {
      String message = assertThrows(ModelException.class, call).getMessage();
      assertTrue(message.contains("NaN or infinite") && message.contains("centre"), message);
    }
  }

  /** An equality's interval then reaches 1.645 errors each way, and not 1.96. */
  @Test
  void tooLittleSmoothingGetsAWarning() {
    Model model = new Samples(1, 200).model(ONE, "b = E[x]");
    Smoothed method = Smoothed.withDefaults().withDraws(199);
    assertEquals(
        List.of(),
        method.interval(model, "b").warnings().stream().filter(w -> w.contains("`mu`")).toList());
    assertTrue(
        method.withMu(0.001).interval(model, "b").warnings().toString().contains("raise `mu`"));
  }

  @Test
  void theUnstudentizedIntervalFollowsTheMomentsUnits() {
    var data = new Samples(2, 100);
    DoubleUnaryOperator upper =
        unit ->
            Smoothed.withDefaults()
                .withStudentizing(false)
                .withMu(0.04 * unit)
                .interval(
                    data.model(
                        ONE + SHOCK,
                        unit + "*b <= E[" + unit + "*(u < x)]",
                        unit + "*b <= E[" + unit + "*y]"),
                    "b")
                .upper();
    assertEquals(upper.applyAsDouble(1), upper.applyAsDouble(1e-9), 1e-6);
    assertEquals(upper.applyAsDouble(1), upper.applyAsDouble(1e9), 1e-6);
  }
}
