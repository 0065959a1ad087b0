package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Intervals;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Resampling;
import org.partid.moments.Target;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Role;

/** The self-normalized or the two-step test, applied to one model. */
public final class ManyMomentJob implements Procedure {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final Inversion inversion;
  private final StudentizedMoments moments;
  private final boolean bootstraps;
  private final int draws;
  private final double alpha;
  private final double beta;
  private final double threshold;

  /** A critical value, and the draws behind it, if any. */
  private record Level(double value, double[] draws) {}

  public ManyMomentJob(
      String name, Model model, boolean bootstraps, ConfiguredMethod.Configuration configuration) {
    this.bootstraps = bootstraps;
    inversion = new Inversion(name, model, true, configuration, Set.of(Role.OUTER));
    moments = new StudentizedMoments(inversion, !bootstraps);
    draws = CommonOptions.draws(inversion.options);
    alpha = 1 - CommonOptions.level(inversion.options);
    beta = alpha / 50;
    threshold = -2 * selfNormalized(moments.rows(), beta);
    if (bootstraps) {
      inversion.usesDraws(Draws.rank(1 - alpha + 2 * beta, draws));
      return;
    }
    inversion.requireDifferentiableFirstStage("Use the method `two-step`.");
    if (Double.isInfinite(selfNormalized(moments.rows(), alpha - 2 * beta))) {
      throw new ModelException(
          model.dataSource(),
          "with %s, the self-normalized critical value is infinite"
              .formatted(Words.count(model.design().units(), model.design().unitName())),
          "Give more data or fewer moments, or lower `level`.");
    }
  }

  private double selfNormalized(int count, double tail) {
    double z = NORMAL.inverseSurvivalProbability(tail / count);
    return Math.max(0, z) / Math.sqrt(Math.max(0, 1 - z * z / inversion.model.design().units()));
  }

  private Function<StudentizedMoments.At, Level> level() {
    if (bootstraps) {
      Resampling resampling =
          inversion.model.resample(CommonOptions.seed(inversion.options), draws);
      return at -> twoStep(at, moments.deviations(resampling, at));
    }
    return at -> {
      int kept =
          (int) Arrays.stream(moments.rows(at.values())).filter(row -> row > threshold).count();
      return new Level(kept == 0 ? 0 : selfNormalized(kept, alpha - 2 * beta), new double[0]);
    };
  }

  private Level twoStep(StudentizedMoments.At at, double[][] deviations) {
    double[] rows = moments.rows(at.values());
    double first =
        Draws.orderStatistic(largest(at, deviations, row -> true), Draws.rank(1 - beta, draws));
    double[] kept = largest(at, deviations, row -> rows[row] > -2 * first);
    return new Level(Draws.orderStatistic(kept, Draws.rank(1 - alpha + 2 * beta, draws)), kept);
  }

  /** Returns each draw's largest row among some, but at least 0. */
  private double[] largest(StudentizedMoments.At at, double[][] deviations, IntPredicate kept) {
    double[] largest = new double[draws];
    for (int row = 0; row < moments.rows(); row++) {
      double multiplier = kept.test(row) ? moments.multiplier(at.values(), row) : 0;
      if (multiplier != 0) {
        Vectors.raise(largest, multiplier, deviations[moments.momentIndex(row)]);
      }
    }
    for (int b = 0; b < draws; b++) {
      largest[b] = Double.isNaN(largest[b]) ? StudentizedMoments.FAILED : largest[b];
    }
    return largest;
  }

  @Override
  public Provenance check(List<Target> targets) {
    return inversion.check(
        targets, Job.PROBES, point -> moments.at(point, inversion.isContinuous()));
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    Function<StudentizedMoments.At, Level> level = level();
    return inversion.intervals(targets, acceptance(level), point -> test(point, level));
  }

  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    check(targets);
    Function<StudentizedMoments.At, Level> level = level();
    return inversion.set(
        targets, resolution, List.of(), acceptance(level), point -> test(point, level));
  }

  private Acceptance acceptance(Function<StudentizedMoments.At, Level> level) {
    return new LargestRow(
        inversion,
        moments,
        at -> level.apply(at).value,
        at -> level.apply(at).draws,
        bootstraps && moments.isCostlyToResample(draws));
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    inversion.space.requireInside(point);
    inversion.requireDefined(point);
    return test(point, level());
  }

  private TestResult test(double[] point, Function<StudentizedMoments.At, Level> level) {
    Level found = level.apply(moments.at(point, false));
    PointTest test =
        PointTest.of(
            moments,
            point,
            statistic ->
                new CriticalLevel.Tail(
                    found.value, bootstraps ? Draws.tail(found.draws, statistic) : Double.NaN));
    return test.result(
        inversion.space,
        inversion.provenance(
            false,
            moments.withoutVariance(point).map(warning -> "at this value, " + warning).stream()
                .toList()));
  }
}
