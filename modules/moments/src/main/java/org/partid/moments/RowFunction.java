package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final int[] parameters;
  private final Lazy<RowProgram> valuesOnly;
  private final Lazy<RowProgram> withDerivatives;

  RowFunction(Graph graph, Node node, int parameterCount) {
    rows = graph.rows();
    int[] used = IntStream.range(0, parameterCount).filter(node::uses).toArray();
    parameters = used;
    valuesOnly = new Lazy<>(graph, () -> graph.overRows(List.of(node)));
    withDerivatives =
        new Lazy<>(
            graph,
            () -> {
              List<Node> all = Derivatives.append(graph, List.of(node), parameterCount);
              return graph.overRows(
                  Stream.concat(Stream.of(node), Arrays.stream(used).mapToObj(i -> all.get(1 + i)))
                      .toList());
            });
  }

  /** Returns the positions of the parameters that it uses. */
  public int[] parameters() {
    return parameters.clone();
  }

  /** Returns its value in each row. */
  public double[] values(double[] at) {
    double[] values = new double[rows];
    valuesOnly
        .get()
        .run(at, (first, count, columns) -> System.arraycopy(columns[0], 0, values, first, count));
    return values;
  }

  /** Passes on each row's value and derivatives. */
  public void forEachBlock(double[] at, Blocks blocks) {
    withDerivatives.get().run(at, blocks::accept);
  }
}
