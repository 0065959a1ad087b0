package org.partid.studies.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.IntervalWork;
import org.partid.studies.internal.Measure;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;
import org.partid.studies.internal.TestWork;
import org.partid.studies.internal.Work;

/** Kaido, Li and Rysman's (13): the least of J probabilities, each 1/2. */
final class IntersectionBound implements StudyDesign {
  private static final String MODEL =
      """
      # Kaido, Li and Rysman's (13). A uniform draw is below pnorm(x) as often as a normal one is below
      # x, and is quicker to make.
      parameters:
        theta: [0, 1]
      %smoments:
        - for: {j: 1..%s}
          moments:
            - theta <= E[%spnorm(x{j})]
      """;

  private static final double BOUND = 0.5;
  private static final double LEVEL = 0.95;

  /** The paper gives no number. With this one, (draws + 1) times the level is whole. */
  private static final int DRAWS = 199;

  private static final List<Integer> SIMULATIONS = List.of(1, 5, 10, 20);
  private static final String FIXED = "fixed";

  @Override
  public String name() {
    return "klr-intersection";
  }

  @Override
  public List<String> tables() {
    return List.of("1", "5", "6", "7", "8", "9", "10", "11", "12");
  }

  @Override
  public int replications(String table) {
    return 1000;
  }

  @Override
  public Probe example() {
    Cell cell = cell(5, 250, 0).with("method", "smoothed").with("simulations", 5);
    return new Probe(
        population(cell),
        Call.of(
            name(),
            model(5, true),
            Cell.NONE.with("method", "smoothed").with("simulations", 5),
            new IntervalWork(List.of("theta"))));
  }

  private static Cell cell(int moments, int rows, int slack) {
    return Cell.NONE.with("J", moments).with("n", rows).with("slack", slack).with("level", LEVEL);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(j -> "  " + line.apply(j) + "\n")
        .collect(Collectors.joining());
  }

  private static String model(int moments, boolean simulated) {
    return MODEL.formatted(
        simulated ? "simulate:\n" + lines(moments, j -> "u" + j + ": uniform") : "",
        moments,
        simulated ? "u{j} < " : "");
  }

  private Population population(Cell cell) {
    int moments = (int) cell.number("J");
    String text =
        "simulate:\n"
            + lines(moments, j -> "z" + j + ": normal")
            + "data:\n"
            + lines(
                moments,
                j -> "x" + j + ": z" + j + (j <= cell.number("slack") ? " + 1/sqrt(n)" : ""));
    return new Population(
        name(),
        text,
        (int) cell.number("n"),
        Map.of(),
        Map.of("theta", new Population.Range(0, BOUND)));
  }

  @Override
  public List<Row> rows(String table) {
    int number = Integer.parseInt(table);
    Cell smoothed = Cell.NONE.with("method", "smoothed").with("studentize", "false");
    Cell fixed = Cell.NONE.with("method", FIXED);
    List<Cell> methods =
        number == 1
            ? List.of(fixed)
            : number % 2 == 1
                ? List.of(fixed, Cell.NONE.with("method", "resimulated"))
                : List.of(smoothed.with("mu", 0.02), smoothed.with("mu", 0.04));
    boolean lengths = Set.of(7, 8, 11, 12).contains(number);
    List<Row> rows = new ArrayList<>();
    for (int moments : number == 1 ? List.of(2, 5, 10, 30) : List.of(5, 10, 30)) {
      for (int n : List.of(100, 250, 1000)) {
        Cell sample = cell(moments, n, number >= 9 ? moments / 5 : 0);
        if (number == 1) {
          rows.add(row(sample, fixed, 0, false));
        }
        methods.forEach(
            method -> SIMULATIONS.forEach(count -> rows.add(row(sample, method, count, lengths))));
      }
    }
    return rows;
  }

  /**
   * No simulations stands for the analytic moments. An interval holds the bound if its test accepts
   * it.
   */
  private Row row(Cell sample, Cell method, int simulations, boolean length) {
    boolean fixed = method.text("method").equals(FIXED);
    Cell options =
        simulations == 0
            ? Cell.NONE
            : (fixed ? Cell.NONE : method.with("draws", DRAWS)).with("simulations", simulations);
    Work work =
        fixed
            ? new FixedCriticalValue(simulations, LEVEL)
            : length
                ? new IntervalWork(List.of("theta"))
                : new TestWork(Map.of("theta", BOUND), name());
    var probe =
        new Probe(
            population(sample),
            Call.of(name(), model((int) sample.number("J"), simulations > 0), options, work));
    return new Row(
        sample
            .and(method)
            .with("simulations", simulations == 0 ? "analytic" : simulations)
            .with("end", "upper"),
        length
            ? Measure.median(
                "median-excess-length", probe, ends -> ends[IntervalWork.UPPER] - BOUND)
            : fixed ? Measure.coverage(probe, BOUND) : Measure.coverage(probe));
  }
}
