package org.partid.studies.internal.designs;

import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Row;

/** Andrews and Shi's section 9.2: a median of selected outcomes, under a monotone instrument. */
final class QuantileSelection extends ConditionalDesign {
  private static final String SAMPLE =
      """
      simulate: {place: uniform, u: normal, e: normal}
      let:
        kinky: 0
        covariate: 2*place
        capped: if(kinky, min(covariate, 1), 1)
      data:
        x: covariate
        treated: capped + e >= 0
        y: if(treated, 2*capped + if(kinky, covariate, 1)*u, 0)
      """;

  private static final String MODEL =
      """
      # Andrews and Shi's (9.3). theta is the median of the treated outcome at x = 1.5, which does not
      # fall as x rises. y is seen only for the treated.
      parameters:
        theta: [-5, 10]
      let:
        below: treated and y <= theta
      moments:
        - E[(x <= 1.5)*(below + (1 - treated) - 0.5) | x] >= 0
        - E[(x >= 1.5)*(0.5 - below) | x] >= 0
      """;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** By (9.7) and (9.8), the distance from 2 to a bound where the outcome's deviation is 1. */
  private static final double REACH =
      NORMAL.inverseCumulativeProbability(0.5 / NORMAL.cumulativeProbability(1));

  private final boolean kinky;

  QuantileSelection(boolean kinky) {
    super(MODEL, 250, 7);
    this.kinky = kinky;
  }

  @Override
  public String name() {
    return kinky ? "as-quantile-kinky" : "as-quantile-flat";
  }

  @Override
  public List<String> tables() {
    return kinky ? List.of("I", "II") : List.of("I", "II", "III");
  }

  @Override
  Population population(Cell cell) {
    return new Population(
        name(),
        SAMPLE,
        (int) cell.number("n"),
        Map.of("kinky", kinky ? 1.0 : 0),
        Map.of("theta", new Population.Range(2 - REACH, 2 + (kinky ? 1.5 : 1) * REACH)));
  }

  @Override
  Map<String, Double> point(Cell cell, boolean inside) {
    return Map.of(
        "theta",
        2 - REACH - (inside ? 0 : (kinky ? 0.58 : 0.25) * Math.sqrt(250 / cell.number("n"))));
  }

  @Override
  public List<Row> rows(String table) {
    return switch (table) {
      case "I" -> statistics();
      case "II" -> criticalValues();
      default -> variations(List.of(vary("n", 100, 500, 1000), tuning(5, 9, 11), medians(500)));
    };
  }
}
