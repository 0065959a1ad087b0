package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Options;
import org.partid.method.Provenance;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.Role;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** The sample's bounds for one model. */
public final class BoundsJob {
  private final Model model;
  private final Options options;
  private final SolverLog log = new SolverLog();
  private final Solvers solvers;

  public BoundsJob(Model model, Options options, Solvers given) {
    this.model = model;
    this.options = options;
    solvers = SolverOptions.apply(options.settings(), given).withLog(log);
  }

  public Intervals bounds(List<Target> targets) {
    int divisions = PenaltyOptions.divisions(options, model.design().units());
    Instruments instruments = CommonOptions.instruments(options);
    List<String> warnings = new ArrayList<>(model.warnings());
    warnings.addAll(SamplingOptions.warnings("bounds", model, options));
    warnings.addAll(SolverOptions.idleRoles("the command `bounds`", solvers, Set.of(Role.BOUNDS)));
    List<Interval> intervals;
    if (model.moments().stream().allMatch(Moment::isContinuous)) {
      intervals =
          solve(new SampleSet(model, divisions, Optional.of(instruments)), targets, warnings);
    } else {
      var cells = new Restrictions(divisions, Optional.of(instruments));
      var search = new StepBounds(model, cells);
      warnings.addAll(cells.warnings);
      intervals = search.bounds(targets, instruments, warnings, solvers.forRole(Role.BOUNDS));
    }
    Map<String, Object> inForce = CommonOptions.instrumentsInForce(model, options);
    if (model.moments().stream().anyMatch(moment -> moment.form() != Moment.Form.MEAN)) {
      inForce.put(PenaltyOptions.DIVISIONS.name(), divisions);
    }
    inForce.putAll(SamplingOptions.inForce(model));
    inForce.putAll(SolverOptions.inForce(solvers));
    return new Intervals(intervals, Provenance.of(inForce, log, intervals));
  }

  private List<Interval> solve(SampleSet set, List<Target> targets, List<String> warnings) {
    List<Objective> objectives =
        targets.stream()
            .map(target -> SampleSet.objective(model, target))
            .flatMap(least -> Stream.of(least, least.reversed()))
            .toList();
    Solvers own = solvers.forRole(Role.BOUNDS);
    if (!set.isLinear() || !targets.stream().allMatch(target -> target.function().isLinear())) {
      SolverOptions.requireGeneralNlp(options.settings(), own);
    }
    warnings.addAll(set.warnings);
    List<Extremum> ends = solvers.solve(set.problem(), objectives);
    var findings = new Findings(set);
    List<Interval> intervals = new ArrayList<>();
    if (ends.stream().allMatch(end -> end.status() == Status.INFEASIBLE)) {
      if (!set.isLinear()) {
        warnings.add(
            "the conditions are not linear, so the empty set rests on a search from many starts,"
                + " not on a proof");
      }
      Extremum relaxed = solvers.leastRelaxation(set.problem());
      targets.forEach(target -> intervals.add(findings.empty(target, relaxed, warnings)));
    } else {
      for (int k = 0; k < targets.size(); k++) {
        intervals.add(
            interval(
                findings,
                targets.get(k),
                objectives.subList(2 * k, 2 * k + 2),
                ends.subList(2 * k, 2 * k + 2),
                warnings));
      }
    }
    return intervals;
  }

  private static Interval interval(
      Findings findings,
      Target target,
      List<Objective> objectives,
      List<Extremum> ends,
      List<String> common) {
    List<String> warnings = new ArrayList<>(common);
    List<Interval.Point> points = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      Extremum end = ends.get(side);
      Objective objective = objectives.get(side);
      warnings.addAll(findings.warnings(end, Findings.endName(target.name(), side > 0)));
      if (PenalizedEnd.hasValue(end)) {
        points.add(
            findings.point(end, side > 0, PenalizedEnd.value(end, objective), Optional.empty()));
      }
    }
    return points.size() == 2
        ? Interval.between(target.name(), points.get(0), points.get(1), warnings)
        : Interval.notConverged(target.name(), null, null, warnings);
  }
}
