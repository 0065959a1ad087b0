package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.ScalarProgram;

/** A function of the parameters alone, with its exact gradient. Immutable. */
public final class ParameterFunction {
  private final ScalarProgram program;
  private final boolean linear;

  ParameterFunction(Graph graph, Node node, int parameters) {
    program = new ScalarProgram(Derivatives.append(graph, List.of(node), parameters));
    linear = node.isLinearInParameters();
  }

  public double value(double[] parameters) {
    return program.run(parameters)[0];
  }

  public double[] gradient(double[] parameters) {
    return Arrays.copyOfRange(program.run(parameters), 1, 1 + parameters.length);
  }

  /** Returns whether it is a constant plus a multiple of each parameter. */
  public boolean isLinear() {
    return linear;
  }
}
