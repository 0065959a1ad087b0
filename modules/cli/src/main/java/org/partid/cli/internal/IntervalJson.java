package org.partid.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.partid.method.Binding;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Option;
import org.partid.moments.Model;
import org.partid.semiinfinite.Penalized;

/** Intervals and bounds as JSON. */
final class IntervalJson {
  /** What a result says of each end; each adds to the one before. */
  enum Detail {
    ENDS,
    BINDING,
    ESTIMATES;

    static Detail of(Method method) {
      return method instanceof Penalized ? ESTIMATES : ENDS;
    }
  }

  private IntervalJson() {}

  static String render(String command, Model model, Intervals result, Detail detail) {
    return document(command, model, result, detail).render();
  }

  static Json document(String command, Model model, Intervals result, Detail detail) {
    var targets = new Json();
    result.intervals().forEach(interval -> targets.put(interval.target(), entry(interval, detail)));
    return Json.document(command, result.provenance())
        .put("observations", model.observations())
        .put("targets", targets);
  }

  private static Json entry(Interval interval, Detail detail) {
    boolean ok = interval.status() == Interval.Status.OK;
    Json entry =
        new Json()
            .put("status", Option.word(interval.status()))
            .put("lower", ok ? interval.lower() : null)
            .put("upper", ok ? interval.upper() : null);
    Map<String, Optional<Interval.Point>> ends =
        new TreeMap<>(Map.of("lower", interval.lowest(), "upper", interval.highest()));
    ends.forEach(
        (name, end) ->
            entry.put(
                name + "_at",
                end.map(Interval.Point::at).filter(at -> !at.isEmpty()).orElse(null)));
    ends.forEach(
        (name, end) ->
            end.map(Interval.Point::drawsError)
                .orElse(OptionalDouble.empty())
                .ifPresent(error -> entry.put(name + "_draws_error", error)));
    if (!interval.gaps().isEmpty()) {
      entry.put(
          "gaps", interval.gaps().stream().map(gap -> List.of(gap.from(), gap.to())).toList());
    }
    ends.forEach(
        (name, end) ->
            end.flatMap(Interval.Point::test)
                .ifPresent(test -> CorrectionReports.add(entry, name + "_", test)));
    if (detail != Detail.ENDS) {
      ends.forEach(
          (name, end) ->
              entry.put(
                  name + "_binding", end.map(point -> conditions(point.binding())).orElse(null)));
    }
    if (detail == Detail.ESTIMATES) {
      ends.forEach((name, end) -> addEstimate(entry, name, end.flatMap(Interval.Point::estimate)));
    }
    interval
        .leastRejected()
        .ifPresent(
            test ->
                entry
                    .put("least_violation", test.statistic() - test.criticalValue())
                    .put("least_violation_at", test.at())
                    .put("statistic", test.statistic())
                    .put("critical_value", test.criticalValue())
                    .put("violated", Reports.violations(test)));
    interval
        .conflict()
        .ifPresent(
            conflict ->
                entry
                    .put("conflict", conditions(conflict.conditions()))
                    .put("least_relaxation", conflict.relaxation())
                    .put("least_relaxation_at", conflict.at()));
    return entry;
  }

  private static void addEstimate(Json entry, String end, Optional<Estimate> estimate) {
    entry
        .put(end + "_estimate", estimate.map(Estimate::value).orElse(null))
        .put(end + "_se", estimate.map(Estimate::standardError).orElse(null))
        .put(
            end + "_interval",
            estimate
                .filter(e -> Double.isFinite(e.value()))
                .map(e -> List.of(e.least(), e.most()))
                .orElse(null))
        .put(end + "_epsilon", estimate.map(Estimate::epsilon).orElse(null))
        .put(
            end + "_path",
            estimate.map(e -> e.path().stream().map(IntervalJson::step).toList()).orElse(null));
  }

  static Json step(Estimate.Step step) {
    return new Json()
        .put("epsilon", step.epsilon())
        .put("estimate", step.value())
        .put("se", step.standardError())
        .put("bias", step.bias())
        .put("squared_error", step.squaredError())
        .put("stable", step.stable());
  }

  private static List<Json> conditions(List<Binding> all) {
    return all.stream()
        .map(
            binding ->
                new Json()
                    .put("condition", binding.condition())
                    .put("line", Integer.valueOf(Reports.line(binding.place())))
                    .put("dual", binding.dual()))
        .toList();
  }
}
