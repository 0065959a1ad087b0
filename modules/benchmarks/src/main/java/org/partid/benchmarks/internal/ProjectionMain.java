package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;
import org.partid.projection.Profile;

/**
 * Sets calibrated projection beside profiling on a model: their times, or their errors from the
 * draws.
 */
public final class ProjectionMain {
  private static final int RUNS = 3;
  private static final int SEEDS = 20;

  private ProjectionMain() {}

  /** Takes {@code profile} or {@code draws}, and a model file. */
  public static void main(String[] arguments) {
    Path file = Path.of(arguments[1]);
    Model model = Model.load(file);
    for (ConfiguredMethod<?> method :
        List.<ConfiguredMethod<?>>of(CalibratedProjection.withDefaults(), Profile.withDefaults())) {
      ConfiguredMethod<?> configured = method.withOptions(model.options()).withThreads(1);
      if (arguments[0].equals("draws")) {
        draws(configured, model);
      } else {
        time(configured, file);
      }
    }
  }

  /** Each run loads the model anew, so that it keeps no resamples; the first only warms up. */
  private static void time(ConfiguredMethod<?> method, Path file) {
    double[] seconds = new double[RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      Model model = Model.load(file);
      long start = System.nanoTime();
      Intervals found = method.intervals(model, model.targets());
      seconds[run] = (System.nanoTime() - start) / 1e9;
      for (Interval interval : run == 0 ? found.intervals() : List.<Interval>of()) {
        System.out.printf(
            Locale.ROOT,
            "%-10s %-12s %8.4f %8.4f%n",
            method.name(),
            interval.target(),
            interval.lower(),
            interval.upper());
      }
    }
    Arrays.sort(seconds, 1, RUNS + 1);
    System.out.printf(Locale.ROOT, "%-10s median %.2f s%n", method.name(), seconds[1 + RUNS / 2]);
  }

  private static void draws(ConfiguredMethod<?> method, Model model) {
    List<List<Interval>> bySeed =
        IntStream.rangeClosed(1, SEEDS)
            .parallel()
            .mapToObj(seed -> method.withSeed(seed).intervals(model, model.targets()).intervals())
            .toList();
    for (int k = 0; k < model.targets().size(); k++) {
      int target = k;
      List<Interval> intervals = bySeed.stream().map(all -> all.get(target)).toList();
      String name = method.name() + " " + model.targets().get(k).name();
      compare(name + " lower", intervals, Interval::lowest);
      compare(name + " upper", intervals, Interval::highest);
    }
  }

  private static void compare(
      String name, List<Interval> intervals, Function<Interval, Optional<Interval.Point>> side) {
    List<Interval.Point> ends = intervals.stream().map(side).map(Optional::orElseThrow).toList();
    double mean = ends.stream().mapToDouble(Interval.Point::value).sum() / SEEDS;
    double spread =
        Math.sqrt(
            ends.stream().mapToDouble(end -> Math.pow(end.value() - mean, 2)).sum() / (SEEDS - 1));
    DoubleSummaryStatistics reported =
        ends.stream().mapToDouble(end -> end.drawsError().orElseThrow()).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%-28s sd over seeds %.5f; reported over that: mean %.2f, least %.2f, most %.2f%n",
        name,
        spread,
        reported.getAverage() / spread,
        reported.getMin() / spread,
        reported.getMax() / spread);
  }
}
