package org.partid.moments.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes over one sample. It folds constants and shares equal expressions, so whatever a model
 * says twice is computed once. One thread at a time builds a graph.
 */
public final class Graph {
  private final int rows;
  private final Map<Key, Node> nodes = new HashMap<>();
  private final List<double[]> columns = new ArrayList<>();
  private final BivariateNormal bivariate = new BivariateNormal();
  private final Map<Node, Node> stripped = new HashMap<>();

  private final Simulator simulator;
  private final Averages averages = new Averages(this);
  private @Nullable Node keys;

  /** Its methods are written out, since a record's own are slow to link at the command's start. */
  private record Key(Op op, List<Node> arguments, double value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && op == key.op
          && arguments.equals(key.arguments)
          && Double.compare(value, key.value) == 0;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * op.hashCode() + arguments.hashCode()) + Double.hashCode(value);
    }
  }

  /** Takes the draws of any simulated variables. */
  public Graph(int rows, Simulator simulator) {
    this.rows = rows;
    this.simulator = simulator;
  }

  public Simulator simulator() {
    return simulator;
  }

  /** Returns a simulated variable. Each row's draws are keyed by its position. */
  public Node draw(int variable) {
    keys = keys != null ? keys : column(IntStream.range(0, rows).asDoubleStream().toArray());
    return intern(Op.DRAW, List.of(keys), variable);
  }

  /** Returns an expression's mean over each row's simulated draws. */
  Node average(Node node) {
    return averages.of(node);
  }

  public int rows() {
    return rows;
  }

  public Node constant(double value) {
    return intern(Op.CONSTANT, List.of(), value);
  }

  public Node parameter(int index) {
    return intern(Op.PARAMETER, List.of(), index);
  }

  /** Adds a column, in which NaN is a missing value. */
  public Node column(double[] values) {
    columns.add(values);
    return intern(Op.COLUMN, List.of(), columns.size() - 1);
  }

  double[] values(Node column) {
    return columns.get((int) column.value);
  }

  public Node apply(Op op, Node... arguments) {
    Node simpler = simplify(op, arguments);
    return simpler != null ? simpler : intern(op, List.of(arguments), 0);
  }

  private @Nullable Node simplify(Op op, Node[] arguments) {
    Node a = arguments[0];
    Node b = arguments[Math.min(1, arguments.length - 1)];
    Node c = arguments[arguments.length - 1];
    if (op != Op.EXPECTATION && a.op == Op.CONSTANT && b.op == a.op && c.op == a.op) {
      double folded = op.apply(a.value, b.value, c.value, bivariate);
      // An undefined result stays an expression, so that an error can show where it came from.
      return Double.isNaN(folded) ? null : constant(folded);
    }
    return switch (op) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT -> b.is(0) ? a : a.is(0) ? apply(Op.NEGATE, b) : null;
      case MULTIPLY -> product(a, b);
      case CHAIN -> b.is(0) ? b : b.op == Op.CONSTANT ? apply(Op.MULTIPLY, a, b) : null;
      case DIVIDE -> b.is(1) ? a : logistic(a, b);
      case POWER -> b.is(1) ? a : null;
      case AVERAGE -> a.usesDraws() ? null : a;
      case NEGATE -> a.op == Op.NEGATE ? a.argument(0) : null;
      case IF -> a.op != Op.CONSTANT ? null : a.value != 0 ? b : c;
      default -> null;
    };
  }

  /** Zero times a column is not folded: it is missing where the column is. */
  private static @Nullable Node product(Node a, Node b) {
    if (a.is(1) || (b.is(0) && a.op == Op.PARAMETER)) {
      return b;
    }
    return b.is(1) || (a.is(0) && b.op == Op.PARAMETER) ? a : null;
  }

  /** Rewrites {@code a / (1 + exp(z))}, as logit models have it, so that no large z overflows. */
  private @Nullable Node logistic(Node a, Node b) {
    if (b.op != Op.ADD) {
      return null;
    }
    int one = b.argument(0).is(1) ? 0 : 1;
    Node exp = b.argument(1 - one);
    if (!b.argument(one).is(1) || exp.op != Op.EXP) {
      return null;
    }
    Node z = exp.argument(0);
    if (a == exp) {
      return apply(Op.LOGISTIC, z);
    }
    int factor = a.op == Op.MULTIPLY ? a.arguments.indexOf(exp) : -1;
    return factor >= 0
        ? apply(Op.MULTIPLY, a.argument(1 - factor), apply(Op.LOGISTIC, z))
        : apply(Op.MULTIPLY, a, apply(Op.LOGISTIC, apply(Op.NEGATE, z)));
  }

  private Node intern(Op op, List<Node> arguments, double value) {
    return nodes.computeIfAbsent(
        new Key(op, arguments, value),
        key -> new Node(nodes.size(), op, arguments, value, simulator));
  }

  /**
   * Returns the expression with each {@code E[e]} replaced by {@code e}, averaged over any draws.
   */
  public Node withoutExpectations(Node node) {
    return replace(node, expectation -> average(expectation.argument(0)), stripped);
  }

  /** Returns the expression with each expectation replaced; {@code by} sees each of them once. */
  public Node mapExpectations(Node node, UnaryOperator<Node> by) {
    return replace(node, by, new HashMap<>());
  }

  private Node replace(Node node, UnaryOperator<Node> by, Map<Node, Node> known) {
    if (!node.hasExpectation()) {
      return node;
    }
    Node result = known.get(node);
    if (result == null) {
      if (node.op == Op.EXPECTATION) {
        result = by.apply(node);
      } else {
        Node[] arguments = new Node[node.arguments.size()];
        for (int k = 0; k < arguments.length; k++) {
          arguments[k] = replace(node.argument(k), by, known);
        }
        result = apply(node.op, arguments);
      }
      known.put(node, result);
    }
    return result;
  }

  /** Returns a program for some expressions that reads this graph's own columns. */
  public RowProgram overRows(List<Node> outputs) {
    return new RowProgram(outputs, node -> node.op == Op.COLUMN ? values(node) : null, rows);
  }

  /** Returns a program whose observed terms are computed now, or found among those known. */
  public RowProgram overObserved(List<Node> outputs, Map<Node, double[]> known) {
    Node.observedTerms(outputs).forEach(term -> known.computeIfAbsent(term, this::evaluate));
    return new RowProgram(outputs, known::get, rows);
  }

  /** Returns each row's value of an expression that is free of parameters, not to be changed. */
  public double[] evaluate(Node node) {
    if (node.op == Op.COLUMN) {
      return values(node);
    }
    double[] result = new double[rows];
    overRows(List.of(node)).run(new double[0], RowProgram.copyInto(result));
    return result;
  }
}
