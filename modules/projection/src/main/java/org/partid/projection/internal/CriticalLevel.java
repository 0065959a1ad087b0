package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.method.LevelPrograms;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.MomentValues;
import org.partid.moments.Resampling;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.projection.CalibrationForm;
import org.partid.projection.MomentSelection;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Polytope;

/** The bootstrap critical level as a function of the parameters: (3.5), or Andrews and Soares's. */
final class CriticalLevel {
  /**
   * A statistic this small counts as 0. The level is 0 wherever the other parameters can absorb
   * every draw; the set then has no thickness, and no computed point meets an equality exactly.
   */
  static final double ROUNDING = 1e-6;

  /** A slope that moves a studentized moment by less than this over the local set is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  final StudentizedMoments moments;
  final ParameterSpace space;
  final Tuning tuning;
  private final Resampling resampling;
  private final double root;
  private final List<double[]> alsoHeld;

  /** The rows that selection keeps: G + phi for each draw, and D where it was asked for. */
  private record Selected(List<Moment> moments, List<double[]> intercepts, List<double[]> slopes) {}

  CriticalLevel(Model model, StudentizedMoments moments, ParameterSpace space, Tuning tuning) {
    this.moments = moments;
    this.space = space;
    this.tuning = tuning;
    resampling = model.resample(tuning.seed, tuning.draws);
    root = Math.sqrt(model.observations());
    alsoHeld = List.of();
  }

  private CriticalLevel(CriticalLevel base, List<double[]> alsoHeld) {
    moments = base.moments;
    space = base.space;
    tuning = base.tuning;
    resampling = base.resampling;
    root = base.root;
    this.alsoHeld = alsoHeld;
  }

  /** Returns the level at which lambda moves none of some other targets either: Corollary 4.1. */
  CriticalLevel alsoHolding(List<double[]> gradients) {
    return new CriticalLevel(this, gradients);
  }

  /** Returns the level for a target's gradient; or, for null, that of plain projection. */
  double at(double[] point, double @Nullable [] direction) {
    return direction == null
        ? quantile(draws(point, null))
        : calibrate(point, direction, tuning.rho);
  }

  /** Returns what the calibrated level would be with no rho-box. */
  double withoutRho(double[] point, double[] direction) {
    return calibrate(point, direction, Double.POSITIVE_INFINITY);
  }

  private double calibrate(double[] point, double[] direction, double rho) {
    return level(programs(point, direction, rho));
  }

  private double level(Optional<LevelPrograms> programs) {
    return programs.map(all -> all.level(tuning.solvers)).orElse(0.0);
  }

  /** A critical level, and the share of draws at or above a statistic; NaN if there are none. */
  record Tail(double level, double share) {}

  /** Returns the level from every draw, without the short cuts that a search takes. */
  Tail inFull(double[] point, double @Nullable [] direction, double statistic) {
    if (direction != null && tuning.form == CalibrationForm.FEASIBILITY) {
      Optional<LevelPrograms> programs = programs(point, direction, tuning.rho);
      int below =
          statistic <= 0
              ? 0
              : programs
                  .filter(all -> Double.isFinite(statistic))
                  .map(all -> tuning.solvers.feasibleDraws(all.family(), statistic))
                  .orElse(tuning.draws);
      return new Tail(level(programs), (tuning.draws - below) / (double) tuning.draws);
    }
    double[] draws = draws(point, direction);
    return new Tail(quantile(draws), Draws.tail(draws, statistic));
  }

  /** Returns each draw's least level, not below 0. Calibration solves and checks every draw. */
  private double[] draws(double[] point, double @Nullable [] direction) {
    double[] levels = new double[tuning.draws];
    List<double[]> candidates =
        direction == null
            ? select(point, false).intercepts
            : programs(point, direction, tuning.rho)
                .map(all -> tuning.solvers.values(all.family()))
                .stream()
                .toList();
    for (double[] candidate : candidates) {
      for (int b = 0; b < levels.length; b++) {
        levels[b] = Math.max(levels[b], candidate[b]);
      }
    }
    return levels;
  }

  private double quantile(double[] draws) {
    return Draws.orderStatistic(draws, tuning.rank);
  }

  /** Returns, for each row, the value at which hard selection makes the level jump. */
  double[] thresholds() {
    double[] thresholds = new double[moments.rows()];
    boolean hard = tuning.selection == MomentSelection.HARD;
    Arrays.setAll(
        thresholds,
        row ->
            hard && !moments.moment(row).isEquality() ? -tuning.kappa : Double.NEGATIVE_INFINITY);
    return thresholds;
  }

  /** Returns the linear programs of (3.1), with p'lambda = 0; nothing if no row is selected. */
  Optional<LevelPrograms> programs(double[] point, double[] direction, double rho) {
    Selected selected = select(point, true);
    if (selected.slopes.isEmpty()) {
      return Optional.empty();
    }
    Polytope local = space.localize(point, rho).withRow(0, direction, 0);
    for (double[] other : alsoHeld) {
      local = local.withRow(0, other, 0);
    }
    for (double[] slope : selected.slopes) {
      for (int i = 0; i < slope.length; i++) {
        slope[i] = Math.abs(slope[i]) * local.width(i) < NEGLIGIBLE ? 0 : slope[i];
      }
    }
    var family =
        new CalibrationFamily(
            selected.slopes.toArray(double[][]::new),
            selected.intercepts.toArray(double[][]::new),
            local);
    return Optional.of(
        new LevelPrograms(
            family, tuning.rank, selected.moments, tuning.form == CalibrationForm.FEASIBILITY));
  }

  private Selected select(double[] point, boolean calibrating) {
    StudentizedMoments.At here = moments.at(point, calibrating);
    MomentValues values = here.values();
    double[][] deviations = moments.deviations(resampling, here);
    var selected = new Selected(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int row = 0; row < moments.rows(); row++) {
      double shift = shift(values, deviations, row);
      if (shift == Double.NEGATIVE_INFINITY) {
        continue;
      }
      // Section 4.1: where both halves of a pair bind, the first is treated as an equality.
      boolean mirrored =
          calibrating
              && shift == 0
              && moments.followsItsPair(row)
              && shift(values, deviations, row - 1) == 0;
      int source = mirrored ? row - 1 : row;
      double sign = mirrored ? -1 : 1;
      selected.moments.add(moments.moment(row));
      selected.intercepts.add(process(values, deviations, source, sign, shift));
      if (calibrating) {
        double[] gradient = new double[point.length];
        moments.gradient(values, source, gradient);
        selected.slopes.add(scale(gradient, sign / root, 0));
      }
    }
    return selected;
  }

  private double[] process(
      MomentValues values, double[][] deviations, int row, double sign, double shift) {
    double[] draws =
        scale(deviations[moments.momentIndex(row)], sign * moments.multiplier(values, row), shift);
    if (moments.hasFirstStage()) {
      Arrays.setAll(draws, b -> Double.isNaN(draws[b]) ? StudentizedMoments.FAILED : draws[b]);
    }
    return draws;
  }

  /** Returns G by row and draw, with or without phi; a row that is left out has no draws. */
  double[][] shifted(StudentizedMoments.At at, boolean selecting) {
    double[][] deviations = moments.deviations(resampling, at);
    double[][] shifted = new double[moments.rows()][0];
    for (int row = 0; row < shifted.length; row++) {
      double shift = selecting ? shift(at.values(), deviations, row) : 0;
      if (shift > Double.NEGATIVE_INFINITY && moments.multiplier(at.values(), row) != 0) {
        shifted[row] = process(at.values(), deviations, row, 1, shift);
      }
    }
    return shifted;
  }

  /** Returns phi of (3.2) and (3.3). A row with no variance here adds nothing to any draw. */
  private double shift(MomentValues values, double[][] deviations, int row) {
    if (moments.multiplier(values, row) == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = moments.value(values, row);
    if (moments.hasFirstStage()) {
      // Slack is judged against the whole error, of which the first stage's part may be most.
      value /=
          Math.max(
              1,
              Math.abs(moments.multiplier(values, row))
                  * Draws.sd(deviations[moments.momentIndex(row)]));
    }
    double slack = moments.moment(row).isEquality() ? 0 : value / tuning.kappa;
    return switch (tuning.selection) {
      case HARD -> value >= -tuning.kappa || slack == 0 ? 0 : Double.NEGATIVE_INFINITY;
      case LINEAR -> Math.min(slack, 0);
    };
  }

  private static double[] scale(double[] values, double factor, double shift) {
    double[] scaled = new double[values.length];
    for (int b = 0; b < scaled.length; b++) {
      scaled[b] = factor * values[b] + shift;
    }
    return scaled;
  }
}
