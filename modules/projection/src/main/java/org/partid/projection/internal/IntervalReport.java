package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Interval;
import org.partid.method.Provenance;
import org.partid.moments.MomentValues;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.search.DrawsError;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.CostlyProblem;
import org.partid.solver.NlpSettings;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Turns two searched ends into a target's interval, after testing their points in full. */
final class IntervalReport {
  /** The most by which the fast and the full critical level may differ. */
  private static final double AGREEMENT = 1e-6;

  private final StudentizedMoments moments;
  private final ParameterSpace space;
  private final CriticalLevel level;
  private final Solvers solvers;
  private final Provenance provenance;

  private final List<String> warnings;
  private final List<PointTest> fullTests = new ArrayList<>();

  IntervalReport(CriticalLevel level, Provenance provenance) {
    this.level = level;
    this.provenance = provenance;
    moments = level.moments;
    space = level.space;
    solvers = level.tuning.solvers;
    warnings = new ArrayList<>(provenance.warnings());
  }

  Interval of(End searchedLower, End searchedUpper) {
    Target target = searchedLower.goal().target();
    End lower = verify(searchedLower);
    End upper = verify(searchedUpper);
    Interval.Point lowest = accepted(lower);
    Interval.Point highest = accepted(upper);
    for (End end : List.of(lower, upper)) {
      double[] point = end.point();
      if (point != null && end.accepted() && end.goal().hasPole(moments, space.polytope(), point)) {
        warnings.add(end.goal().poleWarning(space, point));
        return Interval.notConverged(target.name(), lowest, highest, warnings);
      }
    }
    // Where each end has its own level, the interval is what two one-sided ones have in common.
    boolean apart = !lower.goal().aim().equals(upper.goal().aim()) || lower.goal().anchor() != null;
    long infeasible =
        Stream.of(lower, upper).filter(end -> end.status() == Status.INFEASIBLE).count();
    if (infeasible == 2 || (infeasible == 1 && apart && lower.converged() && upper.converged())) {
      PointTest least =
          fullTests.stream()
              .filter(test -> infeasible == 2 || test.statistic() > test.criticalValue())
              .min(Comparator.comparingDouble(test -> test.statistic() - test.criticalValue()))
              .orElseThrow();
      if (Plateaus.strands(moments, space.polytope(), least.point(), solvers)) {
        warnings.add(
            ("no accepted value was found for %s, but the search stalled where a moment is flat, so"
                    + " that is no rejection; narrow the bounds under `parameters`")
                .formatted(target.name()));
        return Interval.notConverged(target.name(), null, null, warnings);
      }
      return Interval.empty(target.name(), least.result(space, provenance), warnings);
    }
    if (lowest != null && highest != null && lower.converged() && upper.converged()) {
      if (apart && lowest.value() > highest.value()) {
        warnings.add("the two one-sided intervals for " + target.name() + " do not overlap");
        double[] point = Objects.requireNonNull(lower.point());
        PointTest across =
            PointTest.of(level, point, upper.goal().calibratedAt(point), upper.goal().aim());
        return Interval.empty(target.name(), across.result(space, provenance), warnings);
      }
      for (End end : List.of(lower, upper)) {
        double[] point = Objects.requireNonNull(end.point());
        BoxContact.holding(end, moments, space, point, solvers).ifPresent(warnings::add);
        Stream.of(
                moments.withoutVariance(point),
                end.goal().aim().vanishing(moments, space.polytope(), point))
            .flatMap(Optional::stream)
            .forEach(warning -> warnings.add("at " + end.name() + ", " + warning));
      }
      warnOfRho(lower, upper);
      warnOfOneSide(lower, upper);
      double width = highest.value() - lowest.value();
      return Interval.between(
          target.name(),
          lowest.withDrawsError(drawsError(lower, width)),
          highest.withDrawsError(drawsError(upper, width)),
          warnings);
    }
    Stream.of(lower, upper)
        .filter(end -> !end.converged())
        .forEach(end -> warnings.add(trouble(end.goal(), end.status(), end.message())));
    return Interval.notConverged(target.name(), lowest, highest, warnings);
  }

  static String trouble(Goal goal, Status status, String message) {
    return "the search for %s did not converge: %s; %s"
        .formatted(
            goal.name(),
            message,
            status == Status.LIMIT
                ? "raise " + limitOption(message)
                : "try another `seed`, `nlp` or `lp`, or a narrower box");
  }

  /**
   * Follows the constraints from an end, with its level held, and then raised by some of its
   * errors.
   */
  private double drawsError(End end, double width) {
    double[] point = Objects.requireNonNull(end.point());
    double error = level.error(end.goal().calibratedAt(point), end.goal().aim());
    if (!(error > 0 && width > 0)) {
      return 0;
    }
    CostlyProblem problem = end.problem();
    NlpSettings settings =
        NlpSettings.of(1e-5 * width, 1e-6)
            .withSteps(Survey.naturalSteps(moments, space.polytope(), point))
            .withIterations(200);
    double base = problem.levelAt(point);
    double[] near = solvers.solve(problem.replaceLevel(base).best(), point, settings).point();
    double[] far =
        solvers
            .solve(problem.replaceLevel(base + DrawsError.REACH * error).best(), near, settings)
            .point();
    return Math.max(0, problem.objectiveAt(far) - problem.objectiveAt(near)) / DrawsError.REACH;
  }

  private static String limitOption(String message) {
    return message.contains("time limit")
        ? "`time-limit`"
        : message.contains("iteration limit") ? "`iteration-limit`" : "`evaluations`";
  }

  /** The search used the screened level. An end is reported only if every draw bears it out. */
  private End verify(End end) {
    double[] point = end.point();
    if (point == null || !end.converged()) {
      return end;
    }
    try {
      PointTest test = PointTest.of(level, point, end.goal().calibratedAt(point), end.goal().aim());
      fullTests.add(test);
      double difference =
          Math.max(CriticalLevel.ROUNDING, test.criticalValue()) - end.problem().levelAt(point);
      return Math.abs(difference) <= AGREEMENT
          ? end
          : new End(
              end.goal(),
              end.problem(),
              Status.FAILED,
              "its critical level failed the full check",
              null,
              false);
    } catch (SolverException e) {
      return end.stopped(e);
    }
  }

  private Interval.@Nullable Point accepted(End end) {
    double[] point = end.point();
    return point == null || !end.accepted()
        ? null
        : new Interval.Point(end.goal().target().function().value(point) + 0.0, space.name(point))
            .withHistory(
                Arrays.stream(end.history())
                    .mapToObj(best -> Double.isFinite(best) ? end.goal().way() * best : Double.NaN)
                    .toList());
  }

  /** The rho-box is in the parameters' own units, so it can swamp a model in dollars. */
  private void warnOfRho(End first, End second) {
    double[] lower = Objects.requireNonNull(first.point());
    double[] upper = Objects.requireNonNull(second.point());
    Aim aim = new Aim(first.goal().aim().targets(), 0);
    double[] middle = Vectors.middle(lower, upper);
    if ((space.curves().broken(middle).isEmpty() && isInflatedByRho(middle, aim))
        || (isInflatedByRho(lower, aim) && isInflatedByRho(upper, aim))) {
      warnings.add(
          ("`rho` more than doubles the critical level for %s, so the interval is valid but may be"
               + " far wider than it need be; rescale large parameters to be of order 1, or raise"
               + " `rho`")
              .formatted(first.goal().target().name()));
    }
  }

  /** One-sided levels suffice if some value leaves every moment slack; the middle is tried. */
  private void warnOfOneSide(End first, End second) {
    double[] middle =
        Vectors.middle(
            Objects.requireNonNull(first.point()), Objects.requireNonNull(second.point()));
    if (first.goal().aim().side() != 0
        && !(space.curves().broken(middle).isEmpty() && leavesAllSlack(middle))) {
      warnings.add(
          ("each end has a one-sided level, and %s may be point identified or nearly so; the"
                  + " interval would then miss it up to twice as often as `level` says, which"
                  + " `sided: both` avoids")
              .formatted(first.goal().target().name()));
    }
  }

  private boolean leavesAllSlack(double[] point) {
    MomentValues values = moments.at(point, false).values();
    double[] scales = moments.scales(values);
    return IntStream.range(0, scales.length)
        .allMatch(row -> moments.value(values, row) < -level.tuning.kappa * scales[row]);
  }

  private boolean isInflatedByRho(double[] point, Aim aim) {
    return !aim.isPlain() && level.at(point, aim) > 2 * level.withoutRho(point, aim) + 0.1;
  }
}
