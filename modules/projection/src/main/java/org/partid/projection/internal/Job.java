package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Criterion;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.LevelPrograms;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.CostlyProblem;
import org.partid.solver.Role;
import org.partid.solver.SolverException;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/** One method of projection, applied to one model. */
public final class Job implements Procedure {
  static final int PROBES = 32;

  private final Inversion inversion;
  private final Model model;
  private final Tuning tuning;
  private final ParameterSpace space;
  private final StudentizedMoments moments;

  public Job(
      String name, Model given, boolean calibrated, ConfiguredMethod.Configuration configuration) {
    inversion =
        new Inversion(
            name,
            given,
            true,
            configuration,
            calibrated ? Set.of(Role.CALIBRATION, Role.OUTER) : Set.of(Role.OUTER));
    model = inversion.model;
    space = inversion.space;
    tuning = new Tuning(inversion, calibrated);
    moments = new StudentizedMoments(inversion, false);
  }

  /** Checks the model and the targets, and tries the moments across the parameter space. */
  @Override
  public Provenance check(List<Target> targets) {
    if (tuning.calibrated) {
      requireContinuous();
    }
    return inversion.check(targets, PROBES, point -> moments.at(point, inversion.isContinuous()));
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    var level = new CriticalLevel(model, moments, space, tuning);
    return followsGradients()
        ? byGradients(targets, level)
        : inversion.intervals(
            targets, acceptance(level, null), point -> test(level, point, null, List.of()));
  }

  private boolean followsGradients() {
    return inversion.isContinuous() && tuning.criterion == Criterion.MAX;
  }

  private Intervals byGradients(List<Target> targets, CriticalLevel level) {
    tuning.localSearch().ifPresent(inversion.warnings::add);
    try (Workers workers = inversion.workers()) {
      List<End> unsearched = targets.stream().flatMap(target -> ends(target, level)).toList();
      List<End> ends = search(unsearched, level, workers);
      Provenance common = inversion.provenance(true, List.of());
      return inversion.result(
          workers.map(
              "verifying the ends",
              IntStream.range(0, targets.size()).boxed().toList(),
              k -> report(targets.get(k), level, common).of(ends.get(2 * k), ends.get(2 * k + 1))));
    }
  }

  /** The search starts from the intervals' ends. Two targets are calibrated for together. */
  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    check(targets);
    var single = new CriticalLevel(model, moments, space, tuning);
    List<double[]> known =
        (followsGradients()
                ? byGradients(targets, single).intervals().stream()
                : Stream.<Interval>empty())
            .flatMap(
                interval -> Stream.concat(interval.lowest().stream(), interval.highest().stream()))
            .map(Interval.Point::parameters)
            .toList();
    CriticalLevel level =
        single.alsoHolding(targets.stream().skip(1).map(space::gradient).toList());
    double[] direction =
        tuning.calibrated && !targets.isEmpty() ? space.gradient(targets.get(0)) : null;
    return inversion.set(
        targets,
        resolution,
        known,
        acceptance(level, direction),
        point -> test(level, point, direction, List.of()));
  }

  private Acceptance acceptance(CriticalLevel level, double @Nullable [] direction) {
    if (tuning.criterion != Criterion.MAX) {
      return new SquaredViolations(inversion, level);
    }
    return new LargestRow(
        inversion,
        moments,
        at -> Math.max(CriticalLevel.ROUNDING, level.at(at.point(), direction)),
        moments.isCostlyToResample(tuning.draws));
  }

  private List<End> search(List<End> unsearched, CriticalLevel level, Workers workers) {
    List<double[]> starts;
    try {
      starts = new Survey(level, workers).starts();
      // Starts from searches that were cut short could hide a part of the set.
      Optional<String> limit = inversion.log.limitReached();
      if (limit.isPresent()) {
        throw new SolverException(Status.LIMIT, limit.get());
      }
    } catch (SolverException e) {
      return unsearched.stream().map(end -> end.stopped(e)).toList();
    }
    return new EndSearch(tuning, workers).run(unsearched, starts);
  }

  /** A target's two ends share their level, so each value of it is computed once. */
  private Stream<End> ends(Target target, CriticalLevel level) {
    double[] gradient = space.gradient(target);
    double[] direction = tuning.calibrated ? gradient : null;
    Map<List<Double>, Double> known = new ConcurrentHashMap<>();
    ToDoubleFunction<double[]> shared =
        point -> {
          List<Double> key = Arrays.stream(point).boxed().toList();
          Double value = known.get(key);
          if (value == null) {
            value = Math.max(CriticalLevel.ROUNDING, level.at(point, direction));
            known.put(key, value);
          }
          return value;
        };
    CostlyProblem upper =
        CostlyProblem.maximize(
                VectorFunction.linear(0, gradient),
                moments,
                moments.rows(),
                shared,
                1,
                space.polytope())
            .withThresholds(level.thresholds());
    return Stream.of(
        End.unsearched("the lower end of " + target.name(), upper.reversed()),
        End.unsearched("the upper end of " + target.name(), upper));
  }

  private IntervalReport report(Target target, CriticalLevel level, Provenance common) {
    return new IntervalReport(
        level, common, target, tuning.calibrated ? space.gradient(target) : null);
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    space.requireInside(point);
    List<String> warnings = new ArrayList<>();
    double[] direction = null;
    if (tuning.calibrated && target != null) {
      requireContinuous();
      direction = space.gradient(target);
    } else if (tuning.calibrated) {
      warnings.add(
          "no target was named, so this tests the whole parameter vector, with plain projection's"
              + " critical value; name one (--target) to calibrate for it");
    }
    // The user chose this very point, so a value from just inside the space will not do.
    inversion.requireDefined(point);
    moments.withoutVariance(point).ifPresent(warning -> warnings.add("at this value, " + warning));
    return test(new CriticalLevel(model, moments, space, tuning), point, direction, warnings);
  }

  private TestResult test(
      CriticalLevel level, double[] point, double @Nullable [] direction, List<String> warnings) {
    PointTest test =
        tuning.criterion == Criterion.MAX
            ? PointTest.of(level, point, direction)
            : new SquaredViolations(inversion, level).test(point);
    return test.result(space, inversion.provenance(false, warnings));
  }

  /** Returns the linear programs behind one critical level; nothing if no moment is selected. */
  @Override
  public Optional<LevelPrograms> levelPrograms(double[] point, Target target) {
    space.requireInside(point);
    if (!tuning.calibrated) {
      return Optional.empty();
    }
    requireContinuous();
    return new CriticalLevel(model, moments, space, tuning)
        .programs(point, space.gradient(target), tuning.rho);
  }

  private void requireContinuous() {
    for (Moment moment : model.moments()) {
      if (!moment.isConstant() && !moment.isContinuous()) {
        throw new ModelException(
            moment.place(),
            "the moment `"
                + moment.label()
                + "` can jump as the parameters move, but calibration needs gradients",
            "Use `--method projection` or `conditional`, which do not. Or keep parameters out of"
                + " comparisons, floor() and the condition of if(): use min, max or abs for a kink,"
                + " or pnorm((b - y) / h) for a smoothed `y <= b`.");
      }
    }
  }
}
