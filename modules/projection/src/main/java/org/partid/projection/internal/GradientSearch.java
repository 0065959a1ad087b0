package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.method.Intervals;
import org.partid.method.Provenance;
import org.partid.moments.internal.CurvedConstraints;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.SolverException;
import org.partid.solver.Status;

/**
 * The intervals of a test on the largest of some continuous moments, each end by a
 * costly-constraint search.
 */
final class GradientSearch {
  private final Inversion inversion;
  private final CriticalLevel level;
  private final StudentizedMoments moments;
  private final ParameterSpace space;
  private final Tuning tuning;

  /** Ends with the same aim share their level, so each value of it is computed once. */
  private final Map<List<Object>, Double> known = new ConcurrentHashMap<>();

  GradientSearch(Inversion inversion, CriticalLevel level) {
    this.inversion = inversion;
    this.level = level;
    moments = level.moments;
    space = level.space;
    tuning = level.tuning;
  }

  /** Takes each target's lower end and then its upper end. */
  Intervals intervals(List<Goal> goals, boolean once) {
    tuning.localSearch().ifPresent(inversion.warnings::add);
    try (Workers workers = inversion.workers()) {
      Optional<List<End>> linear = once ? LinearEnds.solve(level, goals) : Optional.empty();
      List<End> ends = linear.orElseGet(() -> search(goals, once, workers));
      Provenance common = inversion.provenance(true, List.of());
      return inversion.result(
          workers.map(
              "verifying the ends",
              IntStream.range(0, goals.size() / 2).boxed().toList(),
              k -> new IntervalReport(level, common).of(ends.get(2 * k), ends.get(2 * k + 1))));
    }
  }

  private List<End> search(List<Goal> goals, boolean once, Workers workers) {
    List<double[]> starts;
    try {
      starts = new Survey(level, workers).starts();
      // Starts from searches that were cut short could hide a part of the set.
      inversion.requireWithinLimits();
    } catch (SolverException e) {
      return goals.stream()
          .map(goal -> calibratedEverywhere(goal, space.curves()).stopped(e))
          .toList();
    }
    CurvedConstraints curves = Survey.curvesAt(level, starts.get(0));
    var search = new EndSearch(tuning, workers);
    if (!once) {
      return search.run(
          goals.stream().map(goal -> calibratedEverywhere(goal, curves)).toList(), starts);
    }
    List<End> inSample =
        search.run(
            goals.stream()
                .map(
                    goal ->
                        End.unsearched(
                            goal,
                            goal.problem(moments, space, curves, point -> CriticalLevel.ROUNDING)))
                .toList(),
            starts);
    if (inSample.stream().anyMatch(end -> end.status() == Status.INFEASIBLE)) {
      inversion.warnings.add(
          "no value meets the sample's conditions exactly, as `calibrate: once` assumes; the level"
              + " is that at the least violation, so prefer `calibrate: everywhere`");
    }
    List<End> ends = inSample.stream().map(end -> calibratedOnce(end, curves)).toList();
    Stream<double[]> anchors = inSample.stream().map(End::point).filter(Objects::nonNull);
    return search.run(ends, Stream.concat(starts.stream(), anchors).toList());
  }

  private End calibratedEverywhere(Goal goal, CurvedConstraints curves) {
    ToDoubleFunction<double[]> shared =
        point -> {
          List<Object> key = List.of(goal.aim(), Arrays.stream(point).boxed().toList());
          Double value = known.get(key);
          if (value == null) {
            value = level.forSearch(point, goal.aim());
            known.put(key, value);
          }
          return value;
        };
    return End.unsearched(
        goal, goal.problem(moments, space, curves, shared).withThresholds(level.thresholds()));
  }

  /**
   * Takes the sample's own end. If that was not found, neither is this, and its point is no end of
   * this.
   */
  private End calibratedOnce(End inSample, CurvedConstraints curves) {
    double[] anchor = inSample.point();
    if (!inSample.converged() || anchor == null) {
      return inSample;
    }
    Goal goal = inSample.goal().anchoredAt(anchor);
    try {
      double fixed = level.forSearch(anchor, goal.aim());
      return End.unsearched(goal, goal.problem(moments, space, curves, point -> fixed));
    } catch (SolverException e) {
      return inSample.stopped(e);
    }
  }
}
