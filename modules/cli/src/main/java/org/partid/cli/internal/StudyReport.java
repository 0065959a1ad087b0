package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.partid.method.Provenance;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Summary;

/** A study's warnings, and its JSON document. */
final class StudyReport {
  private static final int FAILURES_SHOWN = 8;

  final Summary summary;

  StudyReport(Summary summary) {
    this.summary = summary;
  }

  List<String> warnings() {
    List<String> failures =
        summary.uses().stream()
            .flatMap(use -> use.first().map(first -> failure(use, first)).stream())
            .toList();
    List<String> warnings =
        new ArrayList<>(failures.subList(0, Math.min(FAILURES_SHOWN, failures.size())));
    if (failures.size() > FAILURES_SHOWN) {
      warnings.add(
          Words.count(failures.size() - FAILURES_SHOWN, "more cell")
              + " had failures; --json lists them all");
    }
    warnings.addAll(summary.warnings());
    return warnings;
  }

  private String failure(Summary.Use use, Summary.Failure first) {
    return "%s of %s failed for %s, and its numbers leave them out; the first is replication %s, with seed %s: %s"
        .formatted(
            use.failed(),
            Words.count(summary.plan().replications(), "replication"),
            use.cell().describe(),
            first.replication(),
            first.seed(),
            first.cause());
  }

  /** Returns what holds for the whole study. */
  static Map<String, Object> options(Plan plan) {
    Cell options = Cell.NONE.with("replications", plan.replications()).with("seed", plan.seed());
    for (var flag : plan.overrides().entrySet()) {
      options = options.withText(flag.getKey(), flag.getValue().text());
    }
    return options.settings();
  }

  Provenance provenance() {
    return new Provenance(options(summary.plan()), summary.backends(), warnings());
  }

  String json(String command) {
    Plan plan = summary.plan();
    return Json.document(command, provenance())
        .put("design", plan.design().name())
        .put("rows", summary.lines().stream().map(StudyReport::row).toList())
        .put("runs", summary.uses().stream().map(StudyReport::run).toList())
        .put(
            "timings",
            summary.uses().stream().map(use -> named(use).put("seconds", use.seconds())).toList())
        .render();
  }

  private static Json row(Summary.Line line) {
    return new Json()
        .put("table", line.table())
        .put("cell", line.cell().settings())
        .put("measure", line.measure())
        .put("value", line.figure().value())
        .put("se", line.figure().se())
        .put("published", line.published())
        .put("replications", line.replications())
        .put("gap", line.gap());
  }

  private static Json named(Summary.Use use) {
    return new Json().put("cell", use.cell().settings()).put("work", use.work());
  }

  private static Json run(Summary.Use use) {
    return named(use)
        .put("empty", use.empty())
        .put("failed", use.failed())
        .put(
            "first_failure",
            use.first()
                .map(
                    first ->
                        new Json()
                            .put("replication", first.replication())
                            .put("seed", first.seed())
                            .put("cause", first.cause()))
                .orElse(null));
  }
}
