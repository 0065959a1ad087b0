package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.CommonOptions;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.LevelPrograms;
import org.partid.method.Options;
import org.partid.method.Progress;
import org.partid.method.Provenance;
import org.partid.method.SolverOptions;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.Workers;
import org.partid.solver.CostlyProblem;
import org.partid.solver.Limits;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/** One method of projection, applied to one model. */
public final class Job {
  private static final int PROBES = 32;

  private final Model model;
  private final Options options;
  private final Map<String, Object> instruments;
  private final Tuning tuning;
  private final ParameterSpace space;
  private final StudentizedMoments moments;
  private final List<String> warnings = new ArrayList<>();

  public Job(Model given, boolean calibrated, Options options, Solvers solvers) {
    model = given.instrumented(CommonOptions.instruments(options));
    instruments = CommonOptions.instrumentsInForce(given, options);
    this.options = options;
    tuning = new Tuning(model, calibrated, options, solvers);
    space = new ParameterSpace(model, unlimited());
    moments = new StudentizedMoments(model, space);
    warnings.addAll(model.warnings());
    warnings.addAll(options.warnings());
    warnings.addAll(tuning.idleRoles());
    for (Moment moment : model.moments()) {
      if (moment.isConstant()) {
        warnings.add(
            ("%s: the moment `%s` is the same in every row, so it cannot be studentized and is left"
                    + " out; to restrict the parameters, use `constraints`")
                .formatted(moment.place(), moment.label()));
      }
    }
    if (tuning.draws - tuning.rank() < 4) {
      warnings.add(
          "with %s the critical level rests on the largest few, so it is unreliable; raise `draws`"
              .formatted(Words.count(tuning.draws, "draw")));
    }
    if (moments.rows() == 0) {
      moments.at(space.polytope().sample(new SplittableRandom(0), unlimited()), false);
      throw new ModelException(
          model.moments().get(0).place(),
          "every moment is the same in every row, so there is nothing to test",
          "Put columns that vary inside E[...]; a restriction on parameters alone goes under"
              + " `constraints`.");
    }
  }

  /** Checking the model is no part of the work that the user's limits are meant for. */
  private Solvers unlimited() {
    return tuning.solvers.withLimits(Limits.none());
  }

  /** Checks the model and the targets, and tries the moments across the parameter space. */
  public Provenance check(List<Target> targets) {
    SolverOptions.requireGeneralNlp(options.settings(), tuning.solvers);
    targets.forEach(this::gradient);
    requireContinuous("the search for an interval follows gradients");
    var random = new SplittableRandom(0);
    for (int k = 0; k < PROBES; k++) {
      double[] point = space.polytope().sample(random, unlimited());
      moments.at(point, true);
      // One corner in turn, since a box that overshoots a function's domain does so there first.
      Arrays.setAll(
          point, i -> random.nextBoolean() ? space.polytope().lower(i) : space.polytope().upper(i));
      space.polytope().nearest(point, unlimited()).ifPresent(corner -> moments.at(corner, true));
    }
    return new Provenance(inForce(true), tuning.chosen(), warnings);
  }

  public Intervals intervals(List<Target> targets, Progress progress) {
    check(targets);
    tuning.localSearch().ifPresent(warnings::add);
    var level = new CriticalLevel(model, moments, space, tuning);
    try (var workers = new Workers(tuning.threads, progress)) {
      List<End> unsearched = targets.stream().flatMap(target -> ends(target, level)).toList();
      List<End> ends = search(unsearched, level, workers);
      Provenance common = provenance(true, warnings);
      List<Interval> intervals =
          workers.map(
              "verifying the ends",
              IntStream.range(0, targets.size()).boxed().toList(),
              k -> report(targets.get(k), level, common).of(ends.get(2 * k), ends.get(2 * k + 1)));
      List<String> all =
          Stream.concat(
                  warnings.stream(),
                  intervals.stream().flatMap(interval -> interval.warnings().stream()))
              .distinct()
              .toList();
      return new Intervals(intervals, provenance(true, all));
    }
  }

  private List<End> search(List<End> unsearched, CriticalLevel level, Workers workers) {
    List<double[]> starts;
    try {
      starts = new Survey(level, workers).starts();
      // Starts from searches that were cut short could hide a part of the set.
      Optional<String> limit = tuning.log.limitReached();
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
    double[] gradient = gradient(target);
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
    return new IntervalReport(level, common, target, tuning.calibrated ? gradient(target) : null);
  }

  public TestResult test(double[] point, @Nullable Target target) {
    space.requireInside(point);
    List<String> all = new ArrayList<>(warnings);
    double[] direction = null;
    if (tuning.calibrated && target != null) {
      requireContinuous("calibration needs gradients (for `test`, `--method projection` does not)");
      direction = gradient(target);
    } else if (tuning.calibrated) {
      all.add(
          "no target was named, so this tests the whole parameter vector, with plain projection's"
              + " critical value; name one (--target) to calibrate for it");
    }
    requireDefined(point);
    var level = new CriticalLevel(model, moments, space, tuning);
    moments.withoutVariance(point).ifPresent(warning -> all.add("at this value, " + warning));
    PointTest test = PointTest.of(level, point, direction);
    return test.result(space, provenance(false, all));
  }

  /** Returns the linear programs behind one critical level; nothing if no moment is selected. */
  public Optional<LevelPrograms> levelPrograms(double[] point, Target target) {
    space.requireInside(point);
    if (!tuning.calibrated) {
      return Optional.empty();
    }
    requireContinuous("calibration needs gradients");
    return new CriticalLevel(model, moments, space, tuning)
        .programs(point, gradient(target), tuning.rho);
  }

  /** The user chose this very point, so a value from just inside the space will not do. */
  private void requireDefined(double[] point) {
    model
        .evaluate(point)
        .firstUndefined()
        .ifPresent(
            j -> {
              throw model.whyUndefined(j, point);
            });
  }

  private double[] gradient(Target target) {
    String what = "target `" + target.name() + "`";
    if (target.function().isEstimated()) {
      throw new ModelException(
          target.place(),
          "the " + what + " holds E[...], whose sampling error projection would not count",
          "Give the mean a parameter and a moment of its own, as in `E[x] = m`; use mean(), which"
              + " is treated as known; or use the method `penalized`.");
    }
    double[] gradient =
        ParameterSpace.linearSlope(
            target.function(), model.parameters().size(), target.place(), what);
    if (Arrays.stream(gradient).allMatch(slope -> slope == 0)) {
      throw new ModelException(
          target.place(),
          "the " + what + " does not depend on the parameters",
          "Write it in terms of them.");
    }
    return gradient;
  }

  private void requireContinuous(String reason) {
    for (Moment moment : model.moments()) {
      if (!moment.isConstant() && !moment.isContinuous()) {
        throw new ModelException(
            moment.place(),
            "the moment `" + moment.label() + "` can jump as the parameters move, but " + reason,
            "Keep parameters out of comparisons, floor() and the condition of if(): use min, max or"
                + " abs for a kink, or pnorm((b - y) / h) for a smoothed `y <= b`.");
      }
    }
  }

  private Provenance provenance(boolean searching, List<String> all) {
    return new Provenance(
        inForce(searching),
        tuning.log.backends(),
        Stream.concat(all.stream(), SolverOptions.warnings(tuning.log).stream())
            .distinct()
            .toList());
  }

  private Map<String, Object> inForce(boolean searching) {
    Map<String, Object> all = tuning.inForce(searching);
    all.putAll(instruments);
    return all;
  }
}
