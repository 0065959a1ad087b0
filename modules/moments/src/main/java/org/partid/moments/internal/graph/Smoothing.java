package org.partid.moments.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces each jump in the parameters by a slope: {@code a <= b} becomes {@code pnorm((b - a) /
 * h)}. Each comparison's bandwidth h is one more parameter. The result only guides a search.
 */
public final class Smoothing {
  private final Graph graph;
  private final int firstBandwidth;
  private final Node one;
  private final Map<Node, Node> known = new HashMap<>();
  private final List<Node> differences = new ArrayList<>();

  /** Takes the position of the first bandwidth among the parameters. */
  public Smoothing(Graph graph, int firstBandwidth) {
    this.graph = graph;
    this.firstBandwidth = firstBandwidth;
    one = graph.constant(1);
  }

  /** Returns b - a for each comparison so far, in the order of their bandwidths. */
  public List<Node> differences() {
    return differences;
  }

  public Node of(Node node) {
    if (!node.jumps()) {
      return node;
    }
    Node result = known.get(node);
    if (result == null) {
      result = smooth(node, node.arguments.stream().map(this::of).toArray(Node[]::new));
      known.put(node, result);
    }
    return result;
  }

  private Node smooth(Node node, Node[] parts) {
    Node a = parts[0];
    Node b = parts[Math.min(1, parts.length - 1)];
    return switch (node.op) {
      case LESS, AT_MOST -> {
        differences.add(graph.apply(Op.SUBTRACT, node.argument(1), node.argument(0)));
        Node bandwidth = graph.parameter(firstBandwidth + differences.size() - 1);
        yield graph.apply(
            Op.PNORM, graph.apply(Op.DIVIDE, graph.apply(Op.SUBTRACT, b, a), bandwidth));
      }
      case NOT -> graph.apply(Op.SUBTRACT, one, a);
      case AND ->
          a.usesParameters() ? choose(b, a, graph.constant(0)) : choose(a, b, graph.constant(0));
      case OR -> a.usesParameters() ? choose(b, one, a) : choose(a, one, b);
      case IF -> choose(a, b, parts[2]);
      case FLOOR -> graph.apply(Op.SUBTRACT, a, graph.constant(0.5));
      default -> graph.apply(node.op, parts);
    };
  }

  /** A condition on the data alone stays sharp, since the branch not taken may be missing. */
  private Node choose(Node condition, Node yes, Node no) {
    return condition.usesParameters()
        ? graph.apply(
            Op.ADD, no, graph.apply(Op.MULTIPLY, condition, graph.apply(Op.SUBTRACT, yes, no)))
        : graph.apply(Op.IF, condition, yes, no);
  }
}
