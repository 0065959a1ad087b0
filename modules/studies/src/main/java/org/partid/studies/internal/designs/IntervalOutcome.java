package org.partid.studies.internal.designs;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Row;

/** Andrews and Shi's section 9.3: a regression whose outcome is seen between two whole numbers. */
final class IntervalOutcome extends ConditionalDesign {
  private static final String SAMPLE =
      """
      simulate: {place: uniform, u: normal}
      data:
        x: place
        low: floor(1 + x + u)
        high: low + 1
      """;

  private static final String MODEL =
      """
      # Andrews and Shi's (9.10). The identified set has the corners (0.5, 1), (0.5, 2), (1.5, 1) and
      # (1.5, 0).
      parameters:
        theta1: [-5, 5]
        theta2: [-5, 5]
      moments:
        - E[low | x] <= theta1 + theta2*x <= E[high | x]
      """;

  IntervalOutcome() {
    super(MODEL, 250, 7);
  }

  @Override
  public String name() {
    return "as-interval";
  }

  @Override
  public List<String> tables() {
    return List.of("IV", "V", "VI");
  }

  @Override
  Cell start() {
    return at(0.5, 1);
  }

  private Cell at(double constant, double slope) {
    return base.with("theta1", constant).with("theta2", slope);
  }

  @Override
  Population population(Cell cell) {
    return new Population(
        name(),
        SAMPLE,
        (int) cell.number("n"),
        Map.of(),
        new TreeMap<>(
            Map.of(
                "theta1", new Population.Range(0.5, 1.5), "theta2", new Population.Range(0, 2))));
  }

  @Override
  Map<String, Double> point(Cell cell, boolean inside) {
    double step = inside ? 0 : Math.sqrt(500 / cell.number("n"));
    return Map.of(
        "theta1",
        cell.number("theta1") - 0.075 * step,
        "theta2",
        cell.number("theta2") - 0.05 * step);
  }

  @Override
  public List<Row> rows(String table) {
    return switch (table) {
      case "IV" -> statistics();
      case "V" -> criticalValues();
      default ->
          variations(
              List.of(
                  vary("n", 100, 500, 1000),
                  tuning(5, 9, 11),
                  Stream.of(at(1, 0.5), at(1.5, 0)),
                  medians(500)));
    };
  }
}
