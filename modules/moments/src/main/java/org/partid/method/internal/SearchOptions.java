package org.partid.method.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySettings.Kernel;

/** The options of methods that invert a test, by searching for the values that it accepts. */
public final class SearchOptions {
  public static final Option<Kernel> KERNEL =
      Option.choice(
          "kernel", "The search's kriging kernel: matern (default) or gaussian.", Kernel.class);
  public static final Option<Double> EXPLORATION =
      Option.number(
          "exploration",
          "The share of search steps that go anywhere (0.05).",
          "a number from 0 to below 1",
          v -> v >= 0 && v < 1);
  public static final Option<Double> TOLERANCE =
      Option.number(
          "tolerance",
          "The gain at which a search stops, as a share of the width (0.002).",
          "a number between 0 and 1",
          v -> v > 0 && v < 1);
  public static final Option<Long> EVALUATIONS =
      Option.whole(
          "evaluations",
          "The most critical levels that one search may compute (10000).",
          1,
          10_000_000);

  private SearchOptions() {}

  /** Returns the options of the search on a costly constraint. */
  public static List<Option<?>> ofCostlySearch() {
    return List.of(KERNEL, EXPLORATION, TOLERANCE, EVALUATIONS);
  }

  /** Returns these options, and the others that every such method reads. */
  public static List<Option<?>> all() {
    Stream<Option<?>> own =
        Stream.of(
            CommonOptions.INSTRUMENTS,
            CommonOptions.CUBES,
            CommonOptions.BOXES,
            KERNEL,
            EXPLORATION,
            TOLERANCE,
            EVALUATIONS,
            CommonOptions.THREADS);
    return Stream.of(SamplingOptions.all().stream(), own, SolverOptions.all().stream())
        .flatMap(part -> part)
        .toList();
  }

  /** Returns the options of such a method that takes draws, with some of its own. */
  public static List<Option<?>> withDraws(Option<?>... own) {
    Stream<Option<?>> first =
        Stream.of(CommonOptions.LEVEL, CommonOptions.DRAWS, CommonOptions.SEED);
    return Stream.of(first, Arrays.stream(own), all().stream()).flatMap(part -> part).toList();
  }

  public static CostlySettings settings(Options options) {
    CostlySettings defaults = CostlySettings.withDefaults();
    return defaults
        .withSeed(CommonOptions.seed(options))
        .withKernel(options.get(KERNEL).orElse(defaults.kernel()))
        .withExploration(options.get(EXPLORATION).orElse(defaults.exploration()))
        .withTolerance(options.get(TOLERANCE).orElse(defaults.tolerance()))
        .withEvaluations(
            options.get(EVALUATIONS).map(Long::intValue).orElse(defaults.evaluations()));
  }

  /** Returns these options as a result reports them. */
  public static Map<String, Object> inForce(CostlySettings settings) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(KERNEL.name(), Option.word(settings.kernel()));
    all.put(EXPLORATION.name(), settings.exploration());
    all.put(TOLERANCE.name(), settings.tolerance());
    all.put(EVALUATIONS.name(), settings.evaluations());
    return all;
  }
}
