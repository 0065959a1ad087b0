package org.partid.projection.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.VectorFunction;

/** A test whose statistic is the largest studentized moment, as a search sees it. */
final class LargestRow implements Acceptance {
  private final Inversion inversion;
  private final StudentizedMoments moments;
  private final ToDoubleFunction<StudentizedMoments.At> level;
  private final Function<StudentizedMoments.At, double[]> draws;
  private final boolean costly;
  private final double ceiling;

  LargestRow(
      Inversion inversion,
      StudentizedMoments moments,
      ToDoubleFunction<StudentizedMoments.At> level,
      Function<StudentizedMoments.At, double[]> draws,
      boolean costly) {
    this.draws = draws;
    this.inversion = inversion;
    this.moments = moments;
    this.level = level;
    this.costly = costly;
    ceiling =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability(
                (1 - CommonOptions.level(inversion.options)) / moments.rows());
  }

  @Override
  public Reading read(double[] point) {
    StudentizedMoments.At at = moments.at(point, false);
    double[] rows = moments.rows(at.values());
    return new Reading() {
      @Override
      public double statistic() {
        return bound(rows);
      }

      @Override
      public double[] rows() {
        return rows;
      }

      @Override
      public double[] units() {
        return moments.units(at.values());
      }

      @Override
      public double[] pieces() {
        return rows;
      }

      @Override
      public double level() {
        return level.applyAsDouble(at);
      }

      @Override
      public double[] draws() {
        return draws.apply(at);
      }

      /** Bonferroni's value; a search raises it wherever the level itself is higher. */
      @Override
      public double ceiling() {
        return ceiling * headroom();
      }

      @Override
      public double[] scales() {
        return moments.scales(at.values());
      }
    };
  }

  @Override
  public boolean isUneven() {
    return moments.isUneven();
  }

  @Override
  public boolean isContinuous() {
    return inversion.isContinuous();
  }

  @Override
  public boolean isCostly() {
    return costly;
  }

  @Override
  public Optional<VectorFunction> exactPieces() {
    return moments.hasGradients() ? Optional.of(moments) : Optional.empty();
  }
}
