package org.partid.simulated.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.ModelException;
import org.partid.moments.Resimulation;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;

/** Algorithm 1: the smoothed statistic, and the bootstrap of its root (47). */
public final class SmoothedRoot implements Correction {
  public static final Option<Double> MU =
      Option.number(
          "mu",
          "The degree of smoothing, for smoothed (0.04).",
          "a positive number",
          v -> v > 0 && Double.isFinite(v));
  public static final Option<Boolean> STUDENTIZE =
      Option.truth("studentize", "Whether smoothed divides by standard deviations (true).");

  private static final double DEFAULT_MU = 0.04;

  /** Stands for the error of a row that has none. */
  private static final double LEAST_SCALE = 1e-9;

  private final SmoothFunction function;
  private final boolean studentize;
  private final double mu;
  private final double root;
  private final double allowance;

  /**
   * What stands for a standard deviation where the rows are not studentized, so that a search sees
   * about the scale of a t statistic. No test depends on it.
   */
  private final double unit;

  /** Reads the options, and adds them to those in force. */
  public SmoothedRoot(Inversion inversion, StudentizedMoments inequalities) {
    Options options = inversion.options;
    Criterion criterion = options.get(CommonOptions.FUNCTION).orElse(Criterion.MAX);
    if (criterion == Criterion.QLR) {
      throw new ModelException(
          options.place(CommonOptions.FUNCTION),
          "`smoothed` has no smooth form of `function: qlr`",
          "Give max or sum.");
    }
    studentize = options.get(STUDENTIZE).orElse(true);
    mu = options.get(MU).orElse(DEFAULT_MU);
    function =
        criterion == Criterion.SUM
            ? SmoothFunction.SUM
            : studentize ? SmoothFunction.FLOORED_MAX : SmoothFunction.MAX;
    root = inequalities.root();
    allowance = root * mu * function.beta(inequalities.rows());
    if (Double.isInfinite(allowance)) {
      throw new ModelException(
          options.place(MU),
          "`mu` is so large that its correction is no finite number",
          "Give a small part of a standard deviation, such as " + DEFAULT_MU + ".");
    }
    unit = studentize ? 1 : inequalities.typicalDeviation();
    inversion.inForce.put(CommonOptions.FUNCTION.name(), Option.word(criterion));
    inversion.inForce.put(MU.name(), mu);
    inversion.inForce.put(STUDENTIZE.name(), studentize);
  }

  @Override
  public double[] rows(SampleRows sample) {
    return studentize
        ? sample.studentized()
        : IntStream.range(0, sample.count())
            .mapToDouble(row -> root * sample.sign(row) * sample.mean(row) / unit)
            .toArray();
  }

  @Override
  public boolean studentizes() {
    return studentize;
  }

  @Override
  public double[] scales(SampleRows sample) {
    double[] scales = sample.scales();
    if (!studentize) {
      Arrays.setAll(scales, row -> Math.max(LEAST_SCALE, scales[row] * sample.sd(row) / unit));
    }
    return scales;
  }

  @Override
  public double excess(double[] rows) {
    return root * phi(Arrays.stream(rows).map(row -> row * unit / root).toArray()) / unit;
  }

  private double phi(double[] moments) {
    return function.lessAllowance(moments, mu);
  }

  /**
   * A moment with no variance in the sample cannot be studentized, and plays no part in the root.
   */
  private boolean counts(SampleRows sample, int row) {
    return !studentize || sample.sd(row) > 0;
  }

  private double divisor(SampleRows sample, int row) {
    return sample.sign(row) * (studentize ? sample.sd(row) : 1);
  }

  @Override
  public double[] draws(SampleRows sample, Resimulation.Moments resampled) {
    int[] rows = IntStream.range(0, sample.count()).filter(row -> counts(sample, row)).toArray();
    double[][] byRow = new double[rows.length][];
    double[] moments = new double[sample.count()];
    Arrays.fill(moments, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < rows.length; k++) {
      int row = rows[k];
      moments[row] = sample.centre(row) / divisor(sample, row);
      byRow[k] =
          studentize
              ? sample.ratios(row, resampled, 0)
              : Arrays.stream(resampled.means()[sample.moment(row)])
                  .map(mean -> sample.sign(row) * mean)
                  .toArray();
    }
    double centre = phi(moments);
    double[] draws = new double[resampled.means()[0].length];
    for (int b = 0; b < draws.length; b++) {
      for (int k = 0; k < rows.length; k++) {
        moments[rows[k]] = byRow[k][b];
      }
      draws[b] = Math.max(0, root * (phi(moments) - centre) / unit);
    }
    return draws;
  }

  /** The root is at most the sharp function of the moments' own errors. */
  @Override
  public double[] ceilings(SampleRows sample, Resimulation.Moments resampled) {
    double[] ceilings = new double[resampled.means()[0].length];
    for (int row = 0; row < sample.count(); row++) {
      double[] means = resampled.means()[sample.moment(row)];
      for (int b = 0; b < ceilings.length && counts(sample, row); b++) {
        double error = root * (means[b] - sample.centre(row)) / divisor(sample, row) / unit;
        ceilings[b] =
            function == SmoothFunction.SUM
                ? ceilings[b] + Math.max(0, error)
                : Math.max(ceilings[b], error);
      }
    }
    return ceilings;
  }

  @Override
  public OptionalDouble allowance() {
    return OptionalDouble.of(allowance);
  }

  @Override
  public double statistic(double[] rows) {
    double statistic = criticalValue(excess(rows));
    return function == SmoothFunction.MAX ? statistic : Math.max(0, statistic);
  }

  @Override
  public double criticalValue(double level) {
    return unit * level + allowance;
  }
}
