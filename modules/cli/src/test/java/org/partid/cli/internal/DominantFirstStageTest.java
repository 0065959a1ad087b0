package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Interval;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/**
 * Every method, where a first stage's error dwarfs a moment's own variance in part of the space.
 */
class DominantFirstStageTest {
  private static final int ROWS = 100;
  private static final String MEAN_OF_Y =
      "first-stage: {parameters: {m: 0}, maximize: 'E[-(y - m)^2]'}";

  private final double[] x = new double[ROWS];
  private final double[] y = new double[ROWS];

  DominantFirstStageTest() {
    var random = new SplittableRandom(1);
    Arrays.setAll(x, i -> random.nextGaussian());
    Arrays.setAll(y, i -> 1 + random.nextGaussian());
  }

  static Stream<String> methods() {
    return Stream.of(
        "method=smoothed",
        "method=smoothed studentize=false",
        "method=resimulated",
        "method=projection",
        "method=projection function=sum",
        "method=projection function=qlr",
        "method=calibrated",
        "method=two-step",
        "method=conditional",
        "method=conditional critical=gms-asymptotic");
  }

  private Model model(String parameters, String... moments) {
    return Model.parse(
        "parameters: {%s}\nmoments: ['%s']\n%s"
            .formatted(parameters, String.join("', '", moments), MEAN_OF_Y),
        Table.of(Column.of("x", x), Column.of("y", y)));
  }

  private static Method method(Model model, String options) {
    Map<String, Setting> settings = new HashMap<>();
    for (String option : (options + " draws=199 threads=1").split(" ", -1)) {
      String[] parts = option.split("=", -1);
      settings.put(parts[0], new Setting(parts[1], "the test"));
    }
    return Methods.configured(model, settings);
  }

  private static Interval interval(Method method, Model model) {
    Interval interval = method.intervals(model, List.of(model.target("b"))).intervals().get(0);
    assertEquals(Interval.Status.OK, interval.status(), interval.warnings().toString());
    return interval;
  }

  private static boolean rejects(Method method, Model model, double... at) {
    return method.test(model, at, model.target("b")).rejects();
  }

  private double mean() {
    return Arrays.stream(y).average().orElseThrow();
  }

  private double error() {
    double mean = mean();
    return Math.sqrt(Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum()) / ROWS;
  }

  /** The first moment's own variance vanishes near the lower end, where the level has a peak. */
  @ParameterizedTest
  @MethodSource("methods")
  void anIntervalHoldsEveryAcceptedPointOfAGrid(String options) {
    double peak = mean() - 1.3 * error();
    Model model = model("b: [-3, 3]", "E[(b - " + peak + ")^2 * x] + m <= b", "b <= E[y] - 0.25");
    Method method = method(model, options);
    Interval interval = interval(method, model);
    assertTrue(interval.lower() < peak);
    double precision = 1e-4 * (interval.upper() - interval.lower());
    for (int k = -50; k <= 50; k++) {
      double b = mean() + 0.01 * k;
      assertTrue(
          (interval.lower() - precision <= b && b <= interval.upper() + precision)
              || rejects(method, model, b),
          "b = " + b);
    }
  }

  /** The lower end is at a = 0, where it is the mean of y less about 1.645 of its errors. */
  @ParameterizedTest
  @MethodSource("methods")
  void anEndIsFoundWhereTheMomentHasNoVarianceOfItsOwn(String options) {
    Model model = model("a: [0, 1], b: [-3, 3]", "E[a*(x + 2)] + m <= b", "b <= E[y + 1]");
    Method method = method(model, options);
    Interval interval = interval(method, model);
    assertEquals(1.645, (mean() - interval.lower()) / error(), 0.45);
    for (double a : new double[] {0, 1e-4, 0.01, 0.03, 0.1, 0.3, 1}) {
      assertTrue(rejects(method, model, a, interval.lower() - 0.01), "a = " + a);
      assertTrue(interval.upper() == 3 || rejects(method, model, a, interval.upper() + 0.01));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aMomentWithNoVarianceIsJudgedByItsFirstStagesError(String options) {
    Model model = model("a: [0, 1], b: [-3, 3]", "E[a^2 * x] + m <= b");
    Method method = method(model, options);
    assertFalse(rejects(method, model, 0, mean() - 1.2 * error()));
    assertTrue(rejects(method, model, 0, mean() - 2.2 * error()));
  }
}
