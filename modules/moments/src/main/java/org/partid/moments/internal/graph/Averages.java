package org.partid.moments.internal.graph;

import java.util.HashMap;
import java.util.Map;

/**
 * Averages an expression over the simulated draws. Sums and factors that are free of the draws stay
 * outside, so that moments share their simulators and the loop over draws is short.
 */
final class Averages {
  private final Graph graph;
  private final Map<Node, Node> known = new HashMap<>();

  Averages(Graph graph) {
    this.graph = graph;
  }

  Node of(Node node) {
    if (!node.usesDraws()) {
      return node;
    }
    Node result = known.get(node);
    if (result == null) {
      result = average(node);
      known.put(node, result);
    }
    return result;
  }

  private Node average(Node node) {
    Node a = node.argument(0);
    Node b = node.argument(node.arguments.size() - 1);
    boolean linear =
        switch (node.op) {
          case ADD, SUBTRACT, NEGATE -> true;
          case MULTIPLY -> !a.usesDraws() || !b.usesDraws();
          case DIVIDE -> !b.usesDraws();
          case IF -> !a.usesDraws();
          default -> false;
        };
    if (linear) {
      Node[] parts = new Node[node.arguments.size()];
      for (int k = 0; k < parts.length; k++) {
        parts[k] = of(node.argument(k));
      }
      return graph.apply(node.op, parts);
    }
    return graph.apply(Op.AVERAGE, node);
  }
}
