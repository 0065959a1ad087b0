package org.partid.cli.internal;

import java.util.List;
import java.util.Map;
import org.partid.method.Provenance;
import org.partid.solver.Status;

/** The report of {@code compare}. */
final class ComparePage {
  private ComparePage() {}

  static Page of(String work, Comparison comparison, Provenance provenance) {
    var plot = new RangePlot();
    for (Trial trial : comparison.trials()) {
      String status = Reports.status(trial.status());
      if (trial.answered() && trial.seconds() > 0) {
        plot.add(
            trial.backend(),
            0,
            List.of(),
            Map.of("dots", List.of(1000 * trial.seconds())),
            Comparison.milliseconds(1000 * trial.seconds())
                + " ms"
                + (trial.status() == Status.OPTIMAL ? "" : ", " + status));
      } else {
        plot.addWithoutAnswer(trial.backend(), status + ": no answer");
      }
    }
    return new Page("Back ends compared", work, provenance.warnings())
        .figure(
            "The median time of a run, after warming up",
            plot.on("milliseconds, on a log scale", true))
        .table(comparison.table(""))
        .paragraph(
            "The distance is from the median of the values. The residual is the worst that the"
                + " answer check saw.")
        .obtained("value", provenance);
  }
}
