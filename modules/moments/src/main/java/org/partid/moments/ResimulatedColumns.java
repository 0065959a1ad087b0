package org.partid.moments;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import org.partid.data.Table;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Simulator;

/**
 * The means of some expressions, and some of their covariances, with other draws than the sample's.
 */
final class ResimulatedColumns implements ResampleSums {
  private final Design design;
  private final int columns;
  private final List<int[]> pairs;
  private final RowProgram program;

  /** Takes the pairs of columns whose covariances are wanted. */
  ResimulatedColumns(Graph graph, Design design, List<Node> expressions, List<int[]> pairs) {
    this.design = design;
    this.pairs = pairs;
    columns = expressions.size();
    program = graph.overObserved(expressions, new HashMap<>());
  }

  /** Returns each column in the sample's own rows. */
  double[][] values(double[] parameters, Simulator draws) {
    double[][] values = new double[columns][design.rows()];
    program.new Frame(draws).run(parameters, RowProgram.copyInto(values));
    return values;
  }

  /** Returns each column's mean over the sample's own rows. */
  double[] means(double[] parameters, Simulator draws) {
    double[] means = new double[columns];
    program.new Frame(draws).run(parameters, design.addingMeans(means)::accept);
    return means;
  }

  @Override
  public Table emptyTable(int draws) {
    return new Table(columns, pairs.size(), draws);
  }

  @Override
  public Worker open(Simulator fresh) {
    RowProgram.Frame frame = program.new Frame(fresh);
    return (parameters, units, firstKey, draw, table) -> {
      int[] rows = design.rowsOf(units);
      Consumer<RowProgram.Sink> run =
          sink ->
              frame.run(parameters, rows.length, slot -> rows[slot], slot -> firstKey + slot, sink);
      if (design.isPlain()) {
        var running = new RunningSums(columns, pairs);
        run.accept(running);
        table.set(draw, running::mean, running::covariance);
        return;
      }
      double[][] values = new double[columns][rows.length];
      run.accept(RowProgram.copyInto(values));
      Design own = design.of(units);
      double[][] deviations = Arrays.stream(values).map(own::deviations).toArray(double[][]::new);
      table.set(
          draw,
          c -> own.mean(values[c]),
          p -> Vectors.dot(deviations[pairs.get(p)[0]], deviations[pairs.get(p)[1]]));
    };
  }

  /**
   * Multipliers leave the rows as they are, so fresh draws give the simulation's noise alone. This
   * adds the data's, from the rows with many draws.
   */
  void addMultiplied(
      Table table, double[] parameters, Simulator many, Resamples resamples, int[] numbers) {
    double[][] values = values(parameters, many);
    double[] means = Arrays.stream(values).mapToDouble(design::mean).toArray();
    for (int b = 0; b < numbers.length; b++) {
      double[] weights = resamples.weights(numbers[b]);
      for (int c = 0; c < columns; c++) {
        table.means[c][b] += Vectors.dot(weights, values[c]) / weights.length - means[c];
      }
    }
  }
}
