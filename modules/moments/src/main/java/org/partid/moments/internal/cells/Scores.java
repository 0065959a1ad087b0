package org.partid.moments.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.partid.moments.Covariate;
import org.partid.moments.Design;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;

/**
 * Conditioning variables in standard units. The papers pass these through pnorm and cut at
 * fractions; cutting the scores at qnorm of the fractions is the same, and keeps the far tails.
 */
public final class Scores {
  /** A score this small is the rounding of a value that equals the mean. */
  private static final double AT_MEAN = 1e-11;

  /** A variable with less than this share outside the span of the others is collinear. */
  private static final double COLLINEAR = 1e-8;

  private Scores() {}

  /** Returns qnorm(k / m). */
  public static double border(int k, int m) {
    return quantile((double) k / m);
  }

  static double quantile(double probability) {
    return 0.0 - Math.sqrt(2) * InverseErfc.value(2 * probability);
  }

  /** Returns how many of some rising borders lie below a score, or also at it. */
  public static int rank(double[] borders, double score, boolean orEqual) {
    int found = Arrays.binarySearch(borders, score);
    return found < 0 ? -found - 1 : orEqual ? found + 1 : found;
  }

  /**
   * Returns a variable less its mean, over its standard deviation.
   *
   * @throws ModelException if it is text, or constant
   */
  public static double[] of(Covariate covariate, Moment moment) {
    if (covariate.isText()) {
      throw new ModelException(
          moment.place(),
          "the conditioning variable `" + covariate.name() + "` is text, which has no order",
          ("Condition on a comparison, as in `%s == \"%s\"`; or, except with `penalized`, set"
                  + " `instruments: cells`.")
              .formatted(covariate.name(), covariate.describe(0)));
    }
    requireFixed(covariate, moment);
    double[] scores = new double[covariate.observations()];
    Arrays.setAll(scores, i -> covariate.value(i) - covariate.value(0));
    double mean = mean(moment.design(), i -> scores[i]);
    Arrays.setAll(scores, i -> scores[i] - mean);
    if (normalize(moment.design(), scores) == 0) {
      throw new ModelException(
          moment.place(),
          "the conditioning variable `" + covariate.name() + "` is the same in every row",
          "Condition on a variable that varies, or leave it out.");
    }
    return scores;
  }

  /**
   * Returns the centred variables times the inverse of their covariance's upper Cholesky factor,
   * which is Gram-Schmidt in their order.
   */
  static List<double[]> whitened(Moment moment, List<Covariate> given) {
    List<double[]> all = new ArrayList<>();
    for (Covariate covariate : given) {
      double[] scores = of(covariate, moment);
      for (double[] earlier : all) {
        double part = mean(moment.design(), i -> scores[i] * earlier[i]);
        Arrays.setAll(scores, i -> scores[i] - part * earlier[i]);
      }
      if (normalize(moment.design(), scores) < COLLINEAR) {
        throw new ModelException(
            moment.place(),
            "the conditioning variable `"
                + covariate.name()
                + "` is collinear with those before it",
            "Leave it out, or set `instruments: cells`.");
      }
      all.add(scores);
    }
    return all;
  }

  static void requireFixed(Covariate covariate, Moment moment) {
    if (covariate.observations() == 0) {
      throw new ModelException(
          moment.place(),
          "the conditioning variable `"
              + covariate.name()
              + "` depends on the first stage, so it has no fixed cells",
          "Use the method `conditional`, with cubes or boxes.");
    }
  }

  private static double mean(Design design, IntToDoubleFunction ofRow) {
    return IntStream.range(0, design.rows())
            .mapToDouble(i -> design.weight(i) * ofRow.applyAsDouble(i))
            .sum()
        / design.rows();
  }

  /** Divides centred values by their standard deviation, and returns it. */
  private static double normalize(Design design, double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    if (largest == 0) {
      return 0;
    }
    double sd =
        largest * Math.sqrt(mean(design, i -> (values[i] / largest) * (values[i] / largest)));
    Arrays.setAll(values, i -> Math.abs(values[i]) < AT_MEAN * sd ? 0 : values[i] / sd);
    return sd;
  }
}
