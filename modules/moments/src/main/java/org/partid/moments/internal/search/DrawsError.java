package org.partid.moments.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.partid.method.Interval;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Words;

/**
 * How far an end could move with other draws: the level's own error, times the end's slope in the
 * level.
 */
public final class DrawsError {
  /**
   * The level is raised by so many of its errors, which steps over the roughness of a statistic
   * that jumps.
   */
  public static final double REACH = 3;

  /** An error above this share of the width gets a warning. */
  private static final double NOTABLE = 0.05;

  private DrawsError() {}

  /**
   * Returns the error of the furthest accepted value along a direction; nothing if the test has no
   * draws.
   */
  static OptionalDouble of(Judge judge, double[] direction, double level, long seed) {
    double[] end = judge.furthest(direction);
    double[] draws = judge.test.read(end).draws();
    if (draws.length == 0) {
      return OptionalDouble.empty();
    }
    int rank = Draws.rank(level, draws.length);
    double error =
        Draws.quantileError(rank, draws.length, other -> Draws.orderStatistic(draws, other));
    double base = Draws.orderStatistic(draws, rank);
    double from = Vectors.dot(direction, end);
    double width = from + judge.reach(Points.times(-1, direction));
    if (!(error > 0 && width > 0)) {
      return OptionalDouble.of(0);
    }
    var shape = new Shape(judge.accepted, judge.space);
    DoubleFunction<Slices> at =
        fixed -> new Slices(judge.atLevel(fixed, seed), shape, List.of(direction));
    double near = reach(at.apply(base), from, width);
    return OptionalDouble.of((reach(at.apply(base + REACH * error), near, width) - near) / REACH);
  }

  private static double reach(Slices slices, double from, double width) {
    double inside = from;
    double step = 0.004 * width;
    while (Double.isFinite(inside + step) && slices.holds(inside + step)) {
      inside += step;
      step *= 2;
    }
    for (int halving = 0; halving < 4; halving++) {
      step /= 2;
      inside += slices.holds(inside + step) ? step : 0;
    }
    return inside;
  }

  /** Returns a warning, with a number of draws that would do, if an end's error is notable. */
  static Optional<String> warning(Interval interval, int draws) {
    if (interval.status() != Interval.Status.OK) {
      return Optional.empty();
    }
    double lower = interval.lowest().orElseThrow().drawsError().orElse(0);
    double upper = interval.highest().orElseThrow().drawsError().orElse(0);
    double share = Math.max(lower, upper) / (interval.upper() - interval.lower());
    if (!(share > NOTABLE)) {
      return Optional.empty();
    }
    // The error falls as the root of the draws; the aim is a little below the bar, as it is an
    // estimate.
    double thousands = Math.ceil(draws * Math.pow(share / (0.8 * NOTABLE), 2) / 1000);
    long enough = 1000 * Math.round(Math.min(999, thousands)) + 1;
    return Optional.of(
        "with other draws the %s end of %s would move by about %s, over 5%% of the interval's width; set `draws` to %s"
            .formatted(
                lower > upper ? "lower" : "upper",
                interval.target(),
                Words.rough(Math.max(lower, upper)),
                enough > draws ? enough : draws));
  }
}
