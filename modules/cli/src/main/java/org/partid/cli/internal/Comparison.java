package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.moments.internal.Words;
import org.partid.solver.Status;

/** Several back ends' trials on the same work, side by side. */
final class Comparison {
  /** Values that differ by more than this share of their size, or of 1, disagree. */
  private static final double AGREEMENT = 1e-6;

  private final List<Trial> trials;
  private final double consensus;
  private final double fastest;

  Comparison(List<Trial> trials) {
    this.trials = trials;
    double[] values =
        trials.stream().mapToDouble(Trial::value).filter(Double::isFinite).sorted().toArray();
    consensus = values.length == 0 ? Double.NaN : middle(values);
    fastest =
        trials.stream()
            .filter(Trial::answered)
            .mapToDouble(Trial::seconds)
            .min()
            .orElse(Double.NaN);
  }

  /** Returns the median; of two middle values, the one that more agree with, and not their mean. */
  private static double middle(double[] sorted) {
    ToLongFunction<Double> support =
        value -> Arrays.stream(sorted).filter(other -> agree(value, other)).count();
    double low = sorted[(sorted.length - 1) / 2];
    double high = sorted[sorted.length / 2];
    return support.applyAsLong(high) > support.applyAsLong(low) ? high : low;
  }

  private static boolean agree(double reference, double other) {
    return Math.abs(other - reference) <= AGREEMENT * Math.max(1, Math.abs(reference));
  }

  boolean anyAnswered() {
    return trials.stream().anyMatch(Trial::answered);
  }

  private double distance(Trial trial) {
    return Math.abs(trial.value() - consensus);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Trial> answered = trials.stream().filter(Trial::answered).toList();
    if (answered.stream().map(Trial::status).distinct().count() > 1) {
      warnings.add("the back ends disagree on the status, so the program is on a knife's edge");
    }
    for (Trial trial : trials) {
      if (!trial.answered()) {
        warnings.add(trial.backend() + " gave no answer (" + trial.message() + ")");
      } else if (trial.status() == Status.OPTIMAL && !agree(consensus, trial.value())) {
        warnings.add(trial.backend() + " differs from the consensus by " + brief(distance(trial)));
      } else if (trial.runs() == 0) {
        warnings.add("the time limit left " + trial.backend() + " no run after its warm-up");
      }
    }
    return warnings;
  }

  Json addTo(Json document) {
    var entries = new Json();
    for (Trial trial : trials) {
      entries.put(
          trial.backend(),
          new Json()
              .put("status", Reports.status(trial.status()))
              .put("message", trial.message())
              .put("value", trial.value())
              .put("distance", distance(trial))
              .put("residual", trial.residual())
              .put("seconds", trial.seconds())
              .put("runs", trial.runs()));
    }
    return document.put("consensus", consensus).put("solvers", entries);
  }

  List<Trial> trials() {
    return trials;
  }

  ResultTable table(String caption) {
    ResultTable table =
        new ResultTable(caption)
            .left("back end", "status")
            .right("value", "distance", "residual", "median ms", "x fastest");
    for (Trial trial : trials) {
      table.row(
          List.of(
              Entry.text(trial.backend()),
              Entry.text(Reports.status(trial.status())),
              Entry.number(trial.value(), Words::precise),
              Entry.number(distance(trial), Comparison::brief),
              Entry.number(trial.residual(), Comparison::brief),
              Entry.number(1000 * trial.seconds(), Comparison::milliseconds),
              Entry.number(
                  trial.seconds() / fastest, ratio -> String.format(Locale.ROOT, "%.1f", ratio))));
    }
    return table;
  }

  static String milliseconds(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String brief(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
  }
}
