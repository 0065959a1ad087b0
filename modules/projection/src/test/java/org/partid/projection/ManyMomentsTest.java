package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Interval;
import org.partid.method.Method;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.MomentValues;
import org.partid.moments.Resampling;

class ManyMomentsTest {
  private static final int N = 150;
  private static final int PRODUCTS = 8;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Sunk costs from revealed preference: half the products are each firm's. */
  private static Model offers(double unit) {
    var random = new SplittableRandom(3);
    List<Column> columns = new ArrayList<>();
    for (int j = 1; j <= PRODUCTS; j++) {
      double[] gain = random.doubles(N, -20, 20 + 60.0 * j).toArray();
      double[] offered =
          Arrays.stream(gain)
              .map(
                  g -> g + 10 * random.nextGaussian() > (random.nextInt(3) == 0 ? 500 : 15) ? 1 : 0)
              .toArray();
      columns.add(Column.of("offered" + j, offered));
      columns.add(
          Column.of(
              "revenue" + j,
              IntStream.range(0, N)
                  .mapToDouble(i -> unit * gain[i] * (offered[i] > 0 ? -0.4 : 0.3))
                  .toArray()));
    }
    String loop =
        """
          - for: {j: %1$s}
            moments:
              - E[(revenue{j} - %2$s) * (1 - offered{j}) - cap*offered{j}] <= 0
              - E[(revenue{j} + %2$s) * offered{j} - cap*(1 - offered{j})] <= 0
        """;
    String text =
        "parameters: {a: [%1$s, %2$s], b: [%1$s, %2$s]}\nlet: {cap: %3$s}\nmoments:\n"
            .formatted(-140 * unit, 200 * unit, 20 * unit);
    return Model.parse(
        text + loop.formatted("1..4", "a") + loop.formatted("5..8", "b"),
        Table.of(columns.toArray(Column[]::new)));
  }

  private static double[] rows(Model model, double[] at) {
    MomentValues values = model.evaluate(at);
    return IntStream.range(0, 2 * PRODUCTS)
        .mapToDouble(j -> Math.sqrt(N) * values.mean(j) / values.sd(j))
        .toArray();
  }

  private static double bound(int count, double tail) {
    double z = NORMAL.inverseCumulativeProbability(1 - tail / count);
    return z / Math.sqrt(1 - z * z / N);
  }

  private static double selfNormalized(double[] rows) {
    int kept =
        (int) Arrays.stream(rows).filter(row -> row > -2 * bound(rows.length, 0.001)).count();
    return kept == 0 ? 0 : bound(kept, 0.048);
  }

  private static double twoStep(Model model, Resampling resampling, double[] at) {
    double[] rows = rows(model, at);
    MomentValues values = model.evaluate(at);
    double[][] deviations = resampling.deviations(at);
    Function<IntPredicate, double[]> largest =
        kept ->
            IntStream.range(0, 125)
                .mapToDouble(
                    b ->
                        IntStream.range(0, rows.length)
                            .filter(kept)
                            .mapToDouble(j -> Math.sqrt(N) * deviations[j][b] / values.sd(j))
                            .max()
                            .orElse(0))
                .sorted()
                .toArray();
    double first = largest.apply(j -> true)[124];
    // 0.952 x 125 is exactly 119.
    return largest.apply(j -> rows[j] > -2 * first)[118];
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void testsAndIntervalsAreThoseOfTheDefinitionsOnAGrid(boolean bootstraps) {
    Model model = offers(1);
    Resampling resampling = model.resample(1, 125);
    ToDoubleFunction<double[]> critical =
        at -> bootstraps ? twoStep(model, resampling, at) : selfNormalized(rows(model, at));
    Method method =
        bootstraps ? TwoStep.withDefaults().withDraws(125) : SelfNormalized.withDefaults();
    for (double[] at :
        List.of(new double[] {10, 20}, new double[] {-100, 190}, new double[] {60, -5})) {
      TestResult test = method.test(model, at, null);
      assertEquals(critical.applyAsDouble(at), test.criticalValue(), 1e-9);
      assertEquals(bootstraps, test.pValue().isPresent());
    }
    Predicate<double[]> accepts =
        at ->
            Arrays.stream(rows(model, at)).max().orElseThrow() <= critical.applyAsDouble(at) + 1e-9;
    List<double[]> accepted =
        IntStream.range(0, 341 * 341)
            .mapToObj(k -> new double[] {Math.floorDiv(k, 341) - 140, k % 341 - 140})
            .filter(at -> Arrays.stream(rows(model, at)).allMatch(row -> row < 4))
            .filter(accepts)
            .toList();
    List<Interval> intervals = method.intervals(model, model.targets()).intervals();
    for (int i = 0; i < 2; i++) {
      int index = i;
      double[] values = accepted.stream().mapToDouble(at -> at[index]).sorted().toArray();
      assertEquals(values[0] - 0.5, intervals.get(i).lower(), 0.51);
      assertEquals(values[values.length - 1] + 0.5, intervals.get(i).upper(), 0.51);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e7})
  void intervalsFollowTheUnits(double unit) {
    for (ManyMomentTest<?> method :
        List.of(SelfNormalized.withDefaults(), TwoStep.withDefaults().withDraws(125))) {
      Interval plain = method.interval(offers(1), "a");
      Interval scaled = method.interval(offers(unit), "a");
      assertEquals(plain.lower(), scaled.lower() / unit, 0.005);
      assertEquals(plain.upper(), scaled.upper() / unit, 0.005);
    }
  }

  /** With m the mean of x, the moment E[y - m] has the error of the mean of y - x. */
  @Test
  void aFirstStagesErrorIsThatOfTheEquivalentMoment() {
    var random = new SplittableRandom(1);
    Table data =
        Table.of(
            Column.of("x", random.doubles(400, 0, 3).toArray()),
            Column.of("y", random.doubles(400).toArray()));
    String head = "parameters: {a: [-9, 9]}\nmoments: ['E[y - %s] = a']\n";
    Model direct = Model.parse(head.formatted("x"), data);
    Model staged =
        Model.parse(
            head.formatted("m") + "first-stage: {parameters: {m: 0}, maximize: 'E[-(x - m)^2]'}",
            data);
    for (Method method :
        List.of(
            SelfNormalized.withDefaults(),
            TwoStep.withDefaults().withDraws(201),
            CalibratedProjection.withDefaults().withDraws(201))) {
      Interval expected = method.intervals(direct, direct.targets()).intervals().get(0);
      Interval found = method.intervals(staged, staged.targets()).intervals().get(0);
      assertEquals(expected.lower(), found.lower(), 1e-4, method.name());
      assertEquals(expected.upper(), found.upper(), 1e-4, method.name());
    }
  }

  /** The moment is 10 of its own errors from binding, but a third of the first stage's. */
  @Test
  void selectionCountsTheFirstStagesError() {
    var random = new SplittableRandom(1);
    Table data =
        Table.of(
            Column.of("x", random.doubles(400, 0, 30).toArray()),
            Column.of("y", random.doubles(400).toArray()));
    String text =
        """
        parameters: {a: [-9, 9]}
        moments: ['E[y - mean(y) + m - mean(x)] <= a']
        first-stage: {parameters: {m: 0}, maximize: 'E[-(x - m)^2]'}
        """;
    assertTrue(
        PlainProjection.withDefaults()
                .test(Model.parse(text, data), new double[] {0.144}, null)
                .criticalValue()
            > 40);
  }

  @Test
  void plainProjectionCopesWithAMomentThatJumps() {
    double[] y = IntStream.range(0, 100).asDoubleStream().toArray();
    Model model =
        Model.parse(
            "parameters: {a: [-1e4, 1e4]}\nmoments: ['E[y <= a] = 0.5']",
            Table.of(Column.of("y", y)));
    PlainProjection method = PlainProjection.withDefaults();
    double[] accepted =
        Arrays.stream(y)
            .filter(a -> !method.test(model, new double[] {a}, null).rejects())
            .toArray();
    Interval interval = method.interval(model, "a");
    assertEquals(accepted[0], interval.lower(), 1e-4);
    assertEquals(accepted[accepted.length - 1] + 1, interval.upper(), 1e-4);
  }

  @Test
  void aCalibratedSetIsTheIntervalInOneTargetAndPlainProjectionsInAll() {
    Model model = offers(0.1);
    CalibratedProjection method = CalibratedProjection.withDefaults().withDraws(101);
    Interval one = method.set(model, model.targets().subList(0, 1), 16).ranges().get(0);
    assertEquals(method.interval(model, "a").upper(), one.upper(), 0.01);
    Interval both = method.set(model, model.targets(), 16).ranges().get(0);
    assertEquals(
        PlainProjection.withDefaults().withDraws(101).interval(model, "a").upper(),
        both.upper(),
        0.01);
    assertTrue(both.upper() > one.upper() + 0.01);
  }

  @Test
  void tooFewRowsForTheSelfNormalizedValueAreRefused() {
    Model model =
        Model.parse(
            "parameters: {a: [0, 9]}\nmoments: ['E[y] = a']", Table.of(Column.of("y", 1, 2, 4)));
    assertThrows(ModelException.class, () -> SelfNormalized.withDefaults().interval(model, "a"));
  }
}
