package org.partid.semiinfinite.internal;

import java.util.OptionalDouble;
import org.partid.method.Option;
import org.partid.method.Options;

/** The options of the penalized method. The sample's bounds read {@link #DIVISIONS} too. */
public final class PenaltyOptions {
  public static final String AUTO = "auto";

  public static final Option<Long> DIVISIONS =
      Option.whole(
          "divisions",
          "The most parts into which a conditioning variable is cut, for penalized (by the sample's"
              + " size).",
          1,
          1000);
  public static final Option<OptionalDouble> EPSILON =
      Option.numberOr(
          AUTO,
          "epsilon",
          "The share of the sample at which the penalty fades, for penalized (auto).",
          "a positive number",
          v -> v > 0 && Double.isFinite(v));
  public static final Option<Double> R =
      Option.number(
          "r",
          "The penalty's rate, in (ln ln n)^(1/r), for penalized (5).",
          "a number from 0.01 up",
          v -> v >= 0.01);

  static final double DEFAULT_R = 5;

  private PenaltyOptions() {}

  /** The default, floor(5 (n / 1000)^(1/3)) - 1, is one less than the largest k with 8 k^3 <= n. */
  static int divisions(Options options, int observations) {
    long k = 3;
    while (8 * (k + 1) * (k + 1) * (k + 1) <= observations) {
      k++;
    }
    return options.get(DIVISIONS).orElse(k - 1).intValue();
  }

  /** Returns the factor of every penalty, (ln ln n)^(1/r). */
  static double scale(int observations, double r) {
    return Math.pow(Math.log(Math.log(observations)), 1 / r);
  }
}
