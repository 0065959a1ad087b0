package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Interval;
import org.partid.method.Provenance;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Turns two searched ends into a target's interval, after testing their points in full. */
final class IntervalReport {
  /** The most by which the fast and the full critical level may differ. */
  private static final double AGREEMENT = 1e-6;

  private final StudentizedMoments moments;
  private final ParameterSpace space;
  private final Solvers solvers;
  private final Provenance provenance;
  private final Target target;
  private final Function<double[], PointTest> fullTest;
  private final List<String> warnings;

  IntervalReport(
      StudentizedMoments moments,
      ParameterSpace space,
      Solvers solvers,
      Provenance provenance,
      Target target,
      Function<double[], PointTest> fullTest) {
    this.moments = moments;
    this.space = space;
    this.solvers = solvers;
    this.provenance = provenance;
    this.target = target;
    this.fullTest = fullTest;
    warnings = new ArrayList<>(provenance.warnings());
  }

  Interval of(End searchedLower, End searchedUpper) {
    End lower = verify(searchedLower);
    End upper = verify(searchedUpper);
    Interval.Point lowest = accepted(lower);
    Interval.Point highest = accepted(upper);
    if (lower.status() == Status.INFEASIBLE && upper.status() == Status.INFEASIBLE) {
      PointTest least =
          Stream.of(lower, upper)
              .map(end -> fullTest.apply(Objects.requireNonNull(end.point())))
              .min(Comparator.comparingDouble(test -> test.statistic() - test.criticalValue()))
              .orElseThrow();
      return Interval.empty(target.name(), least.result(space, provenance), warnings);
    }
    if (lowest != null && highest != null && lower.converged() && upper.converged()) {
      warnOfBox(lower, lowest);
      warnOfBox(upper, highest);
      return Interval.between(target.name(), lowest, highest, warnings);
    }
    for (End end : List.of(lower, upper)) {
      if (!end.converged()) {
        String remedy =
            end.status() == Status.LIMIT
                ? "raise `evaluations`"
                : "try another `seed`, `nlp` or `lp`, or a narrower box";
        warnings.add(
            "the search for %s did not converge: %s; %s"
                .formatted(end.name(), end.message(), remedy));
      }
    }
    return Interval.notConverged(target.name(), lowest, highest, warnings);
  }

  /** The search used the screened level. An end is reported only if every draw bears it out. */
  private End verify(End end) {
    double[] point = end.point();
    if (point == null || !end.converged()) {
      return end;
    }
    try {
      double difference =
          Math.max(CriticalLevel.ROUNDING, fullTest.apply(point).criticalValue())
              - end.problem().levelAt(point);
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
      return end.failed(String.valueOf(e.getMessage()));
    }
  }

  private Interval.@Nullable Point accepted(End end) {
    double[] point = end.point();
    return point == null || !end.accepted()
        ? null
        : new Interval.Point(target.function().value(point) + 0.0, space.name(point));
  }

  private void warnOfBox(End end, Interval.Point reached) {
    double[] point = Objects.requireNonNull(end.point());
    List<String> names = List.copyOf(reached.at().keySet());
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
                whole ? "the box set it, not the data" : "a wider box may move it"));
  }
}
