package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.moments.internal.Words;

/**
 * One or more methods' intervals for the same targets.
 *
 * @param notes the warnings that belong to no one method
 */
record SideBySide(Model model, Map<Method, Intervals> results, List<String> notes) {
  /** Returns each warning once; after the names of its methods, unless every one gives it. */
  private List<String> warnings() {
    Map<String, List<String>> methodsOf = new LinkedHashMap<>();
    results.forEach(
        (method, result) ->
            result.provenance().warnings().stream()
                .distinct()
                .forEach(
                    warning ->
                        methodsOf
                            .computeIfAbsent(warning, unused -> new ArrayList<>())
                            .add(method.name())));
    Stream<String> named =
        methodsOf.entrySet().stream()
            .map(
                entry ->
                    entry.getValue().size() == results.size()
                        ? entry.getKey()
                        : Words.list(entry.getValue()) + ": " + entry.getKey());
    return Stream.concat(named, notes.stream()).toList();
  }

  /** Returns the list of methods, and the options and back ends on which they all agree. */
  Provenance common() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put(
        Methods.OPTION,
        results.keySet().stream().map(Method::name).collect(Collectors.joining(",")));
    options.putAll(shared(Provenance::options));
    return new Provenance(options, shared(Provenance::solvers), warnings());
  }

  private <T> Map<String, T> shared(Function<Provenance, Map<String, T>> part) {
    Map<String, T> shared =
        new LinkedHashMap<>(part.apply(results.values().iterator().next().provenance()));
    results
        .values()
        .forEach(result -> shared.entrySet().retainAll(part.apply(result.provenance()).entrySet()));
    return shared;
  }

  Map<String, Intervals> byName() {
    Map<String, Intervals> named = new LinkedHashMap<>();
    results.forEach((method, result) -> named.put(method.name(), result));
    return named;
  }

  /** Returns the only method's intervals, with every warning. */
  private Intervals alone() {
    return new Intervals(results.values().iterator().next().intervals(), common());
  }

  String json(String command) {
    if (results.size() == 1) {
      return IntervalJson.render(
          command, model, alone(), IntervalJson.Detail.of(results.keySet().iterator().next()));
    }
    var methods = new Json();
    results.forEach(
        (method, result) ->
            methods.put(
                method.name(),
                IntervalJson.document(command, model, result, IntervalJson.Detail.of(method))));
    return Json.document(command, common())
        .put("observations", model.observations())
        .put("methods", methods)
        .render();
  }

  String text() {
    if (results.size() == 1) {
      return IntervalText.render(model, alone());
    }
    var table = new TextTable("llrrl").row("target", "method", "lower", "upper", "status");
    for (Finding finding : Finding.of(byName())) {
      Interval interval = finding.interval();
      table.row(
          interval.target(),
          finding.method(),
          IntervalText.lower(interval),
          IntervalText.upper(interval),
          Option.word(interval.status()));
    }
    return Reports.heading(model, common()) + "\n" + table.render();
  }

  ResultTable table(String title) {
    return IntervalTable.of(Reports.caption(title, model, common()), Finding.of(byName()));
  }
}
