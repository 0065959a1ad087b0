package org.partid.benchmarks.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH quietly. */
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
}
