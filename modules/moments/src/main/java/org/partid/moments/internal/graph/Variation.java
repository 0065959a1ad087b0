package org.partid.moments.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Tells which expressions are the same in every row, whatever the parameters. */
public final class Variation {
  private final Function<Node, double[]> dataTerms;
  private final Map<Node, OptionalDouble> common = new HashMap<>();
  private final Map<Node, Boolean> varying = new HashMap<>();

  /** Takes the values of each largest data term. */
  public Variation(Function<Node, double[]> dataTerms) {
    this.dataTerms = dataTerms;
  }

  public boolean varies(Node node) {
    if (node.op == Op.AVERAGE && !node.isDataTerm()) {
      return true;
    }
    if (!node.usesData() || node.isDataTerm()) {
      return node.usesData() && commonValue(node).isEmpty();
    }
    Boolean result = varying.get(node);
    if (result == null) {
      OptionalDouble first = commonValue(node.argument(0));
      result = false;
      if (node.op == Op.IF && first.isPresent()) {
        result = varies(node.argument(first.getAsDouble() != 0 ? 1 : 2));
      } else if (commonValue(node).isEmpty()) {
        for (Node argument : node.arguments) {
          result |= varies(argument);
        }
      }
      varying.put(node, result);
    }
    return result;
  }

  /** Returns the one number that a node always is: a flat data term, or a product with zero. */
  private OptionalDouble commonValue(Node node) {
    OptionalDouble result = common.get(node);
    if (result == null) {
      if (node.isDataTerm()) {
        double[] values = dataTerms.apply(node);
        boolean flat = Arrays.stream(values).allMatch(value -> value == values[0]);
        result = flat ? OptionalDouble.of(values[0]) : OptionalDouble.empty();
      } else {
        boolean vanishes =
            switch (node.op) {
              case MULTIPLY, AND -> isZero(node.argument(0)) || isZero(node.argument(1));
              case DIVIDE, NEGATE -> isZero(node.argument(0));
              default -> false;
            };
        result = vanishes ? OptionalDouble.of(0) : node.constant();
      }
      common.put(node, result);
    }
    return result;
  }

  private boolean isZero(Node node) {
    return commonValue(node).orElse(1) == 0;
  }
}
