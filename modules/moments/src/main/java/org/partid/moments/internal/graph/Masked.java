package org.partid.moments.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * An expression as an indicator in the observed data times another, as a moment under an instrument
 * is. The other need be computed only where the indicator is 1.
 */
public record Masked(Node mask, Node kernel) {
  /** Returns the factors; the mask is the number 1 if there is no such indicator. */
  public static Masked of(Graph graph, Node node) {
    Masked found = split(graph, node, 0);
    return found != null ? found : new Masked(graph.constant(1), node);
  }

  private static @Nullable Masked split(Graph graph, Node node, int depth) {
    if (!node.usesData() || node.arguments.isEmpty() || depth > 6) {
      return null;
    }
    Node a = node.argument(0);
    Node b = node.argument(Math.min(1, node.arguments.size() - 1));
    if (node.op == Op.IF) {
      return isIndicator(a) && node.argument(2).is(0) ? new Masked(a, b) : null;
    }
    if (node.op == Op.MULTIPLY && (isIndicator(a) || isIndicator(b))) {
      return isIndicator(a) ? new Masked(a, b) : new Masked(b, a);
    }
    if (node.op == Op.AND && isIndicator(a) && b.op.isTruth()) {
      return new Masked(a, b);
    }
    if (node.op != Op.ADD && node.op != Op.SUBTRACT && node.op != Op.NEGATE) {
      return null;
    }
    Masked first = split(graph, a, depth + 1);
    if (node.op == Op.NEGATE) {
      return first == null ? null : new Masked(first.mask, graph.apply(Op.NEGATE, first.kernel));
    }
    Masked second = split(graph, b, depth + 1);
    return first == null || second == null || first.mask != second.mask
        ? null
        : new Masked(first.mask, graph.apply(node.op, first.kernel, second.kernel));
  }

  private static boolean isIndicator(Node node) {
    return node.op.isTruth() && node.isDataTerm() && !node.isSimulated();
  }
}
