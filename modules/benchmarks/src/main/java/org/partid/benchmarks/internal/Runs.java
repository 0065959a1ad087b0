package org.partid.benchmarks.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.moments.Setting;

/** What the benchmarks share: running JMH quietly, and running a method. */
final class Runs {
  private Runs() {}

  /** Returns a class's results, in the order of its methods' names. */
  static List<RunResult> of(Class<?> benchmark, Map<String, String> parameters)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    parameters.forEach(options::param);
    return List.copyOf(new Runner(options.build()).run());
  }

  static double score(RunResult run) {
    return run.getPrimaryResult().getScore();
  }

  /** Prints each time, and its ratio to the first. */
  static void printRatios(List<RunResult> results) {
    for (RunResult run : results) {
      System.out.printf(
          Locale.ROOT,
          "%-14s %9.3f +- %.3f ms  %7.1f times %s%n",
          run.getPrimaryResult().getLabel(),
          score(run),
          run.getPrimaryResult().getScoreError(),
          score(run) / score(results.get(0)),
          results.get(0).getPrimaryResult().getLabel());
    }
  }

  /** Returns options, from each name followed by its value. */
  static Map<String, Setting> settings(String... pairs) {
    Map<String, Setting> settings = new HashMap<>();
    for (int k = 0; k < pairs.length; k += 2) {
      settings.put(pairs[k], new Setting(pairs[k + 1], "the benchmark"));
    }
    return settings;
  }

  /** Returns minus each lower end, and its upper end; NaN where there is no interval. */
  static double[] ends(Intervals found) {
    return found.intervals().stream()
        .flatMapToDouble(
            one ->
                one.status() == Interval.Status.OK
                    ? DoubleStream.of(-one.lower(), one.upper())
                    : DoubleStream.of(Double.NaN, Double.NaN))
        .toArray();
  }
}
