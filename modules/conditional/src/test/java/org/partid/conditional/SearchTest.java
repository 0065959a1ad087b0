package org.partid.conditional;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Table;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Parameter;

/** Intervals and sets against grids of tests. */
class SearchTest {
  private static final Table DATA = Samples.data(7, 250);

  /** Returns the accepted points of a grid on the box around the intervals, and a tenth beyond. */
  private static List<double[]> grid(
      Model model, Conditional method, List<Interval> intervals, int steps) {
    Function<double[], TestResult> tester = method.tester(model);
    List<double[]> points = List.of(new double[0]);
    for (int i = 0; i < intervals.size(); i++) {
      Interval interval = intervals.get(i);
      Parameter box = model.parameters().get(i);
      double[] values =
          IntStream.rangeClosed(0, steps)
              .mapToDouble(
                  k ->
                      interval.lower()
                          + (interval.upper() - interval.lower()) * (1.2 * k / steps - 0.1003))
              .filter(value -> box.lower() <= value && value <= box.upper())
              .toArray();
      points =
          points.stream()
              .flatMap(
                  point ->
                      Arrays.stream(values)
                          .mapToObj(
                              v ->
                                  DoubleStream.concat(Arrays.stream(point), DoubleStream.of(v))
                                      .toArray()))
              .toList();
    }
    return points.parallelStream().filter(point -> !tester.apply(point).rejects()).toList();
  }

  private static List<Interval> assertAgreesWithAGrid(Model model, Conditional method, int steps) {
    List<Interval> intervals = method.intervals(model, model.targets()).intervals();
    List<double[]> accepted = grid(model, method, intervals, steps);
    for (int i = 0; i < intervals.size(); i++) {
      Interval interval = intervals.get(i);
      int index = i;
      double[] values = accepted.stream().mapToDouble(point -> point[index]).sorted().toArray();
      double slack = 0.002 * (interval.upper() - interval.lower());
      assertTrue(
          interval.lower() <= values[0] + slack
              && values[values.length - 1] - slack <= interval.upper(),
          interval.target());
      for (Interval.Point end :
          List.of(interval.lowest().orElseThrow(), interval.highest().orElseThrow())) {
        assertFalse(
            method
                .test(
                    model,
                    end.at().values().stream().mapToDouble(Double::doubleValue).toArray(),
                    null)
                .rejects());
      }
    }
    return intervals;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "critical=gms-bootstrap",
        "form=ks",
        "function=qlr critical=plug-in-asymptotic",
        "form=ks function=sum level=0.5"
      })
  void bracketsOnTheOutcome(String options) {
    assertAgreesWithAGrid(
        Samples.model(DATA, "a: [-1000, 3000], b: [-500, 50]", Samples.BRACKETS),
        Samples.method("draws=101 cubes=3 " + options),
        80);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-4, 9", "-1e7, 3e7"})
  void aMedianUnderSelectionIsAStepFunction(String box) {
    Model model =
        Samples.model(
            DATA,
            "a: [" + box + "]",
            "E[(x <= 0.5) * (seen * (y <= a) + 1 - seen - 0.5) | x] >= 0",
            "E[(x >= 0.5) * (0.5 - seen * (y <= a)) | x] >= 0");
    assertAgreesWithAGrid(model, Samples.method("draws=101 critical=gms-bootstrap"), 2000);
  }

  @Test
  void aMedianRegressionIsAStepFunctionOfTwoParameters() {
    assertAgreesWithAGrid(
        Samples.model(DATA, "a: [-300, 100], b: [-100, 200]", "E[y <= a + b*x | x] = 0.5"),
        Samples.method("draws=101 cubes=3"),
        80);
  }

  @Test
  void aMedianRegressionIsFoundFarFromTheOriginAndInEachOfItsPieces() {
    Conditional method = Samples.method("draws=101 cubes=2");
    Interval near =
        method.interval(
            Samples.model(DATA, "a: [-9, 9], b: [-9, 9]", "E[y <= a + b*x | x] = 0.5"), "a");
    Interval far =
        method.interval(
            Samples.model(
                DATA,
                "a: [-1e4, 1e4], b: [-1e4, 1e4]",
                "E[y + 2240 + 1820*x <= a + b*x | x] = 0.5"),
            "a");
    assertEquals(near.upper() + 2240, far.upper(), 0.02);
    Model twice =
        Samples.model(DATA, "a: [-10, 10], b: [-10, 10]", "E[y + 24 <= a^2 + (b - a)*x | x] = 0.5");
    Interval roots = method.interval(twice, "a");
    assertEquals(Math.sqrt(near.upper() + 24), roots.upper(), 0.01);
    assertEquals(-roots.upper(), roots.lower(), 0.01);
  }

  @Test
  void piecesNarrowerThanAStepAreToldAndDrawn() {
    Conditional method = Samples.method("draws=101 cubes=2");
    Model model =
        Model.parse(
            Samples.text(
                    "a: [-10, 10], b: [-10, 10]",
                    "E[y | x] = 1 + (a + 3)*(a - 1)*(a - 8) + (1 + 50*(b - a))*x")
                + "targets: {s: a + 100, t: b}",
            DATA);
    assertEquals(
        2,
        method.interval(model, "s").gaps().stream()
            .filter(gap -> gap.to() - gap.from() > 1)
            .count());
    Set<Long> drawn =
        method.set(model, model.targets(), 16).points().stream()
            .filter(ConfidenceSet.Point::accepted)
            .map(point -> Math.round(point.values().get(0)))
            .collect(Collectors.toSet());
    assertEquals(Set.of(97L, 101L, 108L), drawn);
  }

  @Test
  void aBoxWithMoreDigitsThanADoubleStillHoldsItsSet() {
    Function<String, Double> upper =
        box ->
            Samples.method("draws=101").interval(Samples.model(DATA, box, "E[y] = a"), "a").upper();
    assertEquals(upper.apply("a: [-9, 9]"), upper.apply("a: [-1e20, 1e20]"), 1e-5);
  }

  @Test
  void aSetInTwoPiecesHasItsGapTold() {
    Conditional method = Samples.method("draws=101 cubes=2");
    Interval plain =
        method.interval(Samples.model(DATA, "a: [0, 99], b: [-9, 9]", Samples.BRACKETS), "a");
    for (String slope : List.of("b: [-9, 9]", "b: [1, 1]")) {
      Interval roots =
          method.interval(
              Samples.model(
                  DATA, "a: [-9, 9], " + slope, Samples.BRACKETS.replace("a +", "(a^2 - 4) +")),
              "a");
      assertEquals(-roots.upper(), roots.lower(), 0.005);
      assertTrue(roots.gaps().stream().anyMatch(gap -> gap.from() < -1.5 && gap.to() > 1.5));
      assertTrue(roots.warnings().toString().contains("has gaps"));
      assertTrue(roots.upper() <= Math.sqrt(4 + plain.upper()) + 0.005);
    }
    assertEquals(
        List.of(), plain.gaps().stream().filter(gap -> gap.to() - gap.from() > 0.05).toList());
  }

  @Test
  void anEqualityConstraintAndATargetOfSeveralParameters() {
    Conditional method = Samples.method("draws=101 cubes=2");
    Interval direct =
        method.interval(Samples.model(DATA, "a: [-9, 9], b: [-9, 9]", Samples.BRACKETS), "b");
    String text =
        Samples.text(
                "a: [-9, 9], c: [-9, 9], d: [-9, 9]", Samples.BRACKETS.replace("b*x", "(c + d)*x"))
            + "targets: {t: c + d + 10}\n";
    for (String constraints : List.of("", "constraints: [c = 2*d]")) {
      Interval sum = method.interval(Model.parse(text + constraints, DATA), "t");
      assertEquals(direct.lower() + 10, sum.lower(), 0.02, constraints);
      assertEquals(direct.upper() + 10, sum.upper(), 0.02, constraints);
    }
  }

  @Test
  void aRejectedModelIsEmptyAndAnUnfinishedSearchIsNoInterval() {
    for (String box : List.of("a: [-9, 9], b: [0, 0]", "a: [-9, 9], b: [-9, 9]")) {
      Interval empty =
          Samples.method("draws=101")
              .interval(Samples.model(DATA, box, "E[high | x] <= a + b*x <= E[low | x]"), "a");
      assertTrue(empty.leastRejected().orElseThrow().rejects());
      Interval cut =
          Samples.method("draws=101 evaluations=5")
              .interval(Samples.model(DATA, box, Samples.BRACKETS), "a");
      assertEquals(Interval.Status.NOT_CONVERGED, cut.status());
    }
  }

  @Test
  void everyNodeOfASetIsItsTestAndTheBorderIsClosed() {
    Model model = Samples.model(DATA, "a: [-9, 9], b: [-9, 9]", Samples.BRACKETS);
    Conditional method = Samples.method("draws=101 cubes=2");
    ConfidenceSet set = method.withThreads(1).set(model, model.targets(), 64);
    Function<double[], TestResult> tester = method.tester(model);
    Map<List<Long>, Boolean> nodes = new HashMap<>();
    List<Double> first = set.points().get(0).values();
    List<Double> last =
        Stream.of(0, 1)
            .map(
                k ->
                    set.points().stream()
                        .mapToDouble(point -> point.values().get(k))
                        .max()
                        .orElseThrow())
            .toList();
    for (ConfidenceSet.Point point : set.points()) {
      assertEquals(
          point.accepted(),
          !tester.apply(new double[] {point.values().get(0), point.values().get(1)}).rejects());
      nodes.put(
          Stream.of(0, 1)
              .map(
                  k ->
                      Math.round(
                          64
                              * (point.values().get(k) - first.get(k))
                              / (last.get(k) - first.get(k))))
              .toList(),
          point.accepted());
    }
    assertTrue(nodes.size() < 65 * 65 / 2);
    BiFunction<Long, Long, Boolean> accepts =
        (x, y) ->
            !tester
                .apply(
                    new double[] {
                      first.get(0) + x * (last.get(0) - first.get(0)) / 64,
                      first.get(1) + y * (last.get(1) - first.get(1)) / 64
                    })
                .rejects();
    for (long x = 0; x < 64; x++) {
      for (long y = 0; y <= 64; y += 7) {
        assertTrue(
            accepts.apply(x, y).equals(accepts.apply(x + 1, y)) || nodes.containsKey(List.of(x, y)),
            x + ", " + y);
      }
    }
    assertEquals(set.points(), method.withThreads(3).set(model, model.targets(), 64).points());
  }

  @Test
  void aSetIsProjectedOverTheOtherParameters() {
    Conditional method = Samples.method("draws=101 cubes=2 critical=plug-in-asymptotic");
    Model free =
        Samples.model(
            DATA, "a: [-9, 9], b: [-9, 9], c: [0, 1]", Samples.BRACKETS.replace("a +", "a + c +"));
    ConfidenceSet set = method.set(free, free.targets().subList(0, 2), 16);
    Function<double[], TestResult> tester = method.tester(free);
    for (ConfidenceSet.Point point : set.points()) {
      boolean some =
          IntStream.rangeClosed(0, 20)
              .anyMatch(
                  k ->
                      !tester
                          .apply(
                              new double[] {point.values().get(0), point.values().get(1), k / 20.0})
                          .rejects());
      assertTrue(point.accepted() || !some, point.toString());
    }
    assertTrue(set.points().stream().filter(ConfidenceSet.Point::accepted).count() > 50);
  }
}
