package org.partid.studies.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.IntervalWork;
import org.partid.studies.internal.Measure;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;

/** Flynn's (44): three regressors, each a monotone instrument. */
final class MonotoneInstruments implements StudyDesign {
  private static final String SAMPLE =
      """
      simulate: {a: normal, u1: normal, u2: normal, u3: normal, noise: normal}
      data:
        x1: a + u1
        x2: a + u2
        x3: a + u3
        y: x1 + x2 + x3 + 0.1*a^3 + noise
      """;

  private static final String MODEL =
      """
      # Flynn's section 8. The error's mean rises with each regressor, so the data bound the sum of the
      # coefficients from above.
      parameters:
        b1: [0, inf]
        b2: [0, inf]
        b3: [0, inf]
      moments:
        - for: {k: 1..3}
          moments:
            - E[y - b1*x1 - b2*x2 - b3*x3 | x{k}] increasing
      targets:
        total: b1 + b2 + b3
      """;

  /** The sum of the three rows of (45) is 2 total <= 3 (2 + 3/40). */
  private static final double BOUND = 1.5 * (2 + 3.0 / 40);

  @Override
  public String name() {
    return "flynn-miv";
  }

  @Override
  public List<String> tables() {
    return List.of("1");
  }

  @Override
  public int replications(String table) {
    return 10_000;
  }

  @Override
  public List<Row> rows(String table) {
    List<Row> rows = new ArrayList<>();
    for (int r = 4; r <= 6; r++) {
      for (int parts : new int[] {5, 10}) {
        for (int n : new int[] {1000, 5000, 10_000}) {
          Cell options =
              Cell.NONE
                  .with("r", r)
                  .with("divisions", (int) (parts * Math.cbrt(n / 1000.0)) - 1)
                  .with("level", 0.9);
          rows.addAll(
              rows(
                  n,
                  Cell.NONE.with("n", n).with("K1000", parts).with("r", r).with("level", 0.9),
                  options));
        }
      }
    }
    return rows;
  }

  private List<Row> rows(int n, Cell cell, Cell options) {
    var probe =
        new Probe(
            new Population(
                name(), SAMPLE, n, Map.of(), Map.of("total", new Population.Range(0, BOUND))),
            Call.of(
                name(),
                MODEL,
                options.with("method", "penalized").with("sided", "each"),
                new IntervalWork(List.of("total"))));
    return Stream.of(
            Measure.coverage(probe, BOUND),
            Measure.mean(
                "distance-percent",
                probe,
                ends -> 100 * Math.abs(ends[IntervalWork.UPPER] / BOUND - 1)),
            Measure.mean(
                "bias-percent",
                probe,
                ends -> 100 * (ends[IntervalWork.UPPER_ESTIMATE] / BOUND - 1)),
            Measure.rootMeanSquare(
                "root-mse", probe, ends -> ends[IntervalWork.UPPER_ESTIMATE] - BOUND))
        .map(measure -> new Row(cell.with("end", "upper"), measure))
        .toList();
  }
}
