package org.partid.moments;

import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.data.Table;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Simulator;

/**
 * The means of some expressions, and some of their covariances, with other draws than the sample's.
 */
final class ResimulatedColumns implements ResampleSums {
  private final int rows;
  private final int columns;
  private final List<int[]> pairs;
  private final RowProgram program;

  /** Takes the pairs of columns whose covariances are wanted. */
  ResimulatedColumns(Graph graph, List<Node> expressions, List<int[]> pairs) {
    this.pairs = pairs;
    rows = graph.rows();
    columns = expressions.size();
    program = graph.overObserved(expressions, new HashMap<>());
  }

  /** Returns each column in the sample's own rows. */
  double[][] values(double[] parameters, Simulator draws) {
    double[][] values = new double[columns][rows];
    program.new Frame(draws).run(parameters, RowProgram.copyInto(values));
    return values;
  }

  /** Returns each column's mean over the sample's own rows. */
  double[] means(double[] parameters, Simulator draws) {
    var running = new RunningSums(columns, List.of());
    program.new Frame(draws).run(parameters, running);
    return IntStream.range(0, columns).mapToDouble(running::mean).toArray();
  }

  @Override
  public Table emptyTable(int draws) {
    return new Table(columns, pairs.size(), draws);
  }

  @Override
  public Worker open(Simulator fresh) {
    RowProgram.Frame frame = program.new Frame(fresh);
    return (parameters, chosen, firstKey, draw, table) -> {
      var running = new RunningSums(columns, pairs);
      frame.run(parameters, chosen.length, slot -> chosen[slot], slot -> firstKey + slot, running);
      for (int c = 0; c < columns; c++) {
        table.means[c][draw] = running.mean(c);
      }
      for (int p = 0; p < pairs.size(); p++) {
        table.covariances[p][draw] = running.covariance(p);
      }
    };
  }
}
