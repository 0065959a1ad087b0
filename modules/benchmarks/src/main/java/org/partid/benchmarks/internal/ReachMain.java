package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.partid.method.Intervals;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;
import org.partid.solver.Solvers;

/** Holds the ends that each search finds against the best of twenty searches, over many seeds. */
public final class ReachMain {
  private static final int BUDGET = 20;
  private static final double MISS = 0.005;
  private static final List<String> OUTERS = List.of("eam", "slp", "cobyla");

  private ReachMain() {}

  /** Each end is signed so that more is further out; NaN if its search did not converge. */
  private record Run(double[] ends, long evaluations, double seconds) {}

  /** Takes a model file, and the number of seeds. */
  public static void main(String[] arguments) {
    Model model = Model.load(Path.of(arguments[0]));
    int seeds = Integer.parseInt(arguments[1]);
    List<List<Run>> runs = new ArrayList<>();
    List<double[]> furthest = new ArrayList<>();
    long budget = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Run thorough = run(model, seed, new Restarts("eam", BUDGET));
      budget += thorough.evaluations;
      List<Run> own = new ArrayList<>();
      double[] best = thorough.ends;
      for (String outer : OUTERS) {
        Run run = run(model, seed, new Restarts(outer, 1));
        own.add(run);
        Arrays.setAll(
            best, k -> run.ends[k] > best[k] || Double.isNaN(best[k]) ? run.ends[k] : best[k]);
      }
      runs.add(own);
      furthest.add(best);
      reportMisses(model, seed, own.get(0), best);
    }
    double ends = 2.0 * seeds * model.targets().size();
    System.out.printf(
        Locale.ROOT,
        "%s: %.0f ends; %d searches take %.0f levels for each%n",
        arguments[0],
        ends,
        BUDGET,
        budget / ends);
    for (int o = 0; o < OUTERS.size(); o++) {
      int outer = o;
      summarize(OUTERS.get(o), runs.stream().map(own -> own.get(outer)).toList(), furthest);
    }
  }

  private static Run run(Model model, int seed, Restarts search) {
    long start = System.nanoTime();
    Intervals found =
        CalibratedProjection.withDefaults()
            .withOptions(model.options())
            .withSeed(seed)
            .withSolvers(Solvers.withDefaults().withCostly(search))
            .intervals(model, model.targets());
    return new Run(Runs.ends(found), search.evaluations(), (System.nanoTime() - start) / 1e9);
  }

  private static void reportMisses(Model model, int seed, Run run, double[] best) {
    for (int k = 0; k < best.length; k++) {
      if (!(best[k] - run.ends[k] <= MISS)) {
        System.out.printf(
            Locale.ROOT,
            "  seed %d: the default's %s end of %s is short by %.4f%n",
            seed,
            k % 2 == 0 ? "lower" : "upper",
            model.targets().get(k / 2).name(),
            best[k] - run.ends[k]);
      }
    }
  }

  private static void summarize(String outer, List<Run> runs, List<double[]> furthest) {
    double[] shortfalls =
        IntStream.range(0, runs.size())
            .boxed()
            .flatMapToDouble(
                s ->
                    IntStream.range(0, furthest.get(s).length)
                        .mapToDouble(k -> furthest.get(s)[k] - runs.get(s).ends[k]))
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "  %-7s %d not converged, %d short by over %s, the worst by %.4f; %d levels for each end;"
            + " %.2f s for each seed%n",
        outer,
        Arrays.stream(shortfalls).filter(Double::isNaN).count(),
        Arrays.stream(shortfalls).filter(gap -> gap > MISS).count(),
        MISS,
        Arrays.stream(shortfalls).filter(Double::isFinite).max().orElse(Double.NaN),
        runs.stream().mapToLong(Run::evaluations).sum() / shortfalls.length,
        Race.median(runs.stream().mapToDouble(Run::seconds).toArray()));
  }
}
