package org.partid.moments;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Progress;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Separation;
import org.partid.moments.internal.graph.Simulator;

/**
 * A model's moments in resamples in which each row gets fresh simulated draws, and any first stage
 * is estimated again. The same resamples and draws serve every parameter value. What does not
 * depend on the parameters is computed once, on first use. Safe for several threads.
 */
public final class Resimulation {
  /** The most numbers that the resampled sums of the moments that separate may take. */
  private static final long MOST_KEPT = 12_000_000;

  /** The most memory for stored draws, where that is less than a quarter of the heap. */
  private static final long MOST_DRAW_BYTES = 1L << 30;

  private final MomentSet set;
  private final Resamples resamples;
  private final long keys;
  private final int draws;
  private final int threads;
  private final Progress progress;
  private volatile Simulator many;
  private final ResimulatedTerms separated;
  private final int[] others;
  private final ResimulatedColumns rowwise;
  private final ResampleSums cells;
  private volatile Simulator fresh;
  private int passes;
  private final Lazy<ResimulatedColumns> whole;
  private final Shared shared;

  /** What every method that has the same resamples would compute again. */
  static final class Shared {
    final List<Object> key;
    private ResampleSums.@Nullable Table sums;
    private double @Nullable [] centres;
    private double @Nullable [] noiseAt;
    private double[] noise = {};

    Shared(List<Object> key) {
      this.key = key;
    }

    synchronized ResampleSums.Table sums(Supplier<ResampleSums.Table> source) {
      sums = sums != null ? sums : source.get();
      return sums;
    }

    /** Keeps the shares of noise at the last value, which the next method often asks for too. */
    synchronized double[] noise(double[] at, Supplier<double[]> source) {
      if (!Arrays.equals(at, noiseAt)) {
        noise = source.get();
        noiseAt = at.clone();
      }
      return noise.clone();
    }

    synchronized double[] centres(Supplier<double[]> source) {
      centres = centres != null ? centres : source.get();
      return centres;
    }
  }

  /**
   * The moments in each resample, in new arrays by moment and then by draw. They are NaN in a draw
   * whose first stage has no estimate.
   */
  public static final class Moments {
    private final double[][] means;
    private final double[][] sds;

    private Moments(int moments, int draws) {
      means = new double[moments][draws];
      sds = new double[moments][draws];
    }

    public double[][] means() {
      return means;
    }

    public double[][] sds() {
      return sds;
    }
  }

  Resimulation(MomentSet set, Resamples resamples, int draws, int threads, Progress progress) {
    this.set = set;
    this.resamples = resamples;
    this.draws = draws;
    keys = set.design.mostRows();
    this.threads = threads;
    this.progress = progress;
    shared = set.resimulated(resamples, draws);
    Graph graph = set.graph;
    many =
        graph
            .simulator()
            .with(Simulator.Purpose.CENTRE, Math.max(100, 20 * graph.simulator().count()));
    fresh = graph.simulator().with(Simulator.Purpose.RESAMPLES, graph.simulator().count());
    List<Node> excesses = set.moments.stream().map(m -> m.condition().excess()).toList();
    synchronized (graph) {
      Map<Integer, Separation> found = separations(excesses);
      separated = new ResimulatedTerms(graph, set.design, found);
      others = IntStream.range(0, excesses.size()).filter(j -> !found.containsKey(j)).toArray();
      List<Node> rest = Arrays.stream(others).mapToObj(excesses::get).toList();
      rowwise =
          new ResimulatedColumns(
              graph,
              set.design,
              rest,
              IntStream.range(0, rest.size()).mapToObj(k -> new int[] {k, k}).toList());
      cells = set.design.isPlain() ? new ResimulatedCells(graph, rest) : rowwise;
    }
    whole = new Lazy<>(graph, () -> new ResimulatedColumns(graph, set.design, excesses, List.of()));
  }

  /** The first stage's estimates count as data, unless they move with the main parameters. */
  private Map<Integer, Separation> separations(List<Node> excesses) {
    Map<Integer, Separation> found = new LinkedHashMap<>();
    if (set.stage != null && set.stage.dependsOnParameters()) {
      return found;
    }
    var finder = new Separation.Finder(set.graph, set.main);
    long kept = 0;
    for (int j = 0; j < excesses.size(); j++) {
      Separation separation = finder.separate(excesses.get(j)).orElse(null);
      // The compiler has judged whether the terms are finite, and keep their digits.
      if (separation != null
          && (set.moments.get(j).isSeparable() || (set.stage != null && !separation.expanded()))) {
        long terms = separation.terms().size();
        kept += terms * (terms + 3) / 2 * draws;
        if (kept <= MOST_KEPT) {
          found.put(j, separation);
        }
      }
    }
    return found;
  }

  /** Returns the number of draws for each row behind {@link #centres}: 100, or 20 R if more. */
  public int centreSimulations() {
    return many.count();
  }

  /** Returns whether some moment is evaluated again in every resample at each parameter value. */
  public boolean isCostly() {
    return others.length > 0;
  }

  /** Returns the moments in every resample. */
  public Moments at(double[] at) {
    return at(at, IntStream.range(0, draws).toArray());
  }

  /** Returns the moments in the resamples with some numbers, which count from 0. */
  public Moments at(double[] at, int[] numbers) {
    var moments = new Moments(set.moments.size(), numbers.length);
    if (others.length < set.moments.size()) {
      separated.combine(at, termSums(at).select(numbers), moments);
    }
    if (others.length > 0) {
      ResampleSums.Table sums =
          resample(cells, rowwise, at, numbers, freshDraws(), (stage, done, total) -> {});
      for (int k = 0; k < others.length; k++) {
        moments.means[others[k]] = sums.means[k];
        moments.sds[others[k]] =
            Arrays.stream(sums.covariances[k]).map(v -> Math.sqrt(Math.max(0, v))).toArray();
      }
    }
    return moments;
  }

  /** A second pass over the resamples means a search, for which it pays to store the draws. */
  private synchronized Simulator freshDraws() {
    if (++passes == 2) {
      long budget = Math.min(MOST_DRAW_BYTES, Runtime.getRuntime().maxMemory() / 4);
      many = many.keeping(set.graph.rows(), budget / 4);
      fresh = fresh.keeping(keys * draws, budget - budget / 4);
    }
    return fresh;
  }

  private ResampleSums.Table termSums(double[] at) {
    return shared.sums(
        () ->
            resample(
                separated.columns(),
                separated.columns(),
                at,
                IntStream.range(0, draws).toArray(),
                fresh,
                progress));
  }

  private ResampleSums.Table resample(
      ResampleSums summer,
      ResimulatedColumns columns,
      double[] at,
      int[] numbers,
      Simulator simulator,
      Progress listener) {
    FirstStage.Fit fit = set.stage == null ? null : set.stage.fit(at);
    try (var workers = new Workers(threads, listener)) {
      ResampleSums.Table table =
          summer.resample(
              resamples,
              keys,
              numbers,
              simulator,
              draw -> fit == null ? Optional.of(at) : fit.in(resamples, draw),
              workers);
      if (resamples.hasMultipliers()) {
        columns.addMultiplied(table, fit == null ? at : fit.all(), many, resamples, numbers);
      }
      return table;
    }
  }

  /** Returns the sample's means with many more draws, at the sample's own first stage. */
  public double[] centres(double[] at) {
    double[] means = new double[set.moments.size()];
    if (others.length < means.length) {
      separated.combine(at, termCentres(at), means);
    }
    double[] own = rowwise.means(set.withEstimates(at), many);
    IntStream.range(0, others.length).forEach(k -> means[others[k]] = own[k]);
    return means;
  }

  private double[] termCentres(double[] at) {
    return shared.centres(() -> separated.columns().means(set.withEstimates(at), many));
  }

  /**
   * Returns the part of each moment's variance that more draws would remove. It is estimated from
   * each row's distance to its value with the many draws, so one draw for each row is enough.
   */
  public double[] noiseShares(double[] at) {
    return shared.noise(at, () -> noiseAt(set.withEstimates(at)));
  }

  private double[] noiseAt(double[] all) {
    Simulator few = set.graph.simulator();
    double[][] noisy = whole.get().values(all, few);
    double[][] calm = whole.get().values(all, many);
    double[] shares = new double[noisy.length];
    for (int j = 0; j < shares.length; j++) {
      Vectors.addMultiple(calm[j], -1, noisy[j]);
      double ratio = set.design.sd(calm[j]) / set.design.sd(noisy[j]);
      shares[j] =
          ratio > 0 ? Math.min(1, ratio * ratio / (1 + (double) few.count() / many.count())) : 0;
    }
    return shares;
  }
}
