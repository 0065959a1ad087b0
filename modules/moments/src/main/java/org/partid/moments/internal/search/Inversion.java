package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Methods;
import org.partid.method.Options;
import org.partid.method.Progress;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.Workers;
import org.partid.solver.CostlySettings;
import org.partid.solver.Limits;
import org.partid.solver.Role;
import org.partid.solver.SolverException;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** What every method that inverts a test does around that test, for one model. */
public final class Inversion {
  /** The most moments times draws: each value that is tested has a table of that size. */
  private static final long MOST_DEVIATIONS = 100_000_000;

  public final Model model;
  public final Options options;
  public final SolverLog log = new SolverLog();
  public final Solvers solvers;
  public final ParameterSpace space;
  public final CostlySettings search;
  public final Progress progress;

  /** The warnings so far, to which a method adds its own. */
  public final List<String> warnings = new ArrayList<>();

  /** The method's own options in force, to which it adds. */
  public final Map<String, Object> inForce = new LinkedHashMap<>();

  private final Model given;
  private final Set<Role> roles;
  private final AtomicInteger mostFailures = new AtomicInteger();

  /**
   * Checks the parameter space, and the moments that cannot be studentized.
   *
   * @param instrumented whether the method takes a conditional moment's products as its moments
   * @param roles those for which it has work
   */
  public Inversion(
      String method,
      Model given,
      boolean instrumented,
      ConfiguredMethod.Configuration configuration,
      Set<Role> roles) {
    this.given = given;
    this.roles = roles;
    options = configuration.options();
    progress = configuration.progress();
    given.moments().forEach(Moment::requireMean);
    model = instrumented ? given.instrumented(CommonOptions.instruments(options)) : given;
    solvers = SolverOptions.apply(options.settings(), configuration.solvers()).withLog(log);
    if (!model.constraints().stream().allMatch(constraint -> constraint.excess().isLinear())) {
      SolverOptions.requireGeneralNlp(options.settings(), solvers);
    }
    space = new ParameterSpace(model, method, unlimited());
    search = SearchOptions.settings(options);
    warnings.addAll(model.warnings());
    warnings.addAll(options.warnings());
    warnings.addAll(SamplingOptions.warnings(method, model, options));
    warnings.addAll(SolverOptions.idleRoles("the method `" + method + "`", solvers, roles));
    for (Moment moment : model.moments()) {
      if (moment.isConstant()) {
        warnings.add(
            ("%s: the moment `%s` is the same in every row, so it cannot be studentized and is left"
                    + " out; to restrict the %s")
                .formatted(
                    moment.place(),
                    moment.label(),
                    moment.isLinear() || model.firstStage().isEmpty()
                        ? "parameters, use `constraints`"
                        : "first stage's estimate, write its own mean in its place"));
      }
    }
    if (model.moments().stream().allMatch(Moment::isConstant)) {
      double[] any = space.polytope().sample(new SplittableRandom(0), unlimited());
      requireDefined(any);
      throw new ModelException(
          model.moments().get(0).place(),
          "every moment is the same in every row, so there is nothing to test",
          "Put columns that vary inside E[...]; a restriction on parameters alone goes under"
              + " `constraints`.");
    }
    inForce.put(Methods.OPTION, method);
    inForce.put(CommonOptions.LEVEL.name(), CommonOptions.level(options));
  }

  /** Checking the model is no part of the work that the user's limits are meant for. */
  private Solvers unlimited() {
    return solvers.withLimits(Limits.none());
  }

  /** Notes that the critical value is an order statistic of the draws. */
  public void usesDraws(int rank) {
    int draws = CommonOptions.draws(options);
    if ((long) draws * model.moments().size() > MOST_DEVIATIONS) {
      throw new ModelException(
          options.place(CommonOptions.DRAWS),
          "%s times %s pass the limit of %s"
              .formatted(
                  Words.count(model.moments().size(), "moment"),
                  Words.count(draws, "draw"),
                  Words.count(MOST_DEVIATIONS, "number")),
          "Lower `draws`, or state fewer moments.");
    }
    inForce.put(CommonOptions.DRAWS.name(), draws);
    inForce.put(CommonOptions.SEED.name(), CommonOptions.seed(options));
    if (draws - rank < 4) {
      warnings.add(
          "with %s the critical level rests on the largest few, so it is unreliable; raise `draws`"
              .formatted(Words.count(draws, "draw")));
    }
  }

  /** Notes how many draws had no value at some point. Safe for several threads. */
  public void drawsFailed(int count) {
    mostFailures.accumulateAndGet(count, Math::max);
  }

  /** Refuses a first stage whose influence on some moment is not its derivative's. */
  public void requireDifferentiableFirstStage(String remedy) {
    for (int j = 0; j < model.moments().size(); j++) {
      if (model.rows().jumpsWithFirstStage(j)) {
        Moment moment = model.moments().get(j);
        throw new ModelException(
            moment.place(),
            "`"
                + moment.label()
                + "` can jump with the first stage's estimates, so their error needs resamples",
            remedy);
      }
    }
  }

  /** Refuses a point at which a moment is undefined. */
  public void requireDefined(double[] point) {
    model
        .evaluate(point)
        .firstUndefined()
        .ifPresent(
            j -> {
              throw model.whyUndefined(j, point);
            });
  }

  /** Returns whether no moment that is tested can jump. */
  public boolean isContinuous() {
    return model.moments().stream()
        .allMatch(moment -> moment.isConstant() || moment.isContinuous());
  }

  /** Refuses a moment that can jump. */
  public void requireContinuous() {
    for (Moment moment : model.moments()) {
      if (!moment.isConstant() && !moment.isContinuous()) {
        throw new ModelException(
            moment.place(),
            "the moment `%s` can jump as the parameters move, but `%s` needs gradients"
                .formatted(moment.label(), inForce.get(Methods.OPTION)),
            "Use `--method projection` or `conditional`, which do not. Or keep parameters out of"
                + " comparisons, floor() and the condition of if(): use min, max or abs for a kink,"
                + " or pnorm((b - y) / h) for a smoothed `y <= b`.");
      }
    }
  }

  /** Throws if one of the user's limits has stopped any solver so far. */
  public void requireWithinLimits() {
    Optional<String> limit = log.limitReached();
    if (limit.isPresent()) {
      throw new SolverException(Status.LIMIT, limit.get());
    }
  }

  /** Checks that the targets and the constraints suit {@link SetSearch}, and then probes. */
  public Provenance check(List<Target> targets, int points, Consumer<double[]> trial) {
    space.requireLinear(targets);
    return probe(points, trial);
  }

  /** Tries the moments at so many points across the parameter space. */
  public Provenance probe(int points, Consumer<double[]> trial) {
    SolverOptions.requireGeneralNlp(options.settings(), solvers);
    space.probe(points, trial);
    Map<String, String> chosen = new TreeMap<>();
    Stream.concat(
            Stream.of("lp", "nlp"), Stream.of(Role.OUTER).filter(roles::contains).map(Role::label))
        .forEach(slot -> chosen.put(slot, solvers.choices().getOrDefault(slot, Solvers.AUTO)));
    if (roles.contains(Role.CALIBRATION)) {
      chosen.put(
          Role.CALIBRATION.label(),
          solvers.forRole(Role.CALIBRATION).choices().getOrDefault("lp", Solvers.AUTO));
    }
    return new Provenance(inForce(true), chosen, warnings);
  }

  public Workers workers() {
    return new Workers(CommonOptions.threads(options), progress);
  }

  private SetSearch setSearch(Acceptance test, Function<double[], TestResult> inFull) {
    return new SetSearch(
            given, CommonOptions.instruments(options), space, test, inFull, search, solvers)
        .withDrawsErrors(CommonOptions.level(options));
  }

  public Intervals intervals(
      List<Target> targets, Acceptance test, Function<double[], TestResult> inFull) {
    try (Workers workers = workers()) {
      return result(setSearch(test, inFull).intervals(targets, warnings, workers));
    }
  }

  /** Returns a set; the search also tries some values that may be accepted. */
  public ConfidenceSet set(
      List<Target> targets,
      int resolution,
      List<double[]> known,
      Acceptance test,
      Function<double[], TestResult> inFull) {
    try (Workers workers = workers()) {
      SetSearch.Found found =
          setSearch(test, inFull).set(targets, known, resolution, warnings, workers);
      Intervals ranges = result(found.intervals());
      return new ConfidenceSet(ranges.intervals(), found.points(), ranges.provenance());
    }
  }

  /** Gathers some intervals with every warning. */
  public Intervals result(List<Interval> found) {
    List<Interval> intervals =
        found.stream()
            .map(
                interval ->
                    DrawsError.warning(interval, CommonOptions.draws(options))
                        .filter(warning -> !interval.warnings().contains(warning))
                        .map(interval::withWarning)
                        .orElse(interval))
            .toList();
    return new Intervals(
        intervals,
        provenance(
            true, intervals.stream().flatMap(interval -> interval.warnings().stream()).toList()));
  }

  /** Returns the provenance of the work so far, with some more warnings. */
  public Provenance provenance(boolean searching, List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    all.addAll(SolverOptions.warnings(log));
    if (mostFailures.get() > 0) {
      all.add(
          ("%s in up to %s of the %s;"
                  + " each counts as larger than any statistic, which raises the critical value")
              .formatted(
                  model.firstStage().isPresent()
                      ? "the first stage did not converge, or left a moment undefined,"
                      : "a moment was undefined for some simulated draw",
                  mostFailures.get(),
                  Words.count(CommonOptions.draws(options), "resample")));
    }
    return new Provenance(inForce(searching), log.backends(), all.stream().distinct().toList());
  }

  private Map<String, Object> inForce(boolean searching) {
    Map<String, Object> all = new LinkedHashMap<>(inForce);
    all.putAll(SamplingOptions.inForce(model));
    all.putAll(CommonOptions.instrumentsInForce(given, options));
    if (searching && roles.contains(Role.OUTER)) {
      all.put(CommonOptions.SEED.name(), search.seed());
      all.putAll(SearchOptions.inForce(search));
    }
    all.putAll(SolverOptions.inForce(solvers));
    return all;
  }
}
