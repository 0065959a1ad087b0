package org.partid.studies.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Measure.Figure;

/** A finished study's numbers. All but the times are the same wherever and however it ran. */
public final class Summary {
  private static final int WARNINGS_SHOWN = 8;

  /**
   * One number of a table.
   *
   * @param replications those behind it, which leave out the failures
   * @param published the paper's figure, or NaN
   * @param gap whether it is a coverage more than three combined standard errors and 0.01 from that
   */
  public record Line(
      String table,
      Cell cell,
      String measure,
      Figure figure,
      int replications,
      double published,
      boolean gap) {}

  /**
   * How one use of a method fared.
   *
   * @param cell the settings that the numbers which rest on it have in common
   * @param work what was asked of the method
   * @param empty the replications with an empty interval
   * @param failed the replications with a failure
   * @param seconds the mean time of a replication, on one thread
   */
  public record Use(
      Cell cell, String work, int empty, int failed, Optional<Failure> first, double seconds) {}

  /** A replication that failed, counted from 1, with its seed. */
  public record Failure(int replication, long seed, String cause) {}

  private record Slot(int batch, int call) {}

  private final Plan plan;
  private final List<List<Outcome>> outcomes;
  private final Map<List<Object>, Slot> slots = new HashMap<>();
  private final List<Line> lines;
  private final List<Use> uses;
  private final List<String> warnings;

  Summary(Plan plan, List<List<Outcome>> outcomes, List<String> notes) {
    this.plan = plan;
    this.outcomes = outcomes;
    for (int batch = 0; batch < plan.batches.size(); batch++) {
      Plan.Batch own = plan.batches.get(batch);
      for (int call = 0; call < own.calls().size(); call++) {
        slots.put(List.of(own.population(), own.calls().get(call)), new Slot(batch, call));
      }
    }
    lines = plan.entries.stream().map(this::line).toList();
    Map<Slot, Cell> cells = new LinkedHashMap<>();
    plan.entries.forEach(
        entry ->
            entry
                .row()
                .measure()
                .probes()
                .forEach(probe -> cells.merge(slot(probe), entry.row().cell(), Cell::common)));
    uses = cells.entrySet().stream().map(each -> use(each.getKey(), each.getValue())).toList();
    warnings = Stream.concat(notes.stream(), methodsWarnings()).toList();
  }

  private Slot slot(Probe probe) {
    return Objects.requireNonNull(slots.get(List.of(probe.population(), probe.call())));
  }

  private Outcome outcome(Slot slot, int replication) {
    return outcomes.get(replication * plan.batches.size() + slot.batch).get(slot.call);
  }

  private Line line(Plan.Entry entry) {
    Measure measure = entry.row().measure();
    List<Slot> places = measure.probes().stream().map(this::slot).toList();
    List<double[][]> usable = new ArrayList<>();
    for (int replication = 0; replication < plan.replications(); replication++) {
      int number = replication;
      List<Result> own =
          IntStream.range(0, places.size())
              .mapToObj(
                  k -> outcome(places.get(k), number).results().get(measure.probes().get(k).part()))
              .toList();
      if (own.stream().noneMatch(Result::hasFailed)) {
        usable.add(own.stream().map(Result::values).toArray(double[][]::new));
      }
    }
    boolean failures = measure.name().equals(Measure.FAILURES);
    Figure figure =
        failures
            ? Figure.share(plan.replications() - usable.size(), plan.replications())
            : usable.isEmpty() ? Figure.NONE : measure.summary().apply(usable);
    double paper = entry.published();
    // A share of 0 or 1 in a few replications has no error of its own, so the paper's stands in.
    double variance = paper * (1 - paper);
    double ours = figure.se() > 0 ? figure.se() * figure.se() : variance / usable.size();
    boolean gap =
        measure.name().equals(Measure.COVERAGE)
            && Math.abs(figure.value() - paper)
                > 0.01 + 3 * Math.sqrt(ours + variance / plan.design().replications(entry.table()));
    return new Line(
        entry.table(),
        entry.row().cell(),
        measure.name(),
        figure,
        failures ? plan.replications() : usable.size(),
        paper,
        gap);
  }

  private Use use(Slot slot, Cell cell) {
    List<Outcome> all =
        IntStream.range(0, plan.replications())
            .mapToObj(replication -> outcome(slot, replication))
            .toList();
    List<Failure> failures =
        IntStream.range(0, all.size())
            .boxed()
            .flatMap(
                k ->
                    all.get(k).results().stream()
                        .filter(Result::hasFailed)
                        .limit(1)
                        .map(result -> new Failure(k + 1, plan.seed(k), result.failure())))
            .toList();
    return new Use(
        cell,
        plan.batches.get(slot.batch).calls().get(slot.call).work().label(),
        (int)
            all.stream()
                .filter(outcome -> outcome.results().stream().anyMatch(Result::isEmpty))
                .count(),
        failures.size(),
        failures.stream().findFirst(),
        all.stream().mapToDouble(Outcome::seconds).average().orElseThrow());
  }

  /** Returns the most frequent of the methods' warnings, each with the replications that had it. */
  private Stream<String> methodsWarnings() {
    Map<String, Integer> counts = new TreeMap<>();
    int batches = plan.batches.size();
    for (int first = 0; first < outcomes.size(); first += batches) {
      outcomes.subList(first, first + batches).stream()
          .flatMap(List::stream)
          .flatMap(outcome -> outcome.warnings().stream())
          .distinct()
          .forEach(warning -> counts.merge(warning, 1, Integer::sum));
    }
    return Stream.concat(
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(WARNINGS_SHOWN)
            .map(
                each -> "in " + Words.count(each.getValue(), "replication") + ": " + each.getKey()),
        Stream.of(counts.size() - WARNINGS_SHOWN)
            .filter(rest -> rest > 0)
            .map(rest -> "the methods also gave " + Words.count(rest, "rarer warning")));
  }

  public Plan plan() {
    return plan;
  }

  public List<Line> lines() {
    return lines;
  }

  public List<Use> uses() {
    return uses;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns the back ends that served in each role, in any replication. */
  public Map<String, String> backends() {
    Map<String, Set<String>> names = new TreeMap<>();
    outcomes.stream()
        .flatMap(List::stream)
        .flatMap(outcome -> outcome.backends().stream())
        .distinct()
        .map(text -> text.split("=", 2))
        .forEach(
            parts ->
                names
                    .computeIfAbsent(parts[0], unused -> new TreeSet<>())
                    .addAll(List.of(parts[1].split(", *", -1))));
    Map<String, String> joined = new LinkedHashMap<>();
    names.forEach((role, own) -> joined.put(role, String.join(",", own)));
    return joined;
  }
}
