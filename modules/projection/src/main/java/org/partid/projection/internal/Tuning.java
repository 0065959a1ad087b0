package org.partid.projection.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.CommonOptions;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.SolverOptions;
import org.partid.moments.Model;
import org.partid.projection.CalibrationForm;
import org.partid.projection.MomentSelection;
import org.partid.solver.CostlyBackend;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySettings.Kernel;
import org.partid.solver.Role;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;

/** The options of projection, with their defaults worked out for one model. */
public final class Tuning {
  public static final Option<Long> DRAWS =
      Option.whole("draws", "The number of bootstrap draws (1001).", 1, 1_000_000);
  public static final Option<Long> SEED =
      Option.whole(
          "seed", "The seed of the draws and the search (1).", Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Option<MomentSelection> GMS =
      Option.choice("gms", "Moment selection: hard (default) or linear.", MomentSelection.class);
  public static final Option<Double> KAPPA =
      Option.number(
          "kappa",
          "The threshold of moment selection (sqrt(ln n)).",
          "a positive number",
          v -> v > 0);
  public static final Option<Double> RHO =
      Option.number(
          "rho",
          "The radius of the rho-box, for calibrated (the paper's rule).",
          "a number from 0 up, or inf",
          v -> v >= 0);
  public static final Option<Kernel> KERNEL =
      Option.choice(
          "kernel", "The search's kriging kernel: matern (default) or gaussian.", Kernel.class);
  public static final Option<Double> EXPLORATION =
      Option.number(
          "exploration",
          "The share of search steps that go anywhere (0.05).",
          "a number from 0 to below 1",
          v -> v >= 0 && v < 1);
  public static final Option<Double> TOLERANCE =
      Option.number(
          "tolerance",
          "The gain at which a search stops, as a share of the width (0.002).",
          "a number between 0 and 1",
          v -> v > 0 && v < 1);
  public static final Option<Long> EVALUATIONS =
      Option.whole(
          "evaluations",
          "The most critical levels that one search may compute (10000).",
          1,
          10_000_000);
  public static final Option<CalibrationForm> CALIBRATION =
      Option.choice(
          "calibration",
          "The route to a calibrated level: minimax (default) or feasibility.",
          CalibrationForm.class);

  /** The conservative bias that the default rho allows. */
  private static final double RHO_BIAS = 0.01;

  final boolean calibrated;
  final double level;
  final int draws;
  final long seed;
  final MomentSelection selection;
  final double kappa;
  final double rho;
  final int threads;
  final CostlySettings search;
  final CalibrationForm form;
  final SolverLog log = new SolverLog();
  final Solvers solvers;

  Tuning(Model model, boolean calibrated, Options options, Solvers given) {
    this.calibrated = calibrated;
    level = CommonOptions.level(options);
    draws = options.get(DRAWS).orElse(1001L).intValue();
    seed = options.get(SEED).orElse(1L);
    selection = options.get(GMS).orElse(MomentSelection.HARD);
    kappa = options.get(KAPPA).orElse(Math.sqrt(Math.log(model.observations())));
    long moments = model.moments().stream().filter(moment -> !moment.isConstant()).count();
    long free = model.parameters().stream().filter(p -> p.lower() < p.upper()).count();
    rho = options.get(RHO).orElseGet(() -> defaultRho(moments, Math.max(1, free)));
    threads = CommonOptions.threads(options);
    CostlySettings defaults = CostlySettings.withDefaults();
    search =
        defaults
            .withKernel(options.get(KERNEL).orElse(defaults.kernel()))
            .withExploration(options.get(EXPLORATION).orElse(defaults.exploration()))
            .withTolerance(options.get(TOLERANCE).orElse(defaults.tolerance()))
            .withEvaluations(
                options.get(EVALUATIONS).map(Long::intValue).orElse(defaults.evaluations()));
    form = options.get(CALIBRATION).orElse(CalibrationForm.MINIMAX);
    solvers = SolverOptions.apply(options.settings(), given).withLog(log);
  }

  public static String methodName(boolean calibrated) {
    return calibrated ? "calibrated" : "projection";
  }

  public static List<Option<?>> options(boolean calibrated) {
    List<Option<?>> all = new ArrayList<>(List.of(CommonOptions.LEVEL, DRAWS, SEED, GMS, KAPPA));
    if (calibrated) {
      all.addAll(List.of(RHO, CALIBRATION));
    }
    all.addAll(List.of(KERNEL, EXPLORATION, TOLERANCE, EVALUATIONS, CommonOptions.THREADS));
    all.addAll(List.of(CommonOptions.INSTRUMENTS, CommonOptions.CUBES));
    all.addAll(SolverOptions.all());
    return List.copyOf(all);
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

  /** Returns ceil(level x draws), in decimal arithmetic so that 0.95 x 1000 is 950. */
  int rank() {
    BigDecimal product = BigDecimal.valueOf(level).multiply(BigDecimal.valueOf(draws));
    return product.setScale(0, RoundingMode.CEILING).intValue();
  }

  /** Returns the options that bear on a result. */
  Map<String, Object> inForce(boolean searching) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(Methods.OPTION, methodName(calibrated));
    all.put(CommonOptions.LEVEL.name(), level);
    all.put(DRAWS.name(), draws);
    all.put(SEED.name(), seed);
    all.put(GMS.name(), selection.name().toLowerCase(Locale.ROOT));
    all.put(KAPPA.name(), kappa);
    if (calibrated) {
      all.put(RHO.name(), rho);
      all.put(CALIBRATION.name(), form.name().toLowerCase(Locale.ROOT));
    }
    if (searching) {
      all.put(KERNEL.name(), search.kernel().name().toLowerCase(Locale.ROOT));
      all.put(EXPLORATION.name(), search.exploration());
      all.put(TOLERANCE.name(), search.tolerance());
      all.put(EVALUATIONS.name(), search.evaluations());
    }
    all.putAll(SolverOptions.inForce(solvers));
    return all;
  }

  /** Returns the back end that is chosen for each role that a search has. */
  Map<String, String> chosen() {
    Map<String, String> choices = solvers.choices();
    Map<String, String> roles = new TreeMap<>();
    if (calibrated) {
      String role = Role.CALIBRATION.label();
      roles.put(role, solvers.forRole(Role.CALIBRATION).choices().getOrDefault("lp", Solvers.AUTO));
    }
    Stream.of("lp", "nlp", Role.OUTER.label())
        .forEach(role -> roles.put(role, choices.getOrDefault(role, Solvers.AUTO)));
    return roles;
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

  /** Returns a warning for each role that was given a back end, and that this method lacks. */
  List<String> idleRoles() {
    Set<Role> used = calibrated ? Set.of(Role.CALIBRATION, Role.OUTER) : Set.of(Role.OUTER);
    return SolverOptions.idleRoles("the method `" + methodName(calibrated) + "`", solvers, used);
  }
}
