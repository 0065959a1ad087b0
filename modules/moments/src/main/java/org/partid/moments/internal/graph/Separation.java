package org.partid.moments.internal.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a sum of (data term) x (parameter term).
 *
 * @param terms each data term's parameter term; the data term 1 holds what is free of data
 * @param expanded whether a product of two mixed sums was multiplied out, which can lose digits
 */
public record Separation(Map<Node, Node> terms, boolean expanded) {
  private static final int MOST_TERMS = 64;

  /** Finds separations in one graph, and remembers them. */
  public static final class Finder {
    private final Graph graph;
    private final Node one;
    private final int parameters;
    private final Map<Node, Optional<Separation>> known = new HashMap<>();

    public Finder(Graph graph) {
      this(graph, Integer.MAX_VALUE);
    }

    /** Treats the parameters from some position on as data. */
    public Finder(Graph graph, int parameters) {
      this.graph = graph;
      this.parameters = parameters;
      one = graph.constant(1);
    }

    public Optional<Separation> separate(Node node) {
      boolean data = node.usesData() || node.usesParameters(parameters, Integer.MAX_VALUE);
      if (!data || !node.usesParameters(0, parameters)) {
        return Optional.of(new Separation(data ? Map.of(node, one) : Map.of(one, node), false));
      }
      Optional<Separation> result = known.get(node);
      if (result == null) {
        result = Optional.ofNullable(mixed(node)).filter(s -> s.terms.size() <= MOST_TERMS);
        known.put(node, result);
      }
      return result;
    }

    private @Nullable Separation mixed(Node node) {
      Node first = node.argument(0);
      Node last = node.argument(node.arguments.size() - 1);
      Separation a = separate(node.op == Op.IF ? node.argument(1) : first).orElse(null);
      Separation b = separate(last).orElse(null);
      if (a == null || b == null) {
        return null;
      }
      Node zero = graph.constant(0);
      return switch (node.op) {
        case ADD -> sum(a, b);
        case SUBTRACT -> sum(a, negate(b));
        case NEGATE -> negate(a);
        case AVERAGE -> map(a, graph::average, factor -> factor);
        case MULTIPLY -> combine(Op.MULTIPLY, a, b);
        case DIVIDE -> b.terms.size() == 1 ? combine(Op.DIVIDE, a, b) : null;
        case POWER -> last.is(2) ? combine(Op.MULTIPLY, a, a) : null;
        case IF ->
            first.usesParameters(0, parameters)
                ? null
                : sum(
                    map(a, data -> graph.apply(Op.IF, first, data, zero), factor -> factor),
                    map(b, data -> graph.apply(Op.IF, first, zero, data), factor -> factor));
        default -> null;
      };
    }

    private Separation negate(Separation a) {
      return map(a, data -> data, factor -> graph.apply(Op.NEGATE, factor));
    }

    private Separation map(Separation a, UnaryOperator<Node> onData, UnaryOperator<Node> onFactor) {
      Map<Node, Node> terms = new LinkedHashMap<>();
      a.terms.forEach((data, factor) -> add(terms, onData.apply(data), onFactor.apply(factor)));
      return new Separation(terms, a.expanded);
    }

    private Separation sum(Separation a, Separation b) {
      Map<Node, Node> terms = new LinkedHashMap<>(a.terms);
      b.terms.forEach((data, factor) -> add(terms, data, factor));
      return new Separation(terms, a.expanded || b.expanded);
    }

    private Separation combine(Op op, Separation a, Separation b) {
      Map<Node, Node> terms = new LinkedHashMap<>();
      for (Map.Entry<Node, Node> left : a.terms.entrySet()) {
        for (Map.Entry<Node, Node> right : b.terms.entrySet()) {
          Node x = left.getKey();
          Node y = right.getKey();
          boolean swap = op == Op.MULTIPLY && x.id > y.id;
          Node data = graph.apply(op, swap ? y : x, swap ? x : y);
          add(terms, data, graph.apply(op, left.getValue(), right.getValue()));
        }
      }
      boolean expands = a.terms.size() > 1 && b.terms.size() > 1;
      return new Separation(terms, a.expanded || b.expanded || expands);
    }

    private void add(Map<Node, Node> terms, Node data, Node factor) {
      terms.merge(data, factor, (old, more) -> graph.apply(Op.ADD, old, more));
    }
  }
}
