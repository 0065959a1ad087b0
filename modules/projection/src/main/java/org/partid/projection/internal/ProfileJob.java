package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.SolverException;

/** The profiled test, applied to one model. */
public final class ProfileJob implements Procedure {
  private final Inversion inversion;
  private final ParameterSpace space;
  private final StudentizedMoments moments;
  private final Tuning tuning;

  /**
   * One end, if a value was accepted; the test at the least statistic, if none was; else a failure.
   */
  private record Outcome(
      Interval.@Nullable Point end, @Nullable PointTest nearest, List<String> warnings) {}

  public ProfileJob(String name, Model model, ConfiguredMethod.Configuration configuration) {
    inversion = new Inversion(name, model, true, configuration, Set.of());
    inversion.requireContinuous();
    space = inversion.space;
    moments = new StudentizedMoments(inversion, false);
    tuning = new Tuning(inversion, false);
    inversion.inForce.put(CommonOptions.KAPPA.name(), tuning.kappa);
  }

  private CriticalLevel level() {
    return new CriticalLevel(inversion.model, moments, space, tuning);
  }

  @Override
  public Provenance check(List<Target> targets) {
    targets.forEach(target -> space.requireTarget(target, false));
    return inversion.probe(Job.PROBES, point -> moments.at(point, true));
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    CriticalLevel level = level();
    List<Goal> goals =
        targets.stream()
            .flatMap(target -> Stream.of(-1, 1).map(way -> new Goal(target, way, Aim.PLAIN, null)))
            .toList();
    List<Outcome> outcomes;
    try (Workers workers = inversion.workers()) {
      List<double[]> starts = starts(level, workers);
      outcomes = workers.map("profiling the ends", goals, goal -> search(level, goal, starts));
    } catch (SolverException e) {
      outcomes = goals.stream().map(goal -> failed(goal, e)).toList();
    }
    Provenance common = inversion.provenance(true, List.of());
    List<Interval> intervals = new ArrayList<>();
    for (int k = 0; k < targets.size(); k++) {
      intervals.add(
          interval(targets.get(k).name(), outcomes.get(2 * k), outcomes.get(2 * k + 1), common));
    }
    return inversion.result(intervals);
  }

  private List<double[]> starts(CriticalLevel level, Workers workers) {
    List<double[]> starts = new Survey(level, workers).starts();
    inversion.requireWithinLimits();
    return starts;
  }

  private Outcome search(CriticalLevel level, Goal goal, List<double[]> starts) {
    try {
      var profiler = new Profiler(inversion, level, goal.target(), starts);
      double[] least =
          profiler.minima(new NullSet(profiler, Double.NaN), Stream.empty()).stream()
              .findFirst()
              .orElseThrow(() -> new SolverException("the statistic could not be minimized"))
              .point();
      var side = new ProfileEnd(profiler, goal.way(), least);
      Optional<ProfileTest> found =
          side.search(starts.stream().mapToDouble(goal.target().function()::value));
      if (found.isEmpty()) {
        if (side.centre().minimizers.isEmpty()
            || Plateaus.strands(moments, space.polytope(), least, tuning.solvers)) {
          throw new SolverException(
              "no accepted value was found, but the search stalled where a moment is flat");
        }
        return new Outcome(null, side.centre().at(least), profiler.warning().stream().toList());
      }
      double[] point = found.get().minimizers.get(0);
      if (goal.hasPole(moments, space.polytope(), point)) {
        return new Outcome(null, null, List.of(goal.poleWarning(space, point)));
      }
      Interval.Point end =
          new Interval.Point(found.get().value + 0.0, space.name(point))
              .withDrawsError(side.drawsError(found.get()));
      Optional<String> box =
          BoxContact.touching(goal, moments, space, point)
              .or(
                  () ->
                      Optional.of(
                              goal.name()
                                  + " is the limit of its range over the parameter space, which set"
                                  + " it, not the data")
                          .filter(unused -> side.isAtLimit()));
      return new Outcome(
          end, null, Stream.of(box, profiler.warning()).flatMap(Optional::stream).toList());
    } catch (SolverException e) {
      return failed(goal, e);
    }
  }

  private static Outcome failed(Goal goal, SolverException cause) {
    return new Outcome(
        null,
        null,
        List.of(IntervalReport.trouble(goal, cause.status(), String.valueOf(cause.getMessage()))));
  }

  private Interval interval(String name, Outcome lower, Outcome upper, Provenance common) {
    List<String> warnings =
        Stream.of(common.warnings(), lower.warnings, upper.warnings)
            .flatMap(List::stream)
            .distinct()
            .toList();
    if (lower.end != null && upper.end != null) {
      return Interval.between(name, lower.end, upper.end, warnings);
    }
    if (lower.nearest != null && upper.nearest != null) {
      return Interval.empty(name, lower.nearest.result(space, common), warnings);
    }
    Stream<String> apart =
        lower.nearest == null && upper.nearest == null
            ? Stream.empty()
            : Stream.of(
                "the test rejects %s where its statistic is least, so the accepted values could not be bounded; try another method"
                    .formatted(name));
    return Interval.notConverged(
        name, lower.end, upper.end, Stream.concat(warnings.stream(), apart).toList());
  }

  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    throw new ModelException(
        inversion.model.source(),
        "the method `profile` tests one target's value at a time, and draws no set",
        "Use `partid ci`, or --method calibrated.");
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    space.requireInside(point);
    inversion.requireDefined(point);
    CriticalLevel level = level();
    if (target == null) {
      var profiler =
          new Profiler(inversion, level, inversion.model.targets().get(0), List.of(point));
      double statistic = NullSet.squares(moments.valuesAt(point));
      List<String> warnings =
          List.of(
              "no target was named, so this tests the whole parameter vector; name one (--target)"
                  + " to profile on it");
      return new ProfileTest(profiler, Double.NaN, statistic, List.of(point), null)
          .at(point)
          .result(space, inversion.provenance(false, warnings));
    }
    check(List.of(target));
    List<double[]> starts;
    try (Workers workers = inversion.workers()) {
      starts = Stream.concat(starts(level, workers).stream(), Stream.of(point)).toList();
    }
    var profiler = new Profiler(inversion, level, target, starts);
    ProfileTest test = profiler.at(target.function().value(point));
    if (test.minimizers.isEmpty()) {
      throw new SolverException("the statistic could not be minimized");
    }
    PointTest result = test.at(point);
    return result.result(space, inversion.provenance(false, profiler.warning().stream().toList()));
  }
}
