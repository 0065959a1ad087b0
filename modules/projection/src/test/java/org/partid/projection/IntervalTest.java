package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.solver.Solvers;

class IntervalTest {
  private static final Samples DATA = new Samples(1, 400);
  private static final CalibratedProjection METHOD = CalibratedProjection.withDefaults();
  private static final String[] REGRESSION = {"E[y - a - b*x] = 0", "E[(y - a - b*x) * x] = 0"};

  private static void assertEnds(double lower, double upper, Interval interval, double tolerance) {
    assertEquals(Interval.Status.OK, interval.status(), interval.warnings().toString());
    assertEquals(lower, interval.lower(), tolerance);
    assertEquals(upper, interval.upper(), tolerance);
  }

  private static boolean warns(Interval interval, String words) {
    return interval.warnings().stream().anyMatch(warning -> warning.contains(words));
  }

  /** With 20,000 draws, a 95% quantile has a standard error of about 0.014. */
  @Test
  void aMeanGetsTheTextbookInterval() {
    double mean = Samples.mean(DATA.y);
    double error = Samples.standardError(DATA.y);
    Interval interval =
        METHOD.withDraws(20_000).interval(DATA.model("m: [-10, 10]", "E[y] = m"), "m");
    assertEnds(mean - 1.96 * error, mean + 1.96 * error, interval, 0.05 * error);
    assertEquals(List.of(), interval.warnings());
  }

  @Test
  void aWideIdentifiedSetGetsOneSidedLimits() {
    double mean = Samples.mean(DATA.y);
    double error = Samples.standardError(DATA.y);
    Interval interval =
        METHOD.withDraws(20_000).interval(DATA.model("m: [-10, 10]", "E[y] <= m <= E[y + 2]"), "m");
    assertEnds(mean - 1.645 * error, mean + 2 + 1.645 * error, interval, 0.05 * error);
  }

  @Test
  void calibrationRemovesThePriceOfANuisanceParameter() {
    Model model = DATA.model("m: [-10, 10], other: [-10, 10]", "E[y] = m", "E[w] = other");
    double error = Samples.standardError(DATA.y);
    Interval calibrated =
        METHOD.withDraws(10_000).withRho(Double.POSITIVE_INFINITY).interval(model, "m");
    Interval plain = PlainProjection.withDefaults().withDraws(10_000).interval(model, "m");
    assertEquals(1.96, (calibrated.upper() - calibrated.lower()) / 2 / error, 0.06);
    // The 95% quantile of the larger of two independent absolute normals.
    assertEquals(2.236, (plain.upper() - plain.lower()) / 2 / error, 0.06);
  }

  /** No accepted point of a fine grid may lie beyond the ends, and the ends must be accepted. */
  @Property(tries = 16, seed = "1")
  void noGridPointBeatsTheSearch(
      @ForAll long seed, @ForAll MomentSelection selection, @ForAll boolean calibrated) {
    var random = new SplittableRandom(seed);
    String[] moments = new String[5];
    for (int j = 0; j < moments.length; j++) {
      double angle = 2 * Math.PI * (j + random.nextDouble(0.7)) / moments.length;
      moments[j] =
          String.format(
              Locale.ROOT,
              "E[%f*x + %f*(y - 1) + (1 + a*w/2) * (%f*a + %f*b)] <= %f + %f*a*b",
              random.nextGaussian(),
              random.nextGaussian(),
              Math.cos(angle),
              Math.sin(angle),
              random.nextDouble(0.1, 0.4),
              random.nextGaussian() / 2);
    }
    Model model = new Samples(seed, 200).model("a: [-1, 1], b: [-1, 1]", moments);
    Projection<?> base = calibrated ? METHOD : PlainProjection.withDefaults();
    Projection<?> method = base.withDraws(60).withLevel(0.9).withMomentSelection(selection);
    Interval interval = method.interval(model, "a");
    assertEquals(Interval.Status.OK, interval.status(), interval.warnings().toString());
    Predicate<double[]> accepted = point -> !method.test(model, point, model.target("a")).rejects();
    double width = interval.upper() - interval.lower();
    for (double share : new double[] {0.004, 0.012, 0.03, 0.08}) {
      for (double a :
          new double[] {interval.lower() - share * width, interval.upper() + share * width}) {
        for (int k = -100; k <= 100 && Math.abs(a) <= 1; k++) {
          assertFalse(
              accepted.test(new double[] {a, k / 100.0}), a + ", " + k / 100.0 + " is accepted");
        }
      }
    }
    for (Interval.Point end :
        List.of(interval.lowest().orElseThrow(), interval.highest().orElseThrow())) {
      assertTrue(accepted.test(new double[] {end.at().get("a"), end.at().get("b")}));
    }
  }

  /** Along this curve b absorbs every draw, so the level is 0 and the set has no thickness. */
  @Test
  void aTargetThatIsNotIdentifiedGetsItsWholeRange() {
    Model model = DATA.model("a: [-2, 2], b: [-9, 9]", "E[y] = b + a^2/3 + exp(a/2)");
    CalibratedProjection method = METHOD.withRho(Double.POSITIVE_INFINITY);
    Interval interval = method.interval(model, "a");
    assertEnds(-2, 2, interval, 1e-9);
    TestResult atEnd =
        method.test(
            model,
            new double[] {2, interval.highest().orElseThrow().at().get("b")},
            model.target("a"));
    assertEquals(0, atEnd.criticalValue(), 1e-12);
    assertFalse(atEnd.rejects());
  }

  @Test
  void aSetInTwoPiecesIsSpannedWhole() {
    Interval mean = METHOD.interval(DATA.model("m: [0, 9]", "E[y] = m"), "m");
    double root = Math.sqrt(mean.upper());
    assertEnds(-root, root, METHOD.interval(DATA.model("t: [-2, 7]", "E[y] = t^2"), "t"), 1e-4);
  }

  @Test
  void momentsThatDoNotSeparateGiveTheSameInterval() {
    Interval separable = METHOD.interval(DATA.model("a: [-9, 9], b: [-9, 9]", REGRESSION), "b");
    Model hidden =
        DATA.model(
            "a: [-9, 9], b: [-9, 9]",
            "E[min(y - a - b*x, inf)] = 0",
            "E[min(y - a - b*x, inf) * x] = 0");
    assertFalse(hidden.moments().get(0).isSeparable());
    assertEnds(separable.lower(), separable.upper(), METHOD.interval(hidden, "b"), 2e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e7})
  void nothingDependsOnUnitsWithoutTheRhoBox(double unit) {
    CalibratedProjection method = METHOD.withRho(Double.POSITIVE_INFINITY);
    Interval base = method.interval(DATA.model("a: [-9, 9], b: [-9, 9]", REGRESSION), "b");
    String e = "(%s*y - %s*a - b*x)".formatted(unit, unit);
    Model scaled =
        DATA.model(
            "a: [-9, 9], b: [%s, %s]".formatted(-9 * unit, 9 * unit),
            "E[" + e + "] = 0",
            "E[" + e + " * x] = 0");
    assertEnds(unit * base.lower(), unit * base.upper(), method.interval(scaled, "b"), unit * 2e-4);
  }

  @Test
  void aBoxThatIsFarTooWideChangesNothing() {
    Interval narrow = METHOD.interval(DATA.model("a: [-9, 9], b: [-9, 9]", REGRESSION), "b");
    assertEnds(
        narrow.lower(),
        narrow.upper(),
        METHOD.interval(DATA.model("a: [-1e6, 3e6], b: [-2e6, 1e6]", REGRESSION), "b"),
        2e-4);
  }

  @Test
  void aLinearTargetIsAChangeOfParameters() {
    CalibratedProjection method = METHOD.withRho(Double.POSITIVE_INFINITY);
    Interval target =
        method.interval(
            DATA.modelWith("targets: {t: 3 + a - 2*b}", "a: [-9, 9], b: [-9, 9]", REGRESSION), "t");
    String e = "(y - (t - 3 + 2*b) - b*x)";
    Model changed =
        DATA.model("t: [-9, 9], b: [-9, 9]", "E[" + e + "] = 0", "E[" + e + " * x] = 0");
    assertEnds(target.lower(), target.upper(), method.interval(changed, "t"), 3e-4);
  }

  @Test
  void anEqualityConstraintTiesTheParameters() {
    Interval mean = METHOD.interval(DATA.model("m: [-9, 9]", "E[y] = m"), "m");
    Model tied =
        DATA.modelWith("constraints: [m + rest = 1]", "m: [-9, 9], rest: [-9, 9]", "E[y] = m");
    assertEnds(1 - mean.upper(), 1 - mean.lower(), METHOD.interval(tied, "rest"), 1e-4);
  }

  @Test
  void oneSeedGivesOneResultOnAnyNumberOfThreads() {
    Model model = DATA.model("a: [-9, 9], b: [-9, 9]", "E[y] <= a + b <= E[y + w]", REGRESSION[1]);
    Function<CalibratedProjection, List<Interval.Point>> ends =
        method ->
            method.intervals(model, model.targets()).intervals().stream()
                .flatMap(i -> Stream.of(i.lowest().orElseThrow(), i.highest().orElseThrow()))
                .toList();
    assertEquals(ends.apply(METHOD.withThreads(1)), ends.apply(METHOD.withThreads(5)));
    assertNotEquals(ends.apply(METHOD), ends.apply(METHOD.withSeed(2)));
  }

  @Test
  void otherBackEndsGiveTheSameInterval() {
    Model model = DATA.model("a: [-9, 9], b: [-9, 9]", REGRESSION);
    CalibratedProjection method = METHOD.withDraws(100);
    Interval base = method.interval(model, "b");
    for (Solvers solvers :
        List.of(Solvers.withDefaults().withLp("glop"), Solvers.withDefaults().withNlp("cobyla"))) {
      assertEnds(
          base.lower(), base.upper(), method.withSolvers(solvers).interval(model, "b"), 2e-4);
    }
  }

  @Test
  void aRejectedModelIsEmptyAndNamesTheMomentsBehindIt() {
    Interval interval =
        METHOD.interval(DATA.model("m: [-10, 10]", "E[y] <= m", "E[w] <= 5", "E[x] >= m"), "m");
    assertEquals(Interval.Status.EMPTY, interval.status());
    assertThrows(IllegalStateException.class, interval::lower);
    TestResult least = interval.leastRejected().orElseThrow();
    double balanced =
        (Samples.mean(DATA.y) - Samples.mean(DATA.x))
            / (Samples.standardError(DATA.y) + Samples.standardError(DATA.x));
    assertEquals(balanced, least.statistic(), 1e-3);
    assertEquals(
        Set.of("E[y] <= m", "E[x] >= m"),
        least.violations().stream().map(v -> v.moment().label()).collect(Collectors.toSet()));
  }

  /** A smoothed median regression is flat over all but a sliver of a wide box. */
  @Property(tries = 6, seed = "3")
  void momentsThatAreFlatAlmostEverywhereAreNotCalledRejected(@ForAll long seed) {
    String residual = "(pnorm((a + b*(x + 30) - y) / 0.1) - 0.5)";
    String[] moments = {"E[" + residual + " * (x > 0)] = 0", "E[" + residual + " * (x <= 0)] = 0"};
    Model model = new Samples(2, 150).model("a: [-900, 1100], b: [-1000, 800]", moments);
    Interval interval = METHOD.withSeed(seed).withDraws(100).interval(model, "b");
    assertEquals(Interval.Status.OK, interval.status(), interval.warnings().toString());
    assertTrue(interval.lower() < 0.5 && 0.5 < interval.upper() && interval.upper() < 2);
  }

  @Test
  void aSearchStrandedOnAPlateauIsNotARejection() {
    // The moment passes from far above 0 to far below within one rounding step of m.
    Interval stranded =
        METHOD.interval(DATA.model("m: [-9, 9]", "E[x] = 10 * pnorm((m^3 - 3.3) * 1e20) - 3"), "m");
    assertEquals(Interval.Status.NOT_CONVERGED, stranded.status());
    assertTrue(warns(stranded, "stalled where a moment is flat"));
    // Here no value at all meets the moment, and its being flat is no excuse.
    assertEquals(
        Interval.Status.EMPTY,
        METHOD.interval(DATA.model("m: [-99, 99]", "E[y + 1] = pnorm(m)"), "m").status());
  }

  @Test
  void aMeanFarFromZeroConverges() {
    Interval base = METHOD.interval(DATA.model("m: [-9, 9]", "E[y] = m"), "m");
    assertEnds(
        1e9 + base.lower(),
        1e9 + base.upper(),
        METHOD.interval(DATA.model("m: [0, 2e9]", "E[y + 1e9] = m"), "m"),
        1e-4);
  }

  @Test
  void anEndThatRestsOnUnderflowOrOnRhoGetsAWarning() {
    assertTrue(
        warns(
            METHOD.interval(DATA.model("m: [0, 2000]", "E[exp(-m) * (y - 20)] >= 0"), "m"),
            "underflow"));
    String e = "(1e4*y - a - b*(x + 9))";
    Model dollars =
        DATA.model(
            "a: [-1e6, 1e6], b: [-1e6, 1e6]", "E[" + e + "] = 0", "E[" + e + " * (x + 9)] = 0");
    assertTrue(warns(METHOD.interval(dollars, "b"), "raise `rho`"));
    assertFalse(warns(METHOD.withRho(Double.POSITIVE_INFINITY).interval(dollars, "b"), "`rho`"));
  }

  @Test
  void aSearchThatRunsOutHasNoEnds() {
    Interval interval =
        METHOD.withEvaluations(30).interval(DATA.model("a: [-9, 9], b: [-9, 9]", REGRESSION), "b");
    assertEquals(Interval.Status.NOT_CONVERGED, interval.status());
    assertThrows(IllegalStateException.class, interval::upper);
    assertTrue(interval.highest().isPresent());
    assertTrue(warns(interval, "raise `evaluations`"));
  }

  @Test
  void anEndSetByTheBoxGetsAWarning() {
    Model model = DATA.model("a: [-4, 4], b: [0, 1], idle: [0, 1]", "E[y] <= a + b");
    Interval interval = METHOD.interval(model, "a");
    assertEquals(4, interval.upper());
    assertTrue(
        warns(interval, "upper end of a touches the parameter box at a = 4: the box set it"));
    assertTrue(warns(interval, "lower end of a touches the parameter box at b = 1: other bounds"));
  }

  @Test
  void aConstantMomentIsLeftOutWithAWarning() {
    Interval base = METHOD.interval(DATA.model("m: [-9, 9]", "E[y] = m"), "m");
    Interval interval = METHOD.interval(DATA.model("m: [-9, 9]", "E[w > 2] = m", "E[y] = m"), "m");
    assertEnds(base.lower(), base.upper(), interval, 0);
    assertTrue(warns(interval, "`E[w > 2] = m` is the same in every row"));
  }

  @Test
  void aMomentMayBeUndefinedOnTheBorderButNotInside() {
    Interval mean = METHOD.interval(DATA.model("m: [-9, 9]", "E[y] = m"), "m");
    assertEnds(
        Math.exp(mean.lower()),
        Math.exp(mean.upper()),
        METHOD.interval(DATA.model("s: [0, 9]", "E[y] = log(s)"), "s"),
        2e-4);
    assertRefused(DATA.model("s: [-0.01, 9]", "E[y] = log(s)"), "NaN or infinite at s=-0.01");
  }

  @Test
  void refusesWhatTheMethodCannotDo() {
    assertRefused(DATA.model("s: [0, inf]", "E[y] = s"), "bounded box");
    assertRefused(DATA.model("s: [-9, 9]", "E[y <= s] = 0.5"), "can jump");
    assertRefused(DATA.model("s: [-9, 9]", "s <= 1"), "nothing to test");
    assertRefused(DATA.modelWith("targets: {t: floor(s)}", "s: [-9, 9]", "E[y] = s"), "has a jump");
    assertRefused(
        DATA.modelWith("targets: {t: 's*E[x]'}", "s: [-9, 9]", "E[y] = s"), "sampling error");
    assertRefused(DATA.modelWith("targets: {t: 3}", "s: [-9, 9]", "E[y] = s"), "does not depend");
    assertRefused(
        DATA.modelWith("constraints: [floor(s) <= 1]", "s: [-9, 9]", "E[y] = s"), "can jump");
    assertRefused(
        DATA.modelWith("constraints: [s >= 10]", "s: [-9, 9]", "E[y] = s"), "no parameter value");
  }

  private static void assertRefused(Model model, String words) {
    String message =
        assertThrows(ModelException.class, () -> METHOD.intervals(model, model.targets()))
            .getMessage();
    assertTrue(message.startsWith("the model, line ") && message.contains(words), message);
  }
}
