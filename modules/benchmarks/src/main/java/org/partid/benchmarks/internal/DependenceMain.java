package org.partid.benchmarks.internal;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.partid.conditional.Conditional;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.moments.Model;
import org.partid.moments.Sampling;
import org.partid.projection.CalibratedProjection;
import org.partid.projection.Profile;
import org.partid.projection.TwoStep;
import org.partid.semiinfinite.Penalized;
import org.partid.simulated.Smoothed;

/** Measures coverage on clustered and on serially correlated rows, with and without the remedy. */
public final class DependenceMain {
  private static final int SAMPLES = 1000;
  private static final int ROWS = 1000;
  private static final int CLUSTER_ROWS = 10;
  private static final int DRAWS = 399;

  /** Within a cluster, or between neighbours in the series. */
  private static final double CORRELATION = 0.5;

  /** The outcome has mean 0, so a = 0 is the lower end of the identified set. */
  private static final String MODEL =
      "parameters: {a: [-3, 3]}\nmoments: ['E[y] <= a <= E[y + 1]']";

  private record Case(
      String name,
      Function<SplittableRandom, double[]> column,
      UnaryOperator<ConfiguredMethod<?>> remedy) {}

  private DependenceMain() {}

  public static void main(String[] arguments) {
    List<Case> cases =
        List.of(
            new Case("clusters, ignored", DependenceMain::clustered, method -> method),
            new Case(
                "clusters, cluster",
                DependenceMain::clustered,
                method -> method.withCluster("group")),
            new Case(
                "clusters, multiplier",
                DependenceMain::clustered,
                method -> method.withCluster("group").withResampling(Sampling.Scheme.MULTIPLIER)),
            new Case("AR(1), ignored", DependenceMain::series, method -> method),
            new Case(
                "AR(1), block",
                DependenceMain::series,
                method -> method.withResampling(Sampling.Scheme.BLOCK)));
    List<ConfiguredMethod<?>> methods =
        List.of(
            CalibratedProjection.withDefaults().withDraws(DRAWS),
            Penalized.withDefaults(),
            TwoStep.withDefaults().withDraws(DRAWS),
            Conditional.withDefaults().withDraws(DRAWS),
            Smoothed.withDefaults().withDraws(DRAWS),
            Profile.withDefaults().withDraws(DRAWS));
    for (ConfiguredMethod<?> method : methods) {
      for (Case own : cases) {
        ConfiguredMethod<?> applied = own.remedy.apply(method.withThreads(1));
        double share =
            IntStream.rangeClosed(1, SAMPLES)
                    .parallel()
                    .filter(k -> covers(applied, model(own, k), k))
                    .count()
                / (double) SAMPLES;
        System.out.printf(
            Locale.ROOT,
            "%-12s %-21s %.3f +- %.3f%n",
            method.name(),
            own.name,
            share,
            Math.sqrt(share * (1 - share) / SAMPLES));
      }
    }
  }

  /** With one parameter, a test accepts just the values of its confidence set. */
  private static boolean covers(ConfiguredMethod<?> method, Model model, long seed) {
    if (method instanceof Penalized) {
      Interval interval = method.interval(model, "a");
      return interval.lower() <= 0 && 0 <= interval.upper();
    }
    return !method.withSeed(seed).test(model, new double[] {0}, model.target("a")).rejects();
  }

  private static Model model(Case own, long seed) {
    var random = new SplittableRandom(seed).split();
    double[] groups =
        IntStream.range(0, ROWS).map(row -> row / CLUSTER_ROWS).asDoubleStream().toArray();
    return Model.parse(
        MODEL, Table.of(Column.of("y", own.column.apply(random)), Column.of("group", groups)));
  }

  private static double[] clustered(SplittableRandom random) {
    double[] column = new double[ROWS];
    double common = 0;
    for (int row = 0; row < ROWS; row++) {
      common = row % CLUSTER_ROWS == 0 ? random.nextGaussian() : common;
      column[row] =
          Math.sqrt(CORRELATION) * common + Math.sqrt(1 - CORRELATION) * random.nextGaussian();
    }
    return column;
  }

  private static double[] series(SplittableRandom random) {
    double[] column = new double[ROWS];
    column[0] = random.nextGaussian();
    for (int row = 1; row < ROWS; row++) {
      column[row] =
          CORRELATION * column[row - 1]
              + Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
    }
    return column;
  }
}
