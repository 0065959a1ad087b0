package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Words;
import org.partid.solver.Polytope;
import org.partid.solver.SolverException;

/** Turns the accepted values that a search found into a target's interval. */
final class Report {
  private final Model model;
  private final ParameterSpace space;
  private final Judge judge;
  private final List<String> common;

  Report(Model model, ParameterSpace space, Judge judge, List<String> common) {
    this.model = model;
    this.space = space;
    this.judge = judge;
    this.common = common;
  }

  private double[] end(Target target, int way) {
    return judge.furthest(Points.times(way, space.gradient(target)));
  }

  private Interval.Point point(Target target, int way) {
    double[] end = end(target, way);
    return new Interval.Point(target.function().value(end) + 0.0, model.name(end));
  }

  Interval unfinished(Target target, String trouble) {
    boolean any = !judge.accepted.isEmpty();
    return Interval.notConverged(
        target.name(),
        any ? point(target, -1) : null,
        any ? point(target, 1) : null,
        Stream.concat(common.stream(), Stream.of(trouble)).toList());
  }

  /** Takes the number of free parameters. */
  Interval empty(Target target, TestResult nearest, int free) {
    List<String> warnings = new ArrayList<>(common);
    if (free > 1 && !judge.test.isContinuous()) {
      warnings.add(
          "the statistic jumps, so a search can miss a set that is small beside the box; before you"
              + " take this for a rejection, try a narrower box");
    }
    return Interval.empty(target.name(), nearest, warnings);
  }

  /** Takes the gaps in the target less its constant. */
  Interval finished(Target target, List<Interval.Gap> linearGaps) {
    double constant = target.function().value(new double[model.parameters().size()]);
    List<Interval.Gap> gaps =
        linearGaps.stream()
            .map(gap -> new Interval.Gap(gap.from() + constant, gap.to() + constant))
            .toList();
    List<String> warnings = new ArrayList<>(common);
    Stream.of(-1, 1).forEach(way -> boxWarning(target, way).ifPresent(warnings::add));
    if (!gaps.isEmpty()) {
      Interval.Gap widest =
          Collections.max(gaps, Comparator.comparingDouble(gap -> gap.to() - gap.from()));
      warnings.add(
          "the set for %s has gaps, which its interval spans: %s, the widest from %s to %s"
              .formatted(
                  target.name(),
                  Words.count(gaps.size(), "gap"),
                  Words.number(widest.from()),
                  Words.number(widest.to())));
    }
    return Interval.between(target.name(), point(target, -1), point(target, 1), warnings)
        .withGaps(gaps);
  }

  /**
   * Adds each end's error from the draws. A search for it that fails costs the interval nothing
   * else.
   */
  Interval withDrawsErrors(Target target, Interval interval, double level, long seed) {
    try {
      return interval.withEnds(
          (way, end) ->
              DrawsError.of(judge, Points.times(way, space.gradient(target)), level, seed).stream()
                  .mapToObj(end::withDrawsError)
                  .findFirst()
                  .orElse(end));
    } catch (SolverException e) {
      return interval.withWarning(
          "the error from the draws was not measured for " + target.name() + ": " + e.getMessage());
    }
  }

  /** A side of the box that another parameter touches counts only if leaving it loses the end. */
  private Optional<String> boxWarning(Target target, int way) {
    double[] point = end(target, way);
    double[] slope = space.gradient(target);
    Polytope box = judge.space;
    var shape = new Shape(judge.accepted, box);
    List<Integer> touching =
        IntStream.range(0, point.length)
            .filter(
                i ->
                    box.width(i) > 0
                        && Math.min(point[i] - box.lower(i), box.upper(i) - point[i])
                            <= 1e-3 * shape.spread(i))
            .filter(i -> slope[i] != 0 || !isAcceptedInside(point, i, shape.spread(i)))
            .boxed()
            .toList();
    if (touching.isEmpty()) {
      return Optional.empty();
    }
    boolean whole =
        IntStream.range(0, slope.length).allMatch(i -> slope[i] == 0 || touching.contains(i));
    return Optional.of(
        "the %s end of %s touches the parameter box at %s: %s"
            .formatted(
                way < 0 ? "lower" : "upper",
                target.name(),
                Words.list(
                    touching.stream()
                        .map(i -> model.parameters().get(i).name() + " = " + Words.number(point[i]))
                        .toList()),
                whole ? "the box set it, not the data" : "other bounds may move it"));
  }

  private boolean isAcceptedInside(double[] point, int parameter, double spread) {
    double[] inside = point.clone();
    boolean atLower =
        point[parameter] - judge.space.lower(parameter)
            < judge.space.upper(parameter) - point[parameter];
    inside[parameter] += (atLower ? 0.05 : -0.05) * spread;
    Acceptance.Reading reading = judge.test.read(judge.space.clamp(inside));
    return reading.statistic() <= reading.level();
  }
}
