package org.partid.moments.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Evaluates expressions in the parameters alone. Safe for several threads. */
public final class ScalarProgram {
  private final double[] constants;
  private final int[] parameterOf;
  private final int[] parameterRegister;
  private final Op[] ops;

  /** For each operation: its own register, then those of three arguments. */
  private final int[] registers;

  private final int[] outputs;

  public ScalarProgram(List<Node> expressions) {
    List<Node> nodes = Node.closure(expressions, node -> false);
    Map<Node, Integer> index = new HashMap<>();
    nodes.forEach(node -> index.put(node, index.size()));
    constants = nodes.stream().mapToDouble(node -> node.value).toArray();
    List<Node> parameters = nodes.stream().filter(node -> node.op == Op.PARAMETER).toList();
    parameterOf = parameters.stream().mapToInt(node -> (int) node.value).toArray();
    parameterRegister = lookUp(index, parameters);
    List<Node> steps = nodes.stream().filter(node -> !node.arguments.isEmpty()).toList();
    ops = steps.stream().map(node -> node.op).toArray(Op[]::new);
    registers = lookUp(index, steps.stream().flatMap(ScalarProgram::withOperands).toList());
    outputs = lookUp(index, expressions);
  }

  /** Returns a node and three arguments, repeating the last where it has fewer. */
  static Stream<Node> withOperands(Node node) {
    int last = node.arguments.size() - 1;
    return Stream.of(node, node.argument(0), node.argument(Math.min(1, last)), node.argument(last));
  }

  static int[] lookUp(Map<Node, Integer> index, List<Node> nodes) {
    return nodes.stream().mapToInt(node -> Objects.requireNonNull(index.get(node))).toArray();
  }

  public double[] run(double[] parameters) {
    double[] memory = constants.clone();
    for (int k = 0; k < parameterOf.length; k++) {
      memory[parameterRegister[k]] = parameters[parameterOf[k]];
    }
    var bivariate = new BivariateNormal();
    for (int step = 0, at = 0; step < ops.length; step++, at += 4) {
      memory[registers[at]] =
          ops[step].apply(
              memory[registers[at + 1]],
              memory[registers[at + 2]],
              memory[registers[at + 3]],
              bivariate);
    }
    double[] values = new double[outputs.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = memory[outputs[k]];
    }
    return values;
  }
}
