package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.Progress;
import org.partid.method.Provenance;
import org.partid.method.Sides;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.Workers;
import org.partid.solver.EstimatedValue;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Role;
import org.partid.solver.RowGenerator;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** The penalized method, applied to one model. */
public final class PenalizedJob {
  public static final String NAME = "penalized";

  /** A row on fewer observations than this is far from normal. */
  private static final int FEW = 30;

  private final Model model;
  private final Options options;
  private final List<Target> targets;
  private final SolverLog log = new SolverLog();
  private final Solvers solvers;
  private final SampleSet set;
  private final Findings findings;
  private final PenalizedProgram program;
  private final OptionalDouble epsilon;
  private final double level;
  private final Sides sides;
  private final List<Objective> objectives;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> inForce = new LinkedHashMap<>();

  /** Checks the model and its targets, and sums the data. */
  public PenalizedJob(Model model, List<Target> targets, Options options, Solvers given) {
    this.model = model;
    this.targets = targets;
    this.options = options;
    solvers = SolverOptions.apply(options.settings(), given).withLog(log);
    Linearity.require(model, targets, NAME);
    if (model.design().units() < 3) {
      throw new ModelException(
          model.dataSource(),
          "the penalty's ln ln n needs at least " + Words.count(3, model.design().unitName()),
          "Give more data.");
    }
    objectives = targets.stream().map(target -> SampleSet.objective(model, target)).toList();
    if (!targets.stream().allMatch(target -> target.function().isLinear())) {
      SolverOptions.requireGeneralNlp(options.settings(), solvers.forRole(Role.PENALIZED));
    }
    int divisions = PenaltyOptions.divisions(options, model.design().units());
    double r = options.get(PenaltyOptions.R).orElse(PenaltyOptions.DEFAULT_R);
    epsilon = options.get(PenaltyOptions.EPSILON).orElse(OptionalDouble.empty());
    level = CommonOptions.level(options);
    sides = options.get(CommonOptions.SIDED).orElse(Sides.BOTH);
    set = new SampleSet(model, divisions, Optional.empty());
    findings = new Findings(set);
    program =
        new PenalizedProgram(set.space, set.rows, PenaltyOptions.scale(model.design().units(), r));
    warnings.addAll(model.warnings());
    warnings.addAll(options.warnings());
    warnings.addAll(SamplingOptions.warnings(NAME, model, options));
    warnings.addAll(
        SolverOptions.idleRoles("the method `" + NAME + "`", solvers, Set.of(Role.PENALIZED)));
    inForce.put(Methods.OPTION, NAME);
    inForce.put(CommonOptions.LEVEL.name(), level);
    inForce.put(CommonOptions.SIDED.name(), Option.word(sides));
    inForce.put(PenaltyOptions.DIVISIONS.name(), divisions);
    inForce.put(
        PenaltyOptions.EPSILON.name(),
        epsilon.isPresent() ? epsilon.getAsDouble() : PenaltyOptions.AUTO);
    inForce.put(PenaltyOptions.R.name(), r);
    inForce.putAll(SamplingOptions.inForce(model));
    inForce.putAll(SolverOptions.inForce(solvers));
  }

  public Provenance provenance() {
    Map<String, String> chosen = new TreeMap<>(solvers.forRole(Role.PENALIZED).choices());
    chosen.keySet().retainAll(Set.of("lp", "nlp"));
    return new Provenance(inForce, chosen, warnings);
  }

  public PenalizedProgram program() {
    return program;
  }

  private Objective objective(Target target, boolean upper) {
    Objective least = objectives.get(targets.indexOf(target));
    return upper ? least.reversed() : least;
  }

  public Intervals intervals(Progress progress) {
    List<PenalizedEnd> ends;
    try (var workers = new Workers(CommonOptions.threads(options), progress)) {
      ends =
          workers.map(
              "solving for the ends",
              IntStream.range(0, 2 * targets.size()).boxed().toList(),
              this::solve);
    }
    List<Interval> intervals = new ArrayList<>();
    if (ends.stream().allMatch(end -> end.found().status() == Status.INFEASIBLE)) {
      Extremum relaxed = solvers.leastRelaxation(program, epsilon.orElse(EpsilonPath.MOST));
      targets.forEach(target -> intervals.add(findings.empty(target, relaxed, warnings)));
    } else {
      for (int k = 0; k < targets.size(); k++) {
        intervals.add(interval(targets.get(k), ends.get(2 * k), ends.get(2 * k + 1)));
      }
    }
    return new Intervals(intervals, Provenance.of(inForce, log, intervals));
  }

  private PenalizedEnd solve(int end) {
    Target target = targets.get(end / 2);

    return PenalizedEnd.of(
        program,
        objective(target, end % 2 == 1),
        epsilon,
        (active, at) -> set.influence(target, active, at),
        solvers);
  }

  private Interval interval(Target target, PenalizedEnd lower, PenalizedEnd upper) {
    List<String> all = new ArrayList<>(warnings);
    Stream.of(lower, upper).forEach(end -> all.addAll(warnings(target, end)));
    if (!PenalizedEnd.hasValue(lower.found()) || !PenalizedEnd.hasValue(upper.found())) {
      return Interval.notConverged(target.name(), null, null, all.stream().distinct().toList());
    }
    double errors = Coverage.multiple(level, sides, lower, upper);
    Function<PenalizedEnd, Interval.Point> point =
        end ->
            findings.point(
                end.found(),
                end.maximizes(),
                cut(target, end, errors),
                Optional.of(end.estimate(level)));
    return Interval.between(
        target.name(), point.apply(lower), point.apply(upper), all.stream().distinct().toList());
  }

  private List<String> warnings(Target target, PenalizedEnd end) {
    String name = Findings.endName(target.name(), end.maximizes());
    List<String> all = new ArrayList<>(findings.warnings(end.found(), name));
    end.warnings().forEach(warning -> all.add("at " + name + ", " + warning));
    if (end.found().status() != Status.OPTIMAL) {
      return all;
    }
    end.path().stream()
        .takeWhile(step -> Double.isNaN(step.value()))
        .reduce((first, second) -> second)
        .ifPresent(
            step ->
                all.add(
                    ("the program has no solution for epsilon up to %s: only the penalties"
                            + " reconcile the sample's conditions, so the cells are too fine or the"
                            + " model is wrong")
                        .formatted(Words.number(step.epsilon()))));
    Findings.bound(end.found())
        .filter(active -> active.kind() == Extremum.Kind.ROW)
        .map(active -> Math.round(set.rows.share(active.index()) * model.design().units()))
        .min(Comparator.naturalOrder())
        .filter(count -> count < FEW)
        .ifPresent(
            count ->
                all.add(
                    "%s rests on a cell of %s, too few for its standard error to be trusted; lower `divisions` or raise `epsilon`"
                        .formatted(name, Words.count(count, model.design().unitName()))));
    return all;
  }

  /**
   * Widens an end, but not past the target's range over the parameter space. Where that range is
   * estimated, it is widened by its own error first. A search for it also starts from the estimate,
   * so that it cannot miss the slope on which that lies.
   */
  private double cut(Target target, PenalizedEnd end, double errors) {
    double widened = end.widened(errors);
    if (!(end.standardError() > 0)) {
      return widened;
    }
    var space = new PenalizedProgram(set.space, RowGenerator.none(), 1);
    Objective objective = objective(target, end.maximizes()).withStart(end.found().point());
    Extremum range = Solvers.withDefaults().solve(space, objective, 1).get(0);
    if (range.status() != Status.OPTIMAL) {
      return widened;
    }
    double sign = end.maximizes() ? 1 : -1;
    double error =
        EstimatedValue.standardError(
            model.design().independent(target.function().influences(range.point())));
    double limit = Math.max(sign * range.value() + errors * error, sign * end.value());
    return sign * Math.min(sign * widened, limit);
  }
}
