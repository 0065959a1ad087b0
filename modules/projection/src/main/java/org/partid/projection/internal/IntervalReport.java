package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Interval;
import org.partid.method.Provenance;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.StudentizedMoments;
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
  private final Target target;
  private final double @Nullable [] direction;
  private final List<String> warnings;
  private final List<PointTest> fullTests = new ArrayList<>();

  /** Takes the target's gradient where the level is calibrated for it, and otherwise null. */
  IntervalReport(
      CriticalLevel level, Provenance provenance, Target target, double @Nullable [] direction) {
    this.level = level;
    this.provenance = provenance;
    this.target = target;
    this.direction = direction;
    moments = level.moments;
    space = level.space;
    solvers = level.tuning.solvers;
    warnings = new ArrayList<>(provenance.warnings());
  }

  Interval of(End searchedLower, End searchedUpper) {
    End lower = verify(searchedLower);
    End upper = verify(searchedUpper);
    Interval.Point lowest = accepted(lower);
    Interval.Point highest = accepted(upper);
    if (lower.status() == Status.INFEASIBLE && upper.status() == Status.INFEASIBLE) {
      PointTest least =
          fullTests.stream()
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
      for (End end : List.of(lower, upper)) {
        double[] point = Objects.requireNonNull(end.point());
        warnOfBox(end, point);
        moments
            .withoutVariance(point)
            .ifPresent(warning -> warnings.add("at " + end.name() + ", " + warning));
      }
      warnOfRho(Objects.requireNonNull(lower.point()), Objects.requireNonNull(upper.point()));
      return Interval.between(target.name(), lowest, highest, warnings);
    }
    for (End end : List.of(lower, upper)) {
      if (!end.converged()) {
        String remedy =
            end.status() == Status.LIMIT
                ? "raise " + limitOption(end)
                : "try another `seed`, `nlp` or `lp`, or a narrower box";
        warnings.add(
            "the search for %s did not converge: %s; %s"
                .formatted(end.name(), end.message(), remedy));
      }
    }
    return Interval.notConverged(target.name(), lowest, highest, warnings);
  }

  private static String limitOption(End end) {
    String message = end.message();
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
      PointTest test = PointTest.of(level, point, direction);
      fullTests.add(test);
      double difference =
          Math.max(CriticalLevel.ROUNDING, test.criticalValue()) - end.problem().levelAt(point);
      return Math.abs(difference) <= AGREEMENT
          ? end
          : new End(
              end.name(),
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
        : new Interval.Point(target.function().value(point) + 0.0, space.name(point));
  }

  /** The rho-box is in the parameters' own units, so it can swamp a model in dollars. */
  private void warnOfRho(double[] lower, double[] upper) {
    double[] middle = new double[lower.length];
    Arrays.setAll(middle, i -> (lower[i] + upper[i]) / 2);
    if (isInflatedByRho(middle) || (isInflatedByRho(lower) && isInflatedByRho(upper))) {
      warnings.add(
          ("`rho` more than doubles the critical level for %s, so the interval is valid but may be"
               + " far wider than it need be; rescale large parameters to be of order 1, or raise"
               + " `rho`")
              .formatted(target.name()));
    }
  }

  private boolean isInflatedByRho(double[] point) {
    return direction != null
        && level.at(point, direction) > 2 * level.withoutRho(point, direction) + 0.1;
  }

  private void warnOfBox(End end, double[] point) {
    List<String> names = List.copyOf(space.name(point).keySet());
    List<Integer> binding = BoxContact.binding(moments, end.problem(), point, solvers);
    if (binding.isEmpty()) {
      return;
    }
    double[] slope = target.function().gradient(point);
    boolean whole =
        IntStream.range(0, slope.length).allMatch(i -> slope[i] == 0 || binding.contains(i));
    String sides =
        Words.list(
            binding.stream().map(i -> names.get(i) + " = " + Words.number(point[i])).toList());
    warnings.add(
        "%s touches the parameter box at %s: %s"
            .formatted(
                end.name(),
                sides,
                whole ? "the box set it, not the data" : "other bounds may move it"));
  }
}
