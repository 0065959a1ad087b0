package org.partid.projection.internal;

import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.CommonOptions;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.SearchOptions;
import org.partid.moments.Model;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.Inversion;
import org.partid.projection.CalibrationForm;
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
  final CostlySettings search;
  final CalibrationForm form;
  final Solvers solvers;

  /** Reads the options, and adds them to those in force. */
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
    inversion.usesDraws(rank);
    inversion.inForce.put(GMS.name(), Option.word(selection));
    inversion.inForce.put(CommonOptions.KAPPA.name(), kappa);
    if (calibrated) {
      inversion.inForce.put(RHO.name(), rho);
      inversion.inForce.put(CALIBRATION.name(), Option.word(form));
    } else {
      inversion.inForce.put(CommonOptions.FUNCTION.name(), Option.word(criterion));
    }
  }

  public static List<Option<?>> options(boolean calibrated) {
    return calibrated
        ? SearchOptions.withDraws(GMS, CommonOptions.KAPPA, RHO, CALIBRATION)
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
