package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Interval;
import org.partid.method.Option;
import org.partid.method.Provenance;
import org.partid.moments.internal.Words;
import org.partid.solver.Role;

/** A report's plots of how far each end's search had come after each evaluation. */
final class SearchSection {
  private SearchSection() {}

  static void addTo(Page page, String heading, List<Finding> findings, Provenance provenance) {
    List<Finding> searched =
        findings.stream()
            .filter(
                finding ->
                    finding.points().values().stream().anyMatch(end -> !end.history().isEmpty()))
            .toList();
    if (searched.isEmpty()) {
      return;
    }
    String searcher = provenance.solvers().getOrDefault(Role.OUTER.label(), "the search");
    page.section(heading)
        .paragraph(
            "The furthest accepted value that %s had found, after each evaluation of the critical level. A line that still moves near its end calls for a second seed."
                .formatted(searcher.equals("eam") ? "E-A-M" : searcher));
    ResultTable table =
        new ResultTable("")
            .left("target", "search")
            .right("evaluation", "furthest accepted value")
            .left("status");
    for (Finding finding : searched) {
      Interval interval = finding.interval();
      List<Json> lines = new ArrayList<>();
      finding
          .points()
          .forEach(
              (side, end) -> {
                List<List<Double>> steps = steps(end.history());
                lines.add(new Json().put("name", side).put("points", steps));
                steps.forEach(
                    step ->
                        table.row(
                            interval.target(),
                            side,
                            Words.number(step.get(0)),
                            Words.number(step.get(1)),
                            Option.word(interval.status())));
              });
      page.figure(
          interval.target()
              + (finding.isAnswer() ? "" : ": not converged, so these are not the ends"),
          new Json()
              .put("kind", "search")
              .put("converged", finding.isAnswer())
              .put("lines", lines));
    }
    page.folded(table);
  }

  /** Returns each evaluation that gained, and the last, with the value then. */
  private static List<List<Double>> steps(List<Double> history) {
    return IntStream.range(0, history.size())
        .filter(k -> !history.get(k).isNaN())
        .filter(
            k -> k == 0 || k == history.size() - 1 || !history.get(k).equals(history.get(k - 1)))
        .mapToObj(k -> List.of(k + 1.0, history.get(k)))
        .toList();
  }
}
