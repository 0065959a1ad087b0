package org.partid.projection.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.Sides;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.Inversion;
import org.partid.projection.CalibrationForm;
import org.partid.projection.CalibrationPoints;
import org.partid.projection.MomentSelection;
import org.partid.solver.CostlyBackend;
import org.partid.solver.CostlySettings;
import org.partid.solver.Role;
import org.partid.solver.Solvers;

/** The options of projection, with their defaults worked out for one model. */
public final class Tuning {
  public static final Option<MomentSelection> GMS =
      Option.choice("gms", "Moment selection: hard (default) or linear.", MomentSelection.class);
  public static final Option<Double> RHO =
      Option.number(
          "rho",
          "The radius of the rho-box, for calibrated (the paper's rule).",
          "a number from 0 up, or inf",
          v -> v >= 0);
  public static final Option<CalibrationForm> CALIBRATION =
      Option.choice(
          "calibration",
          "The route to a calibrated level: minimax (default) or feasibility.",
          CalibrationForm.class);

  public static final Option<CalibrationPoints> CALIBRATE =
      Option.choice(
          "calibrate",
          "Where calibrated finds its level: everywhere (default), or once for each end.",
          CalibrationPoints.class);
  public static final Option<Boolean> JOINT =
      Option.truth(
          "joint", "Whether calibrated covers all the targets asked for together (false).");

  /** The conservative bias that the default rho allows. */
  private static final double RHO_BIAS = 0.01;

  final boolean calibrated;
  final int draws;
  final int rank;
  final long seed;
  final MomentSelection selection;
  final double kappa;
  final Criterion criterion;
  final double rho;
  final boolean oneSided;
  final boolean once;
  final boolean joint;
  final CostlySettings search;
  final CalibrationForm form;
  final Solvers solvers;

  Tuning(Inversion inversion, boolean calibrated) {
    this.calibrated = calibrated;
    Model model = inversion.model;
    Options options = inversion.options;
    draws = CommonOptions.draws(options);
    rank = Draws.rank(CommonOptions.level(options), draws);
    seed = CommonOptions.seed(options);
    selection = options.get(GMS).orElse(MomentSelection.HARD);
    kappa = CommonOptions.kappa(options, model);
    criterion = options.get(CommonOptions.FUNCTION).orElse(Criterion.MAX);
    long moments = model.moments().stream().filter(moment -> !moment.isConstant()).count();
    long free = model.parameters().stream().filter(p -> p.lower() < p.upper()).count();
    rho = options.get(RHO).orElseGet(() -> defaultRho(moments, Math.max(1, free)));
    search = inversion.search;
    form = options.get(CALIBRATION).orElse(CalibrationForm.MINIMAX);
    solvers = inversion.solvers;
    once = options.get(CALIBRATE).orElse(CalibrationPoints.EVERYWHERE) == CalibrationPoints.ONCE;
    joint = options.get(JOINT).orElse(false);
    oneSided =
        options.get(CommonOptions.SIDED).orElse(once ? Sides.EACH : Sides.BOTH) == Sides.EACH;
    if (joint && (once || oneSided)) {
      throw new ModelException(
          options.place(JOINT),
          "`joint: true` covers every end together, but `sided: each` and `calibrate: once` take"
              + " one at a time",
          "Leave one of them out.");
    }
    inversion.usesDraws(rank);
  }

  /** Adds a projection's options to those in force. */
  void report(Map<String, Object> inForce) {
    inForce.put(GMS.name(), Option.word(selection));
    inForce.put(CommonOptions.KAPPA.name(), kappa);
    if (calibrated) {
      inForce.put(RHO.name(), rho);
      inForce.put(CALIBRATION.name(), Option.word(form));
      inForce.put(CommonOptions.SIDED.name(), Option.word(oneSided ? Sides.EACH : Sides.BOTH));
      inForce.put(
          CALIBRATE.name(),
          Option.word(once ? CalibrationPoints.ONCE : CalibrationPoints.EVERYWHERE));
      inForce.put(JOINT.name(), joint);
    } else {
      inForce.put(CommonOptions.FUNCTION.name(), Option.word(criterion));
    }
  }

  public static List<Option<?>> options(boolean calibrated) {
    return calibrated
        ? SearchOptions.withDraws(
            GMS, CommonOptions.KAPPA, RHO, CALIBRATION, CommonOptions.SIDED, CALIBRATE, JOINT)
        : SearchOptions.withDraws(GMS, CommonOptions.KAPPA, CommonOptions.FUNCTION);
  }

  /** Solves (4.16), in logarithms since the binomial coefficient can be huge. */
  static double defaultRho(long moments, long parameters) {
    double logCount = Math.log((double) parameters);
    for (int k = 0; k < parameters && moments > parameters; k++) {
      logCount += Math.log((moments - k) / (k + 1.0));
    }
    double tails = -Math.expm1(Math.log1p(-RHO_BIAS) * Math.exp(-logCount));
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(tails / 2);
  }

  /** Returns a warning if the ends are left to a local search. */
  Optional<String> localSearch() {
    String outer = solvers.choices().getOrDefault(Role.OUTER.label(), Solvers.AUTO);
    return Solvers.installed().stream()
        .filter(backend -> backend.name().equals(outer) && !(backend instanceof CostlyBackend))
        .map(
            backend ->
                "`outer="
                    + outer
                    + "` searches locally, so an end may fall short of the default search's")
        .findFirst();
  }
}
