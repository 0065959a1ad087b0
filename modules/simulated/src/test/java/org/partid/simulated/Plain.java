package org.partid.simulated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The two corrections straight from their definitions, one row and one draw at a time. It shares
 * only the documented streams with the product.
 */
final class Plain {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The inequalities, each at most 0, for a row, its shocks, and any first-stage estimate. */
  interface Moments {
    double[] of(int row, double[] shocks, double estimate);
  }

  record Outcome(double statistic, double criticalValue, double pValue) {}

  private final int n;
  private final int simulations;
  private final int draws;
  private final long seed;
  private final List<String> shocks;
  private final Moments moments;
  private final double root;

  /** The first stage in a resample with some number; -1 is the sample. */
  IntToDoubleFunction estimate = draw -> 0;

  boolean firstStage;

  Plain(int n, int simulations, int draws, long seed, List<String> shocks, Moments moments) {
    this.n = n;
    this.simulations = simulations;
    this.draws = draws;
    this.seed = seed;
    this.shocks = shocks;
    this.moments = moments;
    root = Math.sqrt(n);
  }

  /**
   * Returns a variable's draws for one purpose: 0 for the sample, 1 the centre, 2 the resamples.
   */
  DoubleSupplier stream(int variable, int purpose) {
    long own =
        new SplittableRandom(seed ^ 0x73696d756c617465L)
            .longs()
            .skip(3L * variable + purpose)
            .findFirst()
            .orElseThrow();
    var random = new SplittableRandom(own);
    return () -> {
      double u = ((random.nextLong() >>> 12) + 0.5) / 0x1p52;
      return switch (shocks.get(variable)) {
        case "normal" -> NORMAL.inverseCumulativeProbability(u);
        case "logistic" -> Math.log(u / (1 - u));
        case "gumbel" -> -Math.log(-Math.log(u));
        default -> u;
      };
    };
  }

  private List<DoubleSupplier> streams(int purpose) {
    return IntStream.range(0, shocks.size()).mapToObj(k -> stream(k, purpose)).toList();
  }

  /** Returns, by inequality and then by slot, the average over so many draws. */
  private double[][] values(int[] rows, int count, List<DoubleSupplier> streams, double fitted) {
    double[][] values = new double[moments.of(0, new double[shocks.size()], fitted).length][n];
    for (int i = 0; i < n; i++) {
      for (int r = 0; r < count; r++) {
        double[] u = streams.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
        double[] own = moments.of(rows[i], u, fitted);
        for (int j = 0; j < own.length; j++) {
          values[j][i] += own[j];
        }
      }
    }
    return Arrays.stream(values)
        .map(sums -> Arrays.stream(sums).map(sum -> sum / count).toArray())
        .toArray(double[][]::new);
  }

  double[][] sample() {
    return values(
        IntStream.range(0, n).toArray(), simulations, streams(0), estimate.applyAsDouble(-1));
  }

  double[][] centre() {
    return values(
        IntStream.range(0, n).toArray(),
        Math.max(100, 20 * simulations),
        streams(1),
        estimate.applyAsDouble(-1));
  }

  static int[] rows(int n, long seed, int draw) {
    return new SplittableRandom(seed)
        .doubles()
        .skip((long) draw * n)
        .limit(n)
        .mapToInt(u -> (int) (n * u))
        .toArray();
  }

  private List<double[][]> resamples() {
    List<DoubleSupplier> streams = streams(2);
    List<double[][]> all = new ArrayList<>();
    for (int b = 0; b < draws; b++) {
      all.add(values(rows(n, seed, b), simulations, streams, estimate.applyAsDouble(b)));
    }
    return all;
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double sd(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  private static double sdOrSample(double[] resampled, double[] sample) {
    return sd(resampled) > 1e-12 * sd(sample) ? sd(resampled) : sd(sample);
  }

  private Outcome outcome(double statistic, double[] values) {
    Arrays.sort(values);
    return new Outcome(
        statistic,
        values[(95 * draws + 99) / 100 - 1],
        Arrays.stream(values).filter(value -> value >= statistic).count() / (double) draws);
  }

  Outcome resimulated() {
    double[][] sample = sample();
    List<double[][]> resamples = resamples();
    double[] t = Arrays.stream(sample).mapToDouble(m -> root * mean(m) / sd(m)).toArray();
    double[] largest = new double[draws];
    double[][] many = centre();
    for (int j = 0; j < t.length; j++) {
      int own = j;
      double error = root * sd(resamples.stream().mapToDouble(all -> mean(all[own])).toArray());
      double spread = firstStage ? Math.max(1, error / sd(sample[j])) : 1;
      for (int b = 0; b < draws && t[j] >= -Math.sqrt(Math.log(n)) * spread; b++) {
        double[] again = resamples.get(b)[j];
        largest[b] =
            Math.max(
                largest[b],
                root
                    * (mean(again) + mean(sample[j]) - 2 * mean(many[j]))
                    / sdOrSample(again, sample[j]));
      }
    }
    return outcome(Arrays.stream(t).max().orElseThrow(), largest);
  }

  Outcome smoothed(double mu, boolean sum, boolean studentize) {
    double[][] sample = sample();
    ToDoubleFunction<IntToDoubleFunction> phi =
        z -> {
          DoubleStream powers =
              IntStream.range(0, sample.length).mapToDouble(j -> Math.exp(z.applyAsDouble(j) / mu));
          return mu
              * (sum
                  ? powers.map(Math::log1p).sum()
                  : Math.log(powers.sum() + (studentize ? 1 : 0)));
        };
    double beta =
        sum ? sample.length * Math.log(2) : Math.log(sample.length + (studentize ? 1 : 0));
    double[][] many = centre();
    double centre = phi.applyAsDouble(j -> mean(many[j]) / (studentize ? sd(sample[j]) : 1));
    return outcome(
        root * phi.applyAsDouble(j -> mean(sample[j]) / (studentize ? sd(sample[j]) : 1)),
        resamples().stream()
            .mapToDouble(
                again ->
                    phi.applyAsDouble(
                        j -> mean(again[j]) / (studentize ? sdOrSample(again[j], sample[j]) : 1)))
            .map(value -> root * (Math.max(0, value - centre) + mu * beta))
            .toArray());
  }
}
