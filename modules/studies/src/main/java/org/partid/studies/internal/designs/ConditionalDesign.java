package org.partid.studies.internal.designs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Measure;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;
import org.partid.studies.internal.TestWork;

/**
 * The layouts that Andrews and Shi's tables share. Each tests a value on the border of the
 * identified set, and a false one near it.
 */
abstract class ConditionalDesign implements StudyDesign {
  static final String GMS = "gms-asymptotic";
  private static final String PLUG_IN = "plug-in-asymptotic";
  private static final List<String> FORMS = List.of("cvm", "ks");
  private static final Set<String> OPTIONS =
      Set.of("level", "form", "function", "critical", "cubes", "variance-floor");

  /** The setting that multiplies both of moment selection's defaults, kappa and the shift. */
  private static final String SELECTION = "selection";

  private final String model;
  final Cell base;

  ConditionalDesign(String model, int rows, int cubes) {
    this.model = model;
    base =
        Cell.NONE
            .with("n", rows)
            .with("level", 0.95)
            .with("cubes", cubes)
            .with(SELECTION, 1.0)
            .with("variance-floor", 0.05);
  }

  abstract Population population(Cell cell);

  /** Returns the true value to test, or the false one. */
  abstract Map<String, Double> point(Cell cell, boolean inside);

  @Override
  public int replications(String table) {
    return 5000;
  }

  @Override
  public Probe example() {
    return probe(variations(List.of()).get(0).cell(), true);
  }

  private Probe probe(Cell cell, boolean inside) {
    Map<String, Object> own = new LinkedHashMap<>(cell.settings());
    own.keySet().retainAll(OPTIONS);
    Cell options = new Cell(own).with("method", "conditional");
    double factor = cell.number(SELECTION);
    if (factor != 1) {
      double log = Math.log(cell.number("n"));
      options =
          options
              .with("kappa", factor * Math.sqrt(0.3 * log))
              .with("shift", factor * Math.sqrt(0.4 * log / Math.log(log)));
    }
    return new Probe(
        population(cell),
        Call.of(name(), model, options, new TestWork(point(cell, inside), name())));
  }

  /** Returns the coverage of each cell, and then the corrected false coverage of each. */
  final List<Row> panels(Stream<Cell> given) {
    List<Cell> cells = given.toList();
    return Stream.concat(
            cells.stream().map(cell -> new Row(cell, Measure.coverage(probe(cell, true)))),
            cells.stream()
                .map(
                    cell ->
                        new Row(
                            cell,
                            Measure.correctedFalseCoverage(
                                probe(cell, false), probe(cell, true), cell.number("level")))))
        .toList();
  }

  private static Cell test(Cell cell, String form, String function, String critical) {
    return cell.with("form", form).with("function", function).with("critical", critical);
  }

  /** Returns the six statistics under one critical value. */
  static Stream<Cell> statistics(Cell cell, String critical) {
    return FORMS.stream()
        .flatMap(
            form ->
                Stream.of("sum", "qlr", "max")
                    .map(function -> test(cell, form, function, critical)));
  }

  /** Tables I and IV. */
  final List<Row> statistics() {
    return panels(Stream.of(PLUG_IN, GMS).flatMap(critical -> statistics(start(), critical)));
  }

  /** Tables II and V. */
  final List<Row> criticalValues() {
    return panels(
        FORMS.stream()
            .flatMap(
                form ->
                    Stream.of(PLUG_IN, "plug-in-bootstrap", GMS, "gms-bootstrap", "subsampling")
                        .map(critical -> test(start(), form, "max", critical))));
  }

  /** Returns the base case, with any settings of the design's own. */
  Cell start() {
    return base;
  }

  /** Returns the base case with each of some values of one setting. */
  final Stream<Cell> vary(String name, Object... values) {
    return Arrays.stream(values).map(value -> start().with(name, value));
  }

  /** Returns the variations in the test's own tuning, given those in the cubes. */
  final Stream<Cell> tuning(Object... cubes) {
    return Stream.of(vary("cubes", cubes), vary(SELECTION, 0.5, 2.0), vary("variance-floor", 0.01))
        .flatMap(cells -> cells);
  }

  /** Returns the half-median-unbiased estimate, in the base case and in a larger sample. */
  final Stream<Cell> medians(int rows) {
    return Stream.of(start(), start().with("n", rows)).map(cell -> cell.with("level", 0.5));
  }

  /** Tables III, VI and VIII: the base case, and then the others. */
  final List<Row> variations(List<Stream<Cell>> others) {
    return Stream.concat(Stream.of(start()), others.stream().flatMap(cells -> cells))
        .flatMap(cell -> panels(FORMS.stream().map(form -> test(cell, form, "max", GMS))).stream())
        .toList();
  }
}
