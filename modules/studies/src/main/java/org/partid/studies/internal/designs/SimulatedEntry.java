package org.partid.studies.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.MomentValues;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Measure;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Result;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;
import org.partid.studies.internal.TestWork;
import org.partid.studies.internal.Work;

/** Kaido, Li and Rysman's entry game of section 2.2, in which some cells are small. */
final class SimulatedEntry implements StudyDesign {
  private static final String SAMPLE =
      """
      simulate: {k1: uniform, k2: uniform, e1: normal, e2: normal, coin: uniform}
      let:
        x1: min(floor(10*k1), 4)/2 - 1
        x2: ((k2 >= 0.1) + (k2 >= 0.9) - 1)/2
        profit1: 0.9*x1 + e1
        profit2: 0.9*x2 + e2
        both: profit1 > 0.5 and profit2 > 0.5
        first_can: profit1 > 0 and profit2 <= 0.5
        second_can: profit2 > 0 and profit1 <= 0.5
        first_alone: first_can and (not second_can or coin < 0.7)
      data:
        z1: x1
        z2: x2
        y1: both or first_alone
        y2: both or (second_can and not first_alone)
      """;

  private static final String MODEL =
      """
      # Kaido, Li and Rysman's (22). Firm 1 enters if beta*z1 + delta*y2 + shock > 0, and firm 2 likewise.
      # Firm 2 alone is an equilibrium where `possible`, and the only one where `certain`.
      parameters:
        beta: [0, 2]
        delta: [-2, 0]
      %smoments:
        - E[certain | z1, z2] <= E[y2 and not y1 | z1, z2] <= E[possible | z1, z2]
      """;

  private static final String ANALYTIC =
      """
      let:
        possible: pnorm(-beta*z1 - delta)*pnorm(beta*z2)
        certain: possible - (pnorm(-beta*z1 - delta) - pnorm(-beta*z1))*(pnorm(beta*z2) - pnorm(beta*z2 + delta))
      """;

  private static final String SIMULATED =
      """
      simulate:
        u1: normal
        u2: normal
      let:
        possible: beta*z1 + delta + u1 <= 0 and beta*z2 + u2 > 0
        certain: possible and (beta*z1 + u1 <= 0 or beta*z2 + delta + u2 > 0)
      """;

  /** The point of the identified set with the greatest delta. */
  private static final Map<String, Double> CORNER = Map.of("beta", 0.887961, "delta", -0.401442);

  /** Which inequalities moment selection keeps at the corner, as the bits of one number. */
  private record Selected(int simulations, double kappa) implements Work {
    @Override
    public String label() {
      return "the moments selected";
    }

    @Override
    public List<Result> run(Model given, Method method, long seed, Consumer<Provenance> notes) {
      Model model = Work.simulated(given, simulations, seed).instrumented(Instruments.cells());
      MomentValues values = model.evaluate(new TestWork(CORNER, given.source()).point(model));
      double root = Math.sqrt(model.observations());
      return List.of(
          Result.of(
              IntStream.range(0, model.moments().size())
                  .filter(j -> root * values.mean(j) >= -kappa * values.sd(j))
                  .mapToDouble(j -> Math.scalb(1.0, j))
                  .sum()));
    }
  }

  @Override
  public String name() {
    return "klr-entry";
  }

  @Override
  public List<String> tables() {
    return List.of("3");
  }

  @Override
  public int replications(String table) {
    return 1000;
  }

  @Override
  public Probe example() {
    return new Probe(
        population(2000),
        Call.of(
            name(),
            MODEL.formatted(SIMULATED),
            Cell.NONE.with("instruments", "cells").with("simulations", 5),
            new TestWork(CORNER, name())));
  }

  private Population population(int rows) {
    return new Population(
        name(),
        SAMPLE,
        rows,
        Map.of(),
        new TreeMap<>(
            Map.of(
                "beta",
                new Population.Range(0.852409, 0.929387),
                "delta",
                new Population.Range(-0.614228, -0.401442))));
  }

  /** No simulations stands for the analytic moments. */
  private Probe probe(int rows, int simulations, boolean test) {
    double kappa = Math.pow(rows, 1.0 / 16);
    Cell options =
        Cell.NONE
            .with("method", "projection")
            .with("function", "qlr")
            .with("instruments", "cells")
            .with("kappa", kappa);
    return new Probe(
        population(rows),
        Call.of(
            name(),
            MODEL.formatted(simulations == 0 ? ANALYTIC : SIMULATED),
            simulations == 0 ? options : options.with("simulations", simulations),
            test ? new TestWork(CORNER, name()) : new Selected(simulations, kappa)));
  }

  @Override
  public List<Row> rows(String table) {
    List<Row> rows = new ArrayList<>();
    for (int n : List.of(250, 500, 1000, 2000)) {
      Cell cell = Cell.NONE.with("n", n).with("level", 0.95).with("method", "projection");
      rows.add(new Row(cell.with("simulations", "analytic"), Measure.coverage(probe(n, 0, true))));
      List<Integer> counts = List.of(1, 5, 10, 20);
      counts.forEach(
          count ->
              rows.add(
                  new Row(
                      cell.with("simulations", count), Measure.coverage(probe(n, count, true)))));
      counts.forEach(
          count ->
              rows.add(
                  new Row(
                      cell.with("simulations", count),
                      Measure.share(
                          "selection-differs",
                          List.of(probe(n, 0, false), probe(n, count, false)),
                          own -> own[0][0] != own[1][0]))));
    }
    return rows;
  }
}
