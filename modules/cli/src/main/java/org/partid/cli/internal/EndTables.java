package org.partid.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.method.Binding;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.moments.internal.Words;

/** The tables that explain ends: their estimates, what binds at them, and what conflicts. */
final class EndTables {
  private static final int SHOWN = 12;

  private EndTables() {}

  private interface Visitor {
    void visit(Interval interval, String side, Interval.Point end);
  }

  private static void forEachEnd(Intervals result, Visitor visitor) {
    for (Interval interval : result.intervals()) {
      if (interval.status() == Interval.Status.OK) {
        visitor.visit(interval, "lower", interval.lowest().orElseThrow());
        visitor.visit(interval, "upper", interval.highest().orElseThrow());
      }
    }
  }

  /** Returns each end's estimate and standard error; nothing if the method has none. */
  static String estimates(Intervals result) {
    TextTable table =
        new TextTable("llrrrrr")
            .row("target", "end", "estimate", "std. error", "its own", "interval", "epsilon");
    forEachEnd(
        result,
        (interval, side, end) ->
            end.estimate()
                .filter(estimate -> Double.isFinite(estimate.value()))
                .ifPresent(
                    estimate ->
                        table.row(
                            interval.target(),
                            side,
                            IntervalText.end(interval, estimate.value()),
                            IntervalText.end(interval, estimate.standardError()),
                            IntervalText.end(interval, estimate.least()),
                            IntervalText.end(interval, estimate.most()),
                            Words.number(estimate.epsilon()))));
    return table.rows() > 1 ? "\n" + table.render() : "";
  }

  /** Returns how far each end could move with other draws; nothing if the method has none. */
  static String drawsErrors(Intervals result) {
    TextTable table = new TextTable("lrr").row("error from the draws", "lower", "upper");
    for (Interval interval : result.intervals()) {
      List<String> errors =
          Stream.of(interval.lowest(), interval.highest())
              .flatMap(Optional::stream)
              .flatMap(
                  end ->
                      end.drawsError().stream()
                          .mapToObj(error -> IntervalText.end(interval, error)))
              .toList();
      if (errors.size() == 2) {
        table.row(interval.target(), errors.get(0), errors.get(1));
      }
    }
    return table.rows() > 1 ? "\n" + table.render() : "";
  }

  /** Returns the conditions that bind at each end; nothing if the method has no duals. */
  static String binding(Intervals result) {
    TextTable table =
        new TextTable("llrrl").row("target", "end", "dual", "line", "binding condition");
    forEachEnd(result, (interval, side, end) -> add(table, end.binding(), interval.target(), side));
    return table.rows() > 1 ? "\n" + table.render() : "";
  }

  /** Explains an empty set; nothing if it is not empty. */
  static String conflict(Intervals result) {
    return result.intervals().stream()
        .flatMap(interval -> interval.conflict().stream())
        .findFirst()
        .map(
            conflict -> {
              TextTable table = new TextTable("rrl").row("dual", "line", "conflicting condition");
              add(table, conflict.conditions());
              return """

              No parameter value meets these conditions together in this sample.

              %s
              The least relaxation that mends it is %s, of every moment in its own units, at
                %s
              """
                  .formatted(
                      table.render(),
                      Words.number(conflict.relaxation()),
                      Reports.point(conflict.at()));
            })
        .orElse("");
  }

  /** Adds a row for each condition, after some cells that are shown once. */
  private static void add(TextTable table, List<Binding> conditions, String... leading) {
    for (int k = 0; k < Math.min(conditions.size(), SHOWN + 1); k++) {
      Binding binding = conditions.get(k);
      boolean first = k == 0;
      Stream<String> own =
          k < SHOWN
              ? Stream.of(
                  Double.isNaN(binding.dual()) ? "-" : Words.number(binding.dual()),
                  Reports.line(binding.place()),
                  binding.condition())
              : Stream.of(
                  "", "", "and " + (conditions.size() - SHOWN) + " more; --json lists them all");
      table.row(
          Stream.concat(Arrays.stream(leading).map(cell -> first ? cell : ""), own)
              .toArray(String[]::new));
    }
  }
}
