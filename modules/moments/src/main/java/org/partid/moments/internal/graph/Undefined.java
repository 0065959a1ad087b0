package org.partid.moments.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.partid.moments.internal.Words;

/**
 * The operation at which an expression first stops being a finite number.
 *
 * @param row the first row in which that happens, or -1 if the data plays no part
 * @param operation the operation with its arguments' values, such as {@code log(-2)}
 * @param usesParameters whether the parameters play a part
 */
public record Undefined(int row, String operation, boolean usesParameters) {
  /** Searches every row and draw; returns nothing if the expression is finite in all. */
  public static Optional<Undefined> find(Graph graph, Node expression, double[] parameters) {
    List<Node> nodes = Node.closure(List.of(expression), node -> false);
    RowProgram program = graph.overRows(nodes);
    List<Undefined> found = new ArrayList<>();
    int draws = expression.isSimulated() ? graph.simulator().count() : 1;
    for (int draw = 0; draw < draws && found.isEmpty(); draw++) {
      program.new Frame(graph.simulator().only(draw))
          .run(
              parameters,
              (first, count, values) -> {
                for (int i = 0; i < count && found.isEmpty(); i++) {
                  if (!Double.isFinite(values[nodes.size() - 1][i])) {
                    int offset = i;
                    found.add(trace(expression, first + i, n -> values[nodes.indexOf(n)][offset]));
                  }
                }
              });
    }
    return found.stream().findFirst();
  }

  private static Undefined trace(Node node, int row, ToDoubleFunction<Node> value) {
    List<Node> suspects = node.arguments;
    if (node.op == Op.IF) {
      Node condition = node.argument(0);
      suspects = List.of(condition, node.argument(value.applyAsDouble(condition) != 0 ? 1 : 2));
    }
    for (Node suspect : suspects) {
      if (!Double.isFinite(value.applyAsDouble(suspect))) {
        return trace(suspect, row, value);
      }
    }
    String operation =
        node.arguments.isEmpty()
            ? Words.number(value.applyAsDouble(node))
            : node.op.show(
                node.arguments.stream().map(a -> Words.number(value.applyAsDouble(a))).toList());
    return new Undefined(node.usesData() ? row : -1, operation, node.usesParameters());
  }
}
