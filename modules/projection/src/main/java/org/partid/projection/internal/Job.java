package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Role;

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
    tuning.report(inversion.inForce);
    moments = new StudentizedMoments(inversion, false);
  }

  /** Checks the model and the targets, and tries the moments across the parameter space. */
  @Override
  public Provenance check(List<Target> targets) {
    if (tuning.calibrated) {
      inversion.requireContinuous();
    }
    if (followsGradients()) {
      targets.forEach(target -> space.requireTarget(target, tuning.calibrated));
    } else {
      space.requireLinear(targets);
    }
    return inversion.probe(PROBES, point -> moments.at(point, inversion.isContinuous()));
  }

  private boolean followsGradients() {
    return inversion.isContinuous() && tuning.criterion == Criterion.MAX;
  }

  private CriticalLevel level() {
    return new CriticalLevel(model, moments, space, tuning);
  }

  private Aim aim(List<Target> held, int side) {
    return tuning.calibrated ? new Aim(held, side) : Aim.PLAIN;
  }

  private List<Goal> goals(List<Target> targets, boolean joint, boolean oneSided) {
    return targets.stream()
        .flatMap(
            target ->
                Stream.of(-1, 1)
                    .map(
                        way ->
                            new Goal(
                                target,
                                way,
                                aim(joint ? targets : List.of(target), oneSided ? way : 0),
                                null)))
        .toList();
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    CriticalLevel level = level();
    return followsGradients()
        ? new GradientSearch(inversion, level)
            .intervals(goals(targets, tuning.joint, tuning.oneSided), tuning.once)
        : inversion.intervals(
            targets,
            acceptance(level, Aim.PLAIN),
            point -> test(level, point, Aim.PLAIN, List.of()));
  }

  /** The search starts from the intervals' ends. Two targets are calibrated for together. */
  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    space.requireLinear(targets);
    check(targets);
    if (tuning.oneSided || tuning.once) {
      throw new ModelException(
          inversion.options.place(tuning.once ? Tuning.CALIBRATE : CommonOptions.SIDED),
          "`sided: each` and `calibrate: once` give each end a level of its own, so there is no one"
              + " set to draw",
          "Use `partid ci`, or leave these options out.");
    }
    CriticalLevel level = level();
    List<double[]> known =
        (followsGradients()
                ? new GradientSearch(inversion, level)
                    .intervals(goals(targets, false, false), false).intervals().stream()
                : Stream.<Interval>empty())
            .flatMap(
                interval -> Stream.concat(interval.lowest().stream(), interval.highest().stream()))
            .map(Interval.Point::parameters)
            .toList();
    Aim aim = aim(targets, 0);
    return inversion.set(
        targets,
        resolution,
        known,
        acceptance(level, aim),
        point -> test(level, point, aim, List.of()));
  }

  private Acceptance acceptance(CriticalLevel level, Aim aim) {
    if (tuning.criterion != Criterion.MAX) {
      return new SquaredViolations(inversion, level);
    }
    return new LargestRow(
        inversion,
        moments,
        at -> level.forSearch(at.point(), aim),
        at -> level.draws(at.point(), aim),
        moments.isCostlyToResample(tuning.draws));
  }

  /**
   * Returns what a test of one value is calibrated for. Of two one-sided levels, it takes the
   * larger.
   */
  private Aim aimAt(CriticalLevel level, double[] point, @Nullable Target target) {
    List<Target> held =
        target != null ? List.of(target) : tuning.joint ? model.targets() : List.of();
    if (!tuning.calibrated || held.isEmpty()) {
      return Aim.PLAIN;
    }
    inversion.requireContinuous();
    held.forEach(own -> space.requireTarget(own, true));
    int side =
        !tuning.oneSided
            ? 0
            : level.at(point, aim(held, 1)) >= level.at(point, aim(held, -1)) ? 1 : -1;
    return aim(held, side);
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    space.requireInside(point);
    // The user chose this very point, so a value from just inside the space will not do.
    inversion.requireDefined(point);
    CriticalLevel level = level();
    Aim aim = aimAt(level, point, target);
    List<String> warnings = new ArrayList<>();
    if (tuning.calibrated && aim.isPlain()) {
      warnings.add(
          "no target was named, so this tests the whole parameter vector, with plain projection's"
              + " critical value; name one (--target) to calibrate for it");
    }
    if (tuning.once) {
      warnings.add(
          "`calibrate: once` applies to intervals; this test is calibrated at the value tested");
    }
    Stream.of(moments.withoutVariance(point), aim.vanishing(moments, space.polytope(), point))
        .flatMap(Optional::stream)
        .forEach(warning -> warnings.add("at this value, " + warning));
    return test(level, point, aim, warnings);
  }

  private TestResult test(CriticalLevel level, double[] point, Aim aim, List<String> warnings) {
    PointTest test =
        tuning.criterion == Criterion.MAX
            ? PointTest.of(level, point, point, aim)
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
    CriticalLevel level = level();
    return level.programs(point, aimAt(level, point, target), tuning.rho, tuning.rank);
  }
}
