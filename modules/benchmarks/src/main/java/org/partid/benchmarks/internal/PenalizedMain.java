package org.partid.benchmarks.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Times the penalized method as the sample grows, and row generation against the whole program. */
public final class PenalizedMain {
  private PenalizedMain() {}

  public static void main(String[] arguments) throws RunnerException {
    List<RunResult> growth = Runs.of(PenalizedBenchmark.class, Map.of());
    for (RunResult run : growth) {
      System.out.printf(
          Locale.ROOT,
          "%8s rows %8.0f ms  %5.1f times the first%n",
          run.getParams().getParam("rows"),
          Runs.score(run),
          Runs.score(run) / Runs.score(growth.get(0)));
    }
    // Results come sorted by name, so the generated ones are the first half.
    List<RunResult> routes = Runs.of(RowGenerationBenchmark.class, Map.of());
    for (int k = 0; k < routes.size() / 2; k++) {
      RunResult generated = routes.get(k);
      double whole = Runs.score(routes.get(k + routes.size() / 2));
      System.out.printf(
          Locale.ROOT,
          "%-10s %-12s generated %7.1f ms  whole %8.1f ms  %6.1f times%n",
          generated.getParams().getParam("family"),
          generated.getParams().getParam("lp"),
          Runs.score(generated),
          whole,
          whole / Runs.score(generated));
    }
  }
}
