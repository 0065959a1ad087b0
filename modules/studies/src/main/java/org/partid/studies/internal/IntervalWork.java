package org.partid.studies.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.moments.Model;

/**
 * Confidence intervals. A result has the two ends, and then the two estimates where there are any.
 *
 * @param targets their names
 */
public record IntervalWork(List<String> targets) implements Work {
  public static final int LOWER = 0;
  public static final int UPPER = 1;
  public static final int UPPER_ESTIMATE = 3;

  @Override
  public String label() {
    return "ci " + String.join(",", targets);
  }

  @Override
  public int parts() {
    return targets.size();
  }

  @Override
  public void check(Model model, Method method, long seed) {
    method.check(model, targets.stream().map(model::target).toList());
  }

  @Override
  public List<Result> run(Model model, Method method, long seed, Consumer<Provenance> notes) {
    Intervals found = method.intervals(model, targets.stream().map(model::target).toList());
    notes.accept(found.provenance());
    return found.intervals().stream().map(IntervalWork::result).toList();
  }

  private static Result result(Interval interval) {
    return switch (interval.status()) {
      case EMPTY -> Result.EMPTY;
      case NOT_CONVERGED ->
          Result.failed(
              interval.warnings().stream()
                  .filter(warning -> warning.contains("not converge"))
                  .findFirst()
                  .orElse("the search for " + interval.target() + " did not converge"));
      case OK ->
          Result.of(
              DoubleStream.concat(
                      DoubleStream.of(interval.lower(), interval.upper()),
                      Stream.of(interval.lowest(), interval.highest())
                          .flatMap(end -> end.flatMap(Interval.Point::estimate).stream())
                          .mapToDouble(Estimate::value))
                  .toArray());
    };
  }
}
