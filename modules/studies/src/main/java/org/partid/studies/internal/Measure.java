package org.partid.studies.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.partid.moments.internal.Draws;

/**
 * A summary of some results over the replications in which none of them failed.
 *
 * @param name as the output gives it
 * @param probes the results that it needs
 * @param summary takes, for each such replication, each probe's values; there is at least one
 */
public record Measure(String name, List<Probe> probes, Function<List<double[][]>, Figure> summary) {
  static final String COVERAGE = "coverage";
  static final String FALSE_COVERAGE = "false-coverage";
  static final String FAILURES = "failures";

  /** A number and its simulation error; NaN where the replications give none. */
  public record Figure(double value, double se) {
    static final Figure NONE = new Figure(Double.NaN, Double.NaN);

    static Figure share(long count, int of) {
      double share = (double) count / of;
      return new Figure(share, Math.sqrt(share * (1 - share) / of));
    }
  }

  /** Returns the share of the replications in which something holds. */
  public static Measure share(String name, List<Probe> probes, Predicate<double[][]> holds) {
    return new Measure(
        name, probes, all -> Figure.share(all.stream().filter(holds).count(), all.size()));
  }

  /** Returns how often an interval holds a true value; an empty one holds none. */
  public static Measure coverage(Probe interval, double value) {
    return holding(COVERAGE, interval, value);
  }

  static Measure holding(String name, Probe interval, double value) {
    return share(
        name,
        List.of(interval),
        own ->
            own[0].length > 0
                && own[0][IntervalWork.LOWER] <= value
                && value <= own[0][IntervalWork.UPPER]);
  }

  /** Returns how often a test accepts a true value. */
  public static Measure coverage(Probe test) {
    return accepting(COVERAGE, test);
  }

  static Measure accepting(String name, Probe test) {
    return share(name, List.of(test), own -> excess(own[0]) <= 0);
  }

  private static double excess(double[] test) {
    return test[0] == test[1] ? 0 : test[0] - test[1];
  }

  /**
   * Returns how often a false value is accepted, once the critical value is raised by whatever
   * brings the coverage of a true value up to the level. Its error counts that of the amount.
   */
  public static Measure correctedFalseCoverage(Probe falseValue, Probe trueValue, double level) {
    return new Measure(
        FALSE_COVERAGE,
        List.of(falseValue, trueValue),
        all -> {
          double[] atTruth = all.stream().mapToDouble(own -> excess(own[1])).sorted().toArray();
          IntFunction<Figure> atRank =
              rank ->
                  Figure.share(
                      all.stream()
                          .filter(own -> excess(own[0]) <= Math.max(0, atTruth[rank - 1]))
                          .count(),
                      all.size());
          int rank = Draws.rank(level, all.size());
          Figure plain = atRank.apply(rank);
          return new Figure(
              plain.value,
              Math.hypot(
                  plain.se,
                  Draws.quantileError(rank, all.size(), other -> atRank.apply(other).value)));
        });
  }

  private static Measure overIntervals(
      String name,
      Probe interval,
      ToDoubleFunction<double[]> quantity,
      Function<double[], Figure> summary) {
    return new Measure(
        name,
        List.of(interval),
        all -> {
          double[] values =
              all.stream()
                  .map(own -> own[0])
                  .filter(own -> own.length > 0)
                  .mapToDouble(quantity)
                  .sorted()
                  .toArray();
          if (values.length == 0) {
            return Figure.NONE;
          }
          Figure figure = summary.apply(values);
          return values.length > 1 ? figure : new Figure(figure.value, Double.NaN);
        });
  }

  /** Returns a median over the intervals that are not empty. */
  public static Measure median(String name, Probe interval, ToDoubleFunction<double[]> quantity) {
    return overIntervals(
        name,
        interval,
        quantity,
        sorted ->
            new Figure(
                sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2,
                Draws.quantileError(
                    (sorted.length + 1) / 2, sorted.length, rank -> sorted[rank - 1])));
  }

  /** Returns the medians of the two ends. */
  public static List<Measure> medianEnds(Probe interval) {
    return List.of(
        median("median-lower", interval, ends -> ends[IntervalWork.LOWER]),
        median("median-upper", interval, ends -> ends[IntervalWork.UPPER]));
  }

  /** Returns a mean over the intervals that are not empty. */
  public static Measure mean(String name, Probe interval, ToDoubleFunction<double[]> quantity) {
    return overIntervals(name, interval, quantity, Measure::average);
  }

  /** Returns a root mean square over the intervals that are not empty. */
  public static Measure rootMeanSquare(
      String name, Probe interval, ToDoubleFunction<double[]> quantity) {
    return overIntervals(
        name,
        interval,
        quantity,
        values -> {
          Figure square = average(Arrays.stream(values).map(value -> value * value).toArray());
          double root = Math.sqrt(square.value);
          return new Figure(root, root == 0 ? 0 : square.se / (2 * root));
        });
  }

  private static Figure average(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return new Figure(
        mean,
        Double.isFinite(mean) ? Draws.sd(values) / Math.sqrt(values.length - 1.0) : Double.NaN);
  }

  /** Returns the share of all replications that failed; {@link Summary} counts them. */
  static Measure failures(Probe probe) {
    return new Measure(FAILURES, List.of(probe), all -> Figure.NONE);
  }
}
