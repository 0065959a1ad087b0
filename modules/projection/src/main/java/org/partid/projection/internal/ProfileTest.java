package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.StudentizedMoments;

/**
 * The profiled test of one value. Any point of the null set bounds every draw from above, so the
 * draws are solved from the largest bound down, and each solution tightens the others. For one
 * thread.
 */
final class ProfileTest {
  final double value;

  /** The least sum of squared violations; infinite if the target cannot take the value. */
  final double statistic;

  /** The minimizers that were found, the best first. */
  final List<double[]> minimizers;

  private final Profiler profiler;
  private final CriticalLevel level;
  private final @Nullable NullSet nullSet;
  private final double[] bounds;

  /**
   * By draw: its least penalized value so far, the point that gave it, and whether it has been
   * solved.
   */
  private final double[] penalized;

  private final double[][] best;
  private final boolean[] solved;
  private boolean started;

  /** Takes a null set to search; or none, if the minimizer is the whole of it. */
  ProfileTest(
      Profiler profiler,
      double value,
      double statistic,
      List<double[]> minimizers,
      @Nullable NullSet nullSet) {
    this.profiler = profiler;
    this.value = value;
    this.statistic = statistic <= CriticalLevel.ROUNDING ? 0 : statistic;
    this.minimizers = minimizers;
    this.nullSet = nullSet;
    level = profiler.level;
    bounds = new double[level.tuning.draws];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    penalized = bounds.clone();
    best = new double[bounds.length][];
    solved = new boolean[bounds.length];
  }

  private void start() {
    for (double[] point : started ? List.<double[]>of() : minimizers) {
      double[] selected =
          SquaredViolations.sums(
              level.shifted(level.moments.at(point, false), true), bounds.length);
      Arrays.setAll(bounds, b -> Math.min(bounds[b], selected[b]));
      tighten(point);
    }
    started = true;
  }

  private void tighten(double[] point) {
    StudentizedMoments.At at = level.moments.at(point, false);
    double[][] rows = level.shifted(at, false);
    for (int row = 0; row < rows.length; row++) {
      double slack = level.moments.value(at.values(), row) / level.tuning.kappa;
      double[] own = rows[row].length > 0 ? rows[row] : new double[bounds.length];
      Arrays.setAll(own, b -> own[b] + slack);
      rows[row] = own;
    }
    double[] sums = SquaredViolations.sums(rows, bounds.length);
    for (int b = 0; b < sums.length; b++) {
      if (sums[b] < penalized[b]) {
        penalized[b] = sums[b];
        best[b] = point;
        bounds[b] = Math.min(bounds[b], sums[b]);
      }
    }
  }

  /** Solves draws, the largest first, for as long as one is at or above a bar that may fall. */
  private void solveDownTo(DoubleSupplier bar) {
    start();
    while (nullSet != null) {
      int draw =
          IntStream.range(0, bounds.length)
              .filter(b -> !solved[b])
              .reduce((a, b) -> bounds[b] > bounds[a] ? b : a)
              .orElse(-1);
      if (draw < 0 || bounds[draw] == 0 || bounds[draw] < bar.getAsDouble() || best[draw] == null) {
        return;
      }
      solved[draw] = true;
      Optional<NullSet.Found> found = nullSet.minimize(profiler.penalizedRows(draw), best[draw]);
      found.ifPresent(solution -> tighten(solution.point()));
      profiler.solved(found.filter(NullSet.Found::converged).isPresent());
    }
  }

  /** Returns the draws' value of some rank. */
  double orderStatistic(int rank) {
    solveDownTo(() -> Draws.orderStatistic(bounds, rank));
    return Draws.orderStatistic(bounds, rank);
  }

  /**
   * Returns the root of the statistic less that of the critical value: at most 0 if it accepts.
   * Where the bounds alone reject by far, they stand in for the draws.
   */
  double excess() {
    if (statistic == 0 || Double.isInfinite(statistic)) {
      return statistic == 0 ? -1 : statistic;
    }
    DoubleSupplier quantile = () -> Draws.orderStatistic(bounds, level.tuning.rank);
    solveDownTo(
        () ->
            quantile.getAsDouble() < 0.9 * statistic
                ? Double.POSITIVE_INFINITY
                : quantile.getAsDouble());
    return Math.sqrt(statistic) - Math.sqrt(quantile.getAsDouble());
  }

  /** Returns the test in full, as that of some parameter value. */
  PointTest at(double[] point) {
    double criticalValue = orderStatistic(level.tuning.rank);
    solveDownTo(() -> statistic > 0 ? statistic : Double.POSITIVE_INFINITY);
    return new PointTest(
        point,
        statistic > 1e20 ? Double.POSITIVE_INFINITY : statistic,
        criticalValue,
        Draws.tail(bounds, statistic),
        SquaredViolations.violations(
            level.moments, level.moments.valuesAt(minimizers.get(0)), 1, criticalValue));
  }
}
