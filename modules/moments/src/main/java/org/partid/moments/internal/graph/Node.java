package org.partid.moments.internal.graph;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One expression of a {@link Graph}. Equal expressions are the same node. Immutable. */
public final class Node {
  private static final int NONLINEAR = 2;

  final int id;
  final Op op;
  final List<Node> arguments;

  /** A constant's value, or the index of a parameter, column or simulated variable. */
  final double value;

  /** The source of the simulated variables in it, if there are any. */
  final @Nullable Simulator simulator;

  private final boolean usesDraws;

  private final BitSet parameters = new BitSet();
  private final boolean usesData;

  private final int parameterDegree;
  private final int expectationDegree;
  private final boolean jumps;
  private final boolean kinked;
  private final int depth;

  Node(int id, Op op, List<Node> arguments, double value, Simulator draws) {
    this.id = id;
    this.op = op;
    this.arguments = arguments;
    this.value = value;
    if (op == Op.PARAMETER) {
      parameters.set((int) value);
    }
    int deepest = 0;
    for (Node argument : arguments) {
      parameters.or(argument.parameters);
      deepest = Math.max(deepest, argument.depth);
    }
    depth = deepest + 1;
    simulator = op == Op.DRAW || any(Node::isSimulated) ? draws : null;
    usesDraws = op == Op.DRAW || (op != Op.AVERAGE && op != Op.EXPECTATION && any(Node::usesDraws));
    usesData = op == Op.COLUMN || any(node -> node.usesData);
    parameterDegree = op == Op.PARAMETER ? 1 : degree(node -> node.parameterDegree);
    expectationDegree = op == Op.EXPECTATION ? 1 : degree(node -> node.expectationDegree);
    boolean switches = op == Op.IF ? argument(0).usesParameters() : op.jumps() && usesParameters();
    jumps = switches || any(node -> node.jumps);
    boolean bends = (op == Op.ABS || op == Op.MIN || op == Op.MAX) && usesParameters();
    kinked = bends || any(node -> node.kinked);
  }

  private boolean any(Predicate<Node> property) {
    for (Node argument : arguments) {
      if (property.test(argument)) {
        return true;
      }
    }
    return false;
  }

  /** Returns 0 for free of something, 1 for linear in it, and 2 for anything else. */
  private int degree(ToIntFunction<Node> of) {
    int highest = 0;
    for (Node argument : arguments) {
      highest = Math.max(highest, of.applyAsInt(argument));
    }
    boolean keepsDegree =
        switch (op) {
          case ADD, SUBTRACT, NEGATE, EXPECTATION, AVERAGE -> true;
          case MULTIPLY -> of.applyAsInt(argument(0)) == 0 || of.applyAsInt(argument(1)) == 0;
          case DIVIDE -> of.applyAsInt(argument(1)) == 0;
          case IF -> of.applyAsInt(argument(0)) == 0;
          default -> highest == 0;
        };
    return keepsDegree ? highest : NONLINEAR;
  }

  Node argument(int index) {
    return arguments.get(index);
  }

  boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  /** Returns the value, if this is a number. */
  public OptionalDouble constant() {
    return op == Op.CONSTANT ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  public boolean uses(int parameter) {
    return parameters.get(parameter);
  }

  /** Returns whether it is a comparison or a logical operation. */
  public boolean isTruth() {
    return op.isTruth();
  }

  public boolean usesParameters() {
    return !parameters.isEmpty();
  }

  public boolean usesData() {
    return usesData;
  }

  /** Returns whether it uses a parameter at a position from one up to another. */
  boolean usesParameters(int from, int to) {
    return parameters.nextSetBit(from) >= 0 && parameters.nextSetBit(from) < to;
  }

  /** Returns whether it holds a simulated variable, averaged over or not. */
  public boolean isSimulated() {
    return simulator != null;
  }

  /** Returns whether it varies from one simulated draw to the next. */
  public boolean usesDraws() {
    return usesDraws;
  }

  /** Returns whether it varies with the row, but not with the parameters or the draw. */
  public boolean isDataTerm() {
    return usesData && !usesParameters() && !usesDraws;
  }

  /** Returns whether a column is used outside every expectation, other than in a known part. */
  public boolean usesDataOutsideExpectation(Predicate<Node> known) {
    return closure(List.of(this), node -> node.op == Op.EXPECTATION || known.test(node)).stream()
        .anyMatch(node -> node.op == Op.COLUMN && !known.test(node));
  }

  /** Returns the expectations in it. */
  public List<Node> expectations() {
    return closure(List.of(this), node -> node.op == Op.EXPECTATION || !node.hasExpectation())
        .stream()
        .filter(node -> node.op == Op.EXPECTATION)
        .toList();
  }

  /** Returns the variables on which an expectation conditions. */
  public List<Node> conditioning() {
    return arguments.subList(1, arguments.size());
  }

  /** Returns its parts that are not linear in the parameters, the inner ones first. */
  public List<Node> nonlinearParts() {
    return closure(List.of(this), Node::isLinearInParameters).stream()
        .filter(node -> !node.isLinearInParameters())
        .toList();
  }

  public boolean hasExpectation() {
    return expectationDegree > 0;
  }

  public boolean isLinearInExpectations() {
    return expectationDegree < NONLINEAR;
  }

  public boolean isLinearInParameters() {
    return parameterDegree < NONLINEAR;
  }

  /** Returns whether it may jump as the parameters move. */
  public boolean jumps() {
    return jumps;
  }

  /** Returns whether it may jump as one parameter moves. */
  public boolean jumpsIn(int parameter) {
    return closure(List.of(this), node -> !node.jumps).stream()
        .anyMatch(
            node ->
                node.op == Op.IF
                    ? node.argument(0).uses(parameter)
                    : node.op.jumps() && node.uses(parameter));
  }

  /** Returns whether its derivative may jump as the parameters move. */
  public boolean isKinked() {
    return kinked;
  }

  /** Returns the length of the longest chain of operations in it. */
  public int depth() {
    return depth;
  }

  /** Returns the nodes that some roots need, arguments first, without looking inside leaves. */
  static List<Node> closure(Collection<Node> roots, Predicate<Node> isLeaf) {
    Set<Node> seen = new TreeSet<>(Comparator.comparingInt(node -> node.id));
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (seen.add(node) && !isLeaf.test(node)) {
        pending.addAll(node.arguments);
      }
    }
    return List.copyOf(seen);
  }

  /** An expression that is 0 wherever a condition on the data fails. */
  public record Restriction(Node condition, Node base) {}

  /** Returns the parts of a product with an instrument, if this has that form. */
  public Optional<Restriction> restriction() {
    return op == Op.IF
            && argument(0).isDataTerm()
            && argument(0).isTruth()
            && argument(1).usesParameters()
            && argument(2).is(0)
        ? Optional.of(new Restriction(argument(0), argument(1)))
        : Optional.empty();
  }

  /** Returns the largest parts of some expressions that depend on the data alone. */
  public static List<Node> dataTerms(Collection<Node> roots) {
    return closure(roots, Node::isDataTerm).stream().filter(Node::isDataTerm).toList();
  }

  /** Returns the largest parts of some expressions that depend on observed data alone. */
  static List<Node> observedTerms(Collection<Node> roots) {
    Predicate<Node> observed = node -> node.isDataTerm() && !node.isSimulated();
    return closure(roots, observed).stream().filter(observed).toList();
  }
}
