package org.partid.benchmarks.internal;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/**
 * Measures how each method's interval grows with ten times the rows and ten times the draws: its
 * time on one thread, and the most memory that it holds.
 */
public final class GrowthMain {
  private static final int DRAWS = 500;

  private static final String BRACKETS =
      """
      parameters: {a: [-3, 3], b: [-3, 3]}
      targets: {slope: b}
      moments:
        - E[floor(y) | %1$s] <= a + b*%1$s <= E[floor(y) + 1 | %1$s]
      """;

  private static final String PROBIT =
      """
      parameters: {a: [-3, 3], b: [-3, 3]}
      targets: {slope: b}
      moments:
        - for: {k: [0, 1]}
          moments:
            - E[(y > 0.2)*(z == k)] <= E[pnorm(a + b*x)*(z == k)] <= E[(y > -0.2)*(z == k)]
      """;

  private record Case(
      String method, String kind, int rows, IntFunction<Model> model, List<String> options) {}

  private record Cost(double seconds, double megabytes) {}

  private GrowthMain() {}

  /** Takes the methods to measure; with none, all. */
  public static void main(String[] methods) {
    System.out.println(
        "method, moments, rows: seconds and MB; their ratios for 10 times the rows; for 10 times"
            + " the draws");
    for (Case one : cases()) {
      if (methods.length == 0 || List.of(methods).contains(one.method)) {
        run(one, one.rows, DRAWS);
        Cost base = cost(one, one.rows, DRAWS, 3);
        Cost rows = cost(one, 10 * one.rows, DRAWS, 1);
        Cost draws = cost(one, one.rows, 10 * DRAWS, 1);
        System.out.printf(
            Locale.ROOT,
            "  %-16s %-14s %6d: %6.2f %5.1f; %5.1f %5.1f; %5.1f %5.1f%n",
            one.method,
            one.kind,
            one.rows,
            base.seconds,
            base.megabytes,
            rows.seconds / base.seconds,
            rows.megabytes / base.megabytes,
            draws.seconds / base.seconds,
            draws.megabytes / base.megabytes);
      }
    }
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    IntFunction<Model> cells = rows -> Model.parse(BRACKETS.formatted("z"), sample(rows));
    IntFunction<Model> cubes = rows -> Model.parse(BRACKETS.formatted("x"), sample(rows));
    IntFunction<Model> probit = rows -> Model.parse(PROBIT, sample(rows));
    IntFunction<Model> simulated = rows -> IntersectionDesign.model(rows, 5, 1);
    for (String method :
        List.of("calibrated", "projection", "profile", "self-normalized", "two-step")) {
      cases.add(new Case(method, "separable", 20_000, cells, List.of("instruments", "cells")));
    }
    cases.add(new Case("calibrated", "not separable", 2_000, probit, List.of()));
    cases.add(new Case("conditional", "asymptotic", 20_000, cubes, List.of("cubes", "3")));
    cases.add(
        new Case(
            "conditional",
            "bootstrap",
            20_000,
            cubes,
            List.of("cubes", "3", "critical", "gms-bootstrap")));
    cases.add(new Case("smoothed", "simulated", 1_000, simulated, List.of("simulations", "2")));
    cases.add(new Case("resimulated", "simulated", 1_000, simulated, List.of("simulations", "2")));
    cases.add(new Case("penalized", "linear", 20_000, cubes, List.of()));
    return cases;
  }

  private static Table sample(int rows) {
    var random = new SplittableRandom(1);
    double[] x = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    return Table.of(
        Column.of("x", x),
        Column.of("z", Arrays.stream(x).map(value -> value > 0 ? 1 : 0).toArray()),
        Column.of(
            "y", Arrays.stream(x).map(value -> 0.5 * value + random.nextGaussian()).toArray()));
  }

  private static double run(Case one, int rows, int draws) {
    Model model = one.model.apply(rows);
    Map<String, Setting> settings =
        Runs.settings("method", one.method, "draws", "" + draws, "threads", "1");
    settings.putAll(Runs.settings(one.options.toArray(String[]::new)));
    return Arrays.stream(
            Runs.ends(Methods.configured(model, settings).intervals(model, model.targets())))
        .sum();
  }

  /** Memory is measured in a run of its own, which collects the garbage twenty times. */
  private static Cost cost(Case one, int rows, int draws, int runs) {
    double seconds =
        Race.median(
            DoubleStream.generate(() -> Race.seconds(() -> run(one, rows, draws)))
                .limit(runs)
                .toArray());
    // The last run's threads hold its model until they have ended.
    LockSupport.parkNanos(200_000_000);
    long before = liveBytes();
    var running = new FutureTask<>(() -> run(one, rows, draws));
    new Thread(running).start();
    long most = before;
    while (!running.isDone()) {
      LockSupport.parkNanos((long) (seconds * 1e9 / 20));
      most = Math.max(most, liveBytes());
    }
    return new Cost(seconds, (most - before) / 1e6);
  }

  /** Asks the collector, since the running thread allocates again as soon as it ends. */
  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
