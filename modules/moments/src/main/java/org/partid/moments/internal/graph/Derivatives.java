package org.partid.moments.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Exact derivatives, as further nodes of the graph. A jump has derivative 0. */
public final class Derivatives {
  private final Graph graph;
  private final int parameter;
  private final Node zero;
  private final Map<Node, Node> known = new HashMap<>();

  private Derivatives(Graph graph, int parameter) {
    this.graph = graph;
    this.parameter = parameter;
    zero = graph.constant(0);
  }

  /** Returns the functions, followed by each one's derivatives with respect to every parameter. */
  public static List<Node> append(Graph graph, List<Node> functions, int parameters) {
    List<Derivatives> partial =
        IntStream.range(0, parameters).mapToObj(i -> new Derivatives(graph, i)).toList();
    List<Node> all = new ArrayList<>(functions);
    for (Node function : functions) {
      partial.forEach(derivatives -> all.add(derivatives.of(function)));
    }
    return all;
  }

  private Node of(Node node) {
    if (!node.uses(parameter) || node.op.jumps()) {
      return zero;
    }
    Node result = known.get(node);
    if (result == null) {
      result = node.op == Op.PARAMETER ? graph.constant(1) : derive(node);
      known.put(node, result);
    }
    return result;
  }

  private Node derive(Node node) {
    Node a = node.argument(0);
    return switch (node.op) {
      case ADD, SUBTRACT -> graph.apply(node.op, of(a), of(node.argument(1)));
      case NEGATE, AVERAGE -> graph.apply(node.op, of(a));
      case IF -> choose(a, node.argument(1), node.argument(2));
      case MIN -> choose(graph.apply(Op.AT_MOST, a, node.argument(1)), a, node.argument(1));
      case MAX -> choose(graph.apply(Op.AT_MOST, node.argument(1), a), a, node.argument(1));
      default -> chainRule(node);
    };
  }

  private Node choose(Node condition, Node yes, Node no) {
    return of(yes) == of(no) ? of(yes) : graph.apply(Op.IF, condition, of(yes), of(no));
  }

  private Node chainRule(Node node) {
    Node sum = zero;
    for (int k = 0; k < node.arguments.size(); k++) {
      Node inner = of(node.argument(k));
      if (!inner.is(0)) {
        sum = graph.apply(Op.ADD, sum, graph.apply(Op.CHAIN, partial(node, k), inner));
      }
    }
    return sum;
  }

  /** Returns a node's derivative with respect to its k-th argument. */
  private Node partial(Node node, int k) {
    Node a = node.argument(0);
    Node b = node.argument(Math.min(1, node.arguments.size() - 1));
    Node one = graph.constant(1);
    return switch (node.op) {
      case MULTIPLY -> k == 0 ? b : a;
      case DIVIDE -> graph.apply(Op.DIVIDE, k == 0 ? one : graph.apply(Op.NEGATE, node), b);
      case POWER ->
          k == 0
              ? graph.apply(Op.CHAIN, graph.apply(Op.POWER, a, graph.apply(Op.SUBTRACT, b, one)), b)
              : graph.apply(Op.CHAIN, graph.apply(Op.LOG, a), node);
      case ABS -> graph.apply(Op.SIGN, a);
      case EXP -> node;
      case LOGISTIC ->
          graph.apply(Op.MULTIPLY, node, graph.apply(Op.LOGISTIC, graph.apply(Op.NEGATE, a)));
      case LOG -> graph.apply(Op.DIVIDE, one, a);
      case SQRT -> graph.apply(Op.DIVIDE, graph.constant(0.5), node);
      case PNORM -> graph.apply(Op.DNORM, a);
      case DNORM -> graph.apply(Op.CHAIN, graph.apply(Op.NEGATE, a), node);
      case QNORM -> graph.apply(Op.DIVIDE, one, graph.apply(Op.DNORM, node));
      case PNORM2 ->
          graph.apply(
              k == 2 ? Op.DNORM2 : Op.PNORM2_SLOPE,
              k == 1 ? b : a,
              k == 1 ? a : b,
              node.argument(2));
      default -> throw new IllegalStateException(node.op + " has no derivative");
    };
  }
}
