package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;

/** An expression in the data and the parameters, row by row, with exact derivatives. Immutable. */
public final class RowFunction {
  /** Receives the rows in their order, a block at a time. */
  @FunctionalInterface
  public interface Blocks {
    /**
     * Takes {@code count} rows. The first column has the values, and the others the derivatives
     * with respect to {@link #parameters}. The arrays are used again for the next block.
     */
    void accept(int firstRow, int count, double[][] columns);
  }

  private final int rows;
  private final @Nullable FirstStage stage;

  /** The parameters in the expression itself, those of the first stage last. */
  private final int[] direct;

  private final int[] parameters;
  private final Lazy<RowProgram> valuesOnly;
  private final Lazy<RowProgram> withDerivatives;

  /** Takes the number of main parameters, and any first stage, whose estimates it then fills in. */
  RowFunction(Graph graph, Node node, int main, @Nullable FirstStage given) {
    rows = graph.rows();
    int count = main + (given == null ? 0 : given.names().size());
    int[] used = IntStream.range(0, count).filter(node::uses).toArray();
    direct = used;
    stage = IntStream.range(main, count).anyMatch(node::uses) ? given : null;
    parameters = stage == null ? used : IntStream.range(0, main).toArray();
    valuesOnly = new Lazy<>(graph, () -> graph.overRows(List.of(node)));
    withDerivatives =
        new Lazy<>(
            graph,
            () -> {
              List<Node> all = Derivatives.append(graph, List.of(node), count);
              return graph.overRows(
                  Stream.concat(Stream.of(node), Arrays.stream(used).mapToObj(i -> all.get(1 + i)))
                      .toList());
            });
  }

  boolean usesFirstStage() {
    return stage != null;
  }

  /** Returns the positions of the parameters that it uses. */
  public int[] parameters() {
    return parameters.clone();
  }

  /** Returns its value in each row. */
  public double[] values(double[] at) {
    double[] values = new double[rows];
    valuesOnly.get().run(stage == null ? at : stage.fit(at).all(), RowProgram.copyInto(values));
    return values;
  }

  /** Passes on each row's value and derivatives. */
  public void forEachBlock(double[] at, Blocks blocks) {
    if (stage == null) {
      withDerivatives.get().run(at, blocks::accept);
      return;
    }
    FirstStage.Fit fit = stage.fit(at);
    withDerivatives
        .get()
        .run(
            fit.all(),
            (first, count, columns) -> blocks.accept(first, count, chained(columns, fit)));
  }

  private double[][] chained(double[][] columns, FirstStage.Fit fit) {
    int main = parameters.length;
    double[][] total = new double[1 + main][columns[0].length];
    total[0] = columns[0];
    for (int u = 0; u < direct.length; u++) {
      for (int i = 0; i < main; i++) {
        double slope = direct[u] >= main ? fit.slope(direct[u] - main, i) : direct[u] == i ? 1 : 0;
        Vectors.addMultiple(total[1 + i], slope, columns[1 + u]);
      }
    }
    return total;
  }
}
