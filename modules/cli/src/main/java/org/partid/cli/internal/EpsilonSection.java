package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Estimate;
import org.partid.moments.internal.Words;

/** A report's plots of each bound's estimate along the penalized method's path. */
final class EpsilonSection {
  private EpsilonSection() {}

  private record EndPath(String target, String side, Estimate estimate) {}

  static void addTo(Page page, String heading, List<Finding> findings) {
    List<EndPath> paths = new ArrayList<>();
    for (Finding finding : findings) {
      finding
          .ends()
          .forEach(
              (side, end) ->
                  end.estimate()
                      .filter(
                          estimate ->
                              estimate.path().stream()
                                  .anyMatch(step -> Double.isFinite(step.value())))
                      .ifPresent(
                          estimate ->
                              paths.add(new EndPath(finding.interval().target(), side, estimate))));
    }
    if (paths.isEmpty()) {
      return;
    }
    page.section(heading)
        .paragraph(
            "Each bound's estimate as epsilon varies, with one standard error on either side. A dot"
                + " marks a value that could be chosen, since the same rows bind beside it. Of"
                + " those, the choice has the least squared bias plus variance. The line breaks"
                + " where the program has no finite solution.");
    ResultTable table =
        new ResultTable("")
            .left("target", "end")
            .right("epsilon", "estimate", "se", "bias", "squared error")
            .left("choice");
    for (EndPath path : paths) {
      Estimate estimate = path.estimate();
      page.figure(
          path.target() + ", " + path.side() + " bound",
          new Json()
              .put("kind", "epsilon")
              .put("chosen", List.of(estimate.epsilon(), estimate.value()))
              .put("steps", estimate.path().stream().map(IntervalJson::step).toList()));
      for (Estimate.Step step : estimate.path()) {
        List<Entry> row =
            new ArrayList<>(List.of(Entry.text(path.target()), Entry.text(path.side())));
        DoubleStream.of(
                step.epsilon(),
                step.value(),
                step.standardError(),
                step.bias(),
                step.squaredError())
            .forEach(number -> row.add(Entry.number(number, Words::number)));
        row.add(
            Entry.text(
                step.epsilon() == estimate.epsilon() ? "chosen" : step.stable() ? "possible" : ""));
        table.row(row);
      }
    }
    page.folded(table);
  }
}
