package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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

  /** The rows that selection keeps: G + phi for each draw, and D where it was asked for. */
  private record Selected(List<Moment> moments, List<double[]> intercepts, List<double[]> slopes) {}

  CriticalLevel(Model model, StudentizedMoments moments, ParameterSpace space, Tuning tuning) {
    this.moments = moments;
    this.space = space;
    this.tuning = tuning;
    resampling = model.resample(tuning.seed, tuning.draws);
    root = moments.root();
  }

  double at(double[] point, Aim aim) {
    return at(point, aim, tuning.rho, tuning.rank);
  }

  private double at(double[] point, Aim aim, double rho, int rank) {
    return aim.isPlain()
        ? Draws.orderStatistic(draws(point, aim), rank)
        : level(programs(point, aim, rho, rank));
  }

  /**
   * Returns the level with room for rounding; NaN outside the constraints, where a moment is
   * undefined.
   */
  double forSearch(double[] point, Aim aim) {
    boolean undefined =
        space.curves().broken(point).isPresent()
            && moments.at(point, !aim.isPlain()).values().firstUndefined().isPresent();
    return undefined ? Double.NaN : Math.max(ROUNDING, at(point, aim));
  }

  /** Returns what the level would be with no rho-box. */
  double withoutRho(double[] point, Aim aim) {
    return at(point, aim, Double.POSITIVE_INFINITY, tuning.rank);
  }

  /** Returns the level's standard deviation over other draws. */
  double error(double[] point, Aim aim) {
    return Draws.quantileError(tuning.rank, tuning.draws, rank -> at(point, aim, tuning.rho, rank));
  }

  private double level(Optional<LevelPrograms> programs) {
    return programs.map(all -> all.level(tuning.solvers)).orElse(0.0);
  }

  /** A critical level, and the share of draws at or above a statistic; NaN if there are none. */
  record Tail(double level, double share) {}

  /** Returns the level from every draw, without the short cuts that a search takes. */
  Tail inFull(double[] point, Aim aim, double statistic) {
    if (!aim.isPlain() && tuning.form == CalibrationForm.FEASIBILITY) {
      Optional<LevelPrograms> programs = programs(point, aim, tuning.rho, tuning.rank);
      int below =
          statistic <= 0
              ? 0
              : programs
                  .filter(all -> Double.isFinite(statistic))
                  .map(all -> tuning.solvers.feasibleDraws(all.family(), statistic))
                  .orElse(tuning.draws);
      return new Tail(level(programs), (tuning.draws - below) / (double) tuning.draws);
    }
    double[] draws = draws(point, aim);
    return new Tail(quantile(draws), Draws.tail(draws, statistic));
  }

  /** Returns each draw's least level, not below 0. Calibration solves and checks every draw. */
  double[] draws(double[] point, Aim aim) {
    double[] levels = new double[tuning.draws];
    List<double[]> candidates =
        aim.isPlain()
            ? select(point, false).intercepts
            : programs(point, aim, tuning.rho, tuning.rank)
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

  /** Returns the linear programs of (3.1), for some aim; nothing if no row is selected. */
  Optional<LevelPrograms> programs(double[] point, Aim aim, double rho, int rank) {
    Selected selected = select(point, true);
    if (selected.slopes.isEmpty()) {
      return Optional.empty();
    }
    Polytope local = aim.restrict(space.localize(point, rho), point);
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
            family, rank, selected.moments, tuning.form == CalibrationForm.FEASIBILITY));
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

  /**
   * Returns one draw's G, by row, as a function of the parameters; NaN where the draw has no value.
   */
  UnaryOperator<double[]> process(int draw) {
    UnaryOperator<double[]> deviations = resampling.draw(draw);
    return point -> {
      StudentizedMoments.At at = moments.at(point, false);
      double[] own = deviations.apply(at.point());
      double[] rows = new double[moments.rows()];
      Arrays.setAll(
          rows, row -> moments.multiplier(at.values(), row) * own[moments.momentIndex(row)]);
      return rows;
    };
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
