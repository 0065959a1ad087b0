package org.partid.conditional.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Intervals;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.Inversion;
import org.partid.solver.Role;

/** The conditional test, applied to one model. Its tests are safe for several threads. */
public final class ConditionalJob implements Procedure {
  private final Inversion inversion;
  private final TestOptions options;
  private @Nullable Engine engine;

  public ConditionalJob(String name, Model model, ConfiguredMethod.Configuration configuration) {
    inversion = new Inversion(name, model, false, configuration, Set.of(Role.OUTER));
    options = new TestOptions(inversion);
    if (options.resamples.isEmpty()) {
      inversion.requireDifferentiableFirstStage("Set `critical: gms-bootstrap`.");
    }
  }

  /** Sets up at the first point that is wanted, since the first stage may fail at others. */
  private synchronized Engine engine(double[] point) {
    if (engine == null) {
      engine = new Engine(inversion, options, point);
      inversion.warnings.addAll(engine.layout.warnings);
    }
    return engine;
  }

  /**
   * A border such as 0 for {@code log(b)} is no fault of the model, and nor is a solver's trial
   * outside the constraints; any other point at which a moment is undefined is an error.
   */
  private Evaluation evaluate(double[] point) {
    var at = new Evaluation(engine(point), point);
    boolean settled = at.firstUndefined().isEmpty() || !inversion.space.contains(point);
    return settled ? at : exactlyAt(inversion.space.nudge(point));
  }

  private Evaluation exactlyAt(double[] point) {
    Engine ready = engine(point);
    var at = new Evaluation(ready, point);
    at.firstUndefined()
        .ifPresent(
            j -> {
              throw inversion.model.whyUndefined(ready.positions[j], point);
            });
    return at;
  }

  @Override
  public Provenance check(List<Target> targets) {
    return inversion.check(targets, 8, this::evaluate);
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    return inversion.intervals(targets, view(), point -> result(evaluate(point), point));
  }

  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    check(targets);
    return inversion.set(
        targets, resolution, List.of(), view(), point -> result(evaluate(point), point));
  }

  private synchronized SearchView view() {
    return new SearchView(Objects.requireNonNull(engine), this::evaluate);
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    inversion.space.requireInside(point);
    return result(exactlyAt(point), point);
  }

  private TestResult result(Evaluation at, double[] point) {
    List<Moment> moments = engine(point).moments;
    double statistic = reported(at.statistic());
    double[] draws = at.draws(options.shift);
    double criticalValue = reported(at.criticalValue(draws));
    List<TestResult.Violation> violations =
        IntStream.range(0, statistic > criticalValue ? moments.size() : 0)
            .mapToObj(j -> new TestResult.Violation(moments.get(j), reported(at.statisticOf(j))))
            .filter(violation -> violation.studentized() > criticalValue)
            .sorted(Comparator.comparingDouble(TestResult.Violation::studentized).reversed())
            .toList();
    List<String> warnings =
        IntStream.range(0, moments.size())
            .filter(j -> at.sample.variance(Layout.WHOLE, j)[0] == 0)
            .mapToObj(moments::get)
            .map(
                moment ->
                    "at this value, the moment `%s` (%s) is the same in every row"
                        .formatted(moment.label(), moment.place()))
            .toList();
    return new TestResult(
        inversion.model.name(point),
        statistic,
        criticalValue,
        OptionalDouble.of(Draws.tail(draws, statistic)),
        violations,
        inversion.provenance(false, warnings));
  }

  /** A violation over no variance is infinite. */
  private static double reported(double value) {
    return value > 1e100 ? Double.POSITIVE_INFINITY : value;
  }
}
