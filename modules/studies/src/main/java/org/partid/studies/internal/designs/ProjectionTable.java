package org.partid.studies.internal.designs;

import java.util.ArrayList;
import java.util.List;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.IntervalWork;
import org.partid.studies.internal.Measure;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Row;

/** The layout that Kaido, Molinari and Stoye's tables share. */
final class ProjectionTable {
  static final int ROWS = 4000;

  private ProjectionTable() {}

  static Cell calibrated(double rho) {
    return Cell.NONE.with("method", "calibrated").with("rho", rho);
  }

  static Cell method(String name) {
    return Cell.NONE.with("method", name);
  }

  /** For each target and level: each method's median interval, and then each one's coverage. */
  static List<Row> rows(
      Population population, String model, List<String> targets, List<Cell> methods, int draws) {
    List<Row> rows = new ArrayList<>();
    for (String target : targets) {
      for (double level : new double[] {0.95, 0.9, 0.85}) {
        List<Row> coverages = new ArrayList<>();
        for (Cell method : methods) {
          Cell options = method.with("level", level);
          var call =
              Call.of(
                  population.name(),
                  model,
                  options.with("draws", draws),
                  new IntervalWork(targets));
          var probe = new Probe(population, call, targets.indexOf(target));
          Cell cell = Cell.NONE.with("target", target).with("level", level).and(method);
          Measure.medianEnds(probe).forEach(measure -> rows.add(new Row(cell, measure)));
          coverages.addAll(Row.coverage(cell, probe, population.range(target)));
        }
        rows.addAll(coverages);
      }
    }
    return rows;
  }
}
