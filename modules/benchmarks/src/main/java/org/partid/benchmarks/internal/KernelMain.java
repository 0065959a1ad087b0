package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.partid.method.Interval;
import org.partid.method.LevelPrograms;
import org.partid.moments.Model;
import org.partid.moments.Target;
import org.partid.projection.CalibratedProjection;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/** Times one critical level on each back end, on one thread, with nothing kept between runs. */
public final class KernelMain {
  private static final List<String> FAST = List.of("dense", "ojalgo", "glop", "clp");
  private static final List<String> SLOW = List.of("commons-math", "joptimizer");

  private KernelMain() {}

  /**
   * Takes model files, and times the levels at both ends of three intervals of each. With none, it
   * times a random family with 30 parameters and 500 moments.
   */
  public static void main(String[] files) {
    if (files.length == 0) {
      large();
    }
    for (String file : files) {
      Model model = Model.load(Path.of(file));
      CalibratedProjection method =
          CalibratedProjection.withDefaults().withOptions(model.options());
      int last = model.targets().size() - 1;
      List<Target> targets =
          IntStream.of(0, last / 2, last).distinct().mapToObj(model.targets()::get).toList();
      double warmUp = 2;
      System.out.println(file + ": milliseconds for " + FAST + "; best library / dense");
      for (Interval interval : method.intervals(model, targets).intervals()) {
        for (Interval.Point end :
            List.of(interval.lowest().orElseThrow(), interval.highest().orElseThrow())) {
          LevelPrograms programs =
              method
                  .levelPrograms(model, end.parameters(), model.target(interval.target()))
                  .orElseThrow();
          List<DoubleSupplier> entrants = entrants(FAST, programs.family(), programs.rank());
          print(
              String.format(Locale.ROOT, "%s = %.4f", interval.target(), end.value()),
              Race.medians(entrants, warmUp));
          warmUp = 0.2;
        }
      }
    }
  }

  /** Returns each back end's run, which fails unless it agrees with the default's. */
  private static List<DoubleSupplier> entrants(
      List<String> names, CalibrationFamily family, int rank) {
    double expected = Solvers.withDefaults().orderStatistic(family, rank).value();
    List<DoubleSupplier> entrants = new ArrayList<>();
    for (String name : names) {
      Solvers solvers = Solvers.withDefaults().withLp(name);
      entrants.add(
          () -> {
            double value = solvers.orderStatistic(family, rank).value();
            return Math.abs(value - expected) < 1e-7 ? value : Double.NaN;
          });
    }
    return entrants;
  }

  /**
   * A library takes seconds for each run here, so it gets one, and the two slowest a share of the
   * draws.
   */
  private static void large() {
    System.out.println(
        "30 parameters, 500 moments: milliseconds for " + FAST + "; best library / dense");
    List<DoubleSupplier> entrants = entrants(FAST, random(1001), 951);
    double[] seconds = new double[entrants.size()];
    Arrays.setAll(
        seconds,
        k -> k == 0 ? Race.medians(entrants.subList(0, 1), 2)[0] : Race.seconds(entrants.get(k)));
    print("1001 draws", seconds);
    List<DoubleSupplier> slow = entrants(SLOW, random(10), 10);
    for (int k = 0; k < slow.size(); k++) {
      System.out.printf(
          Locale.ROOT,
          "  %s takes %.0f ms for 10 draws%n",
          SLOW.get(k),
          1000 * Race.seconds(slow.get(k)));
    }
  }

  /** Normal slopes and intercepts, a rho-box, and the first parameter as the target. */
  private static CalibrationFamily random(int draws) {
    var random = new SplittableRandom(1);
    double[][] slopes = new double[500][30];
    double[][] intercepts = new double[500][draws];
    for (int j = 0; j < slopes.length; j++) {
      Arrays.setAll(slopes[j], i -> random.nextGaussian());
      Arrays.setAll(intercepts[j], b -> random.nextGaussian());
    }
    double[] upper = DoubleStream.generate(() -> 10).limit(30).toArray();
    double[] target = new double[upper.length];
    target[0] = 1;
    Polytope box = Polytope.box(Arrays.stream(upper).map(side -> -side).toArray(), upper);
    return new CalibrationFamily(slopes, intercepts, box.withRow(0, target, 0));
  }

  private static void print(String label, double[] seconds) {
    System.out.printf(Locale.ROOT, "  %-24s", label);
    Arrays.stream(seconds).forEach(time -> System.out.printf(Locale.ROOT, " %10.3f", 1000 * time));
    System.out.printf(
        Locale.ROOT, " %7.0f%n", Arrays.stream(seconds).skip(1).min().orElseThrow() / seconds[0]);
  }
}
