package org.partid.moments.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says, as an expression in the data alone, in which rows an expression is missing. This tells a
 * missing value, which drops its row, from an undefined one such as {@code log(-1)}, an error.
 */
public final class Missingness {
  private final Graph graph;
  private final Node never;
  private final Map<Node, Node> known = new HashMap<>();

  public Missingness(Graph graph) {
    this.graph = graph;
    never = graph.constant(0);
  }

  /** Returns an expression that is 1 where the node is missing, and 0 elsewhere. */
  public Node of(Node node) {
    if (!node.usesData()) {
      return never;
    }
    Node result = known.get(node);
    if (result == null) {
      result = derive(node);
      known.put(node, result);
    }
    return result;
  }

  /** Returns an expression that is 1 where any of the nodes is missing. */
  public Node ofAny(List<Node> nodes) {
    Node any = never;
    for (Node node : nodes) {
      any = either(any, of(node));
    }
    return any;
  }

  private Node derive(Node node) {
    if (node.op == Op.COLUMN) {
      boolean hasGaps = Arrays.stream(graph.values(node)).anyMatch(Double::isNaN);
      return hasGaps ? graph.apply(Op.IS_NAN, node) : never;
    }
    Node any = ofAny(node.arguments);
    if (any == never || node.op == Op.IS_NAN) {
      return never;
    }
    Node first = node.argument(0);
    if (node.op == Op.IF && isObserved(first)) {
      Node branch = graph.apply(Op.IF, first, of(node.argument(1)), of(node.argument(2)));
      return either(of(first), definitely(branch));
    }
    if (node.op == Op.AND || node.op == Op.OR) {
      for (Node operand : node.arguments) {
        if (isObserved(operand)) {
          Node decides = definitely(node.op == Op.OR ? operand : graph.apply(Op.NOT, operand));
          any = graph.apply(Op.AND, any, graph.apply(Op.NOT, decides));
        }
      }
    }
    return any;
  }

  private static boolean isObserved(Node node) {
    return !node.usesParameters() && !node.isSimulated();
  }

  /** Returns 1 where a condition is true, and 0 where it is false or NaN. */
  private Node definitely(Node condition) {
    return graph.apply(Op.AND, graph.apply(Op.NOT, graph.apply(Op.IS_NAN, condition)), condition);
  }

  private Node either(Node a, Node b) {
    return a == never || a == b ? b : b == never ? a : graph.apply(Op.OR, a, b);
  }
}
