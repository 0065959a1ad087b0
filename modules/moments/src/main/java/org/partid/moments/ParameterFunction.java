package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.ScalarProgram;

/**
 * A function of the parameters, with its exact gradient. A target's may also hold sample means, and
 * is then estimated. Immutable.
 */
public final class ParameterFunction {
  private final Node node;
  private final Design design;

  /** The function and its derivatives, with each mean as one more parameter. */
  private final ScalarProgram program;

  private final List<Mean> means = new ArrayList<>();

  /** What is averaged; and its mean, if that does not depend on the parameters. */
  private record Mean(RowFunction of, OptionalDouble fixed) {
    /** Returns the mean, then its derivatives with respect to the parameters that it uses. */
    double[] at(double[] point, Design design) {
      if (fixed.isPresent()) {
        return new double[] {fixed.getAsDouble()};
      }
      double[] sums = new double[1 + of.parameters().length];
      of.forEachBlock(point, design.addingMeans(sums));
      return sums;
    }
  }

  ParameterFunction(Graph graph, Design design, Node node, int parameters) {
    this.node = node;
    this.design = design;
    Node outer =
        graph.mapExpectations(
            node,
            expectation -> {
              var inner =
                  new RowFunction(graph, graph.withoutExpectations(expectation), parameters, null);
              OptionalDouble fixed =
                  expectation.usesParameters()
                      ? OptionalDouble.empty()
                      : OptionalDouble.of(design.mean(inner.values(new double[0])));
              means.add(new Mean(inner, fixed));
              return graph.parameter(parameters + means.size() - 1);
            });
    program =
        new ScalarProgram(Derivatives.append(graph, List.of(outer), parameters + means.size()));
  }

  public double value(double[] parameters) {
    return run(parameters, meansAt(parameters))[0];
  }

  public double[] gradient(double[] parameters) {
    List<double[]> inner = meansAt(parameters);
    double[] outer = run(parameters, inner);
    double[] gradient = Arrays.copyOfRange(outer, 1, 1 + parameters.length);
    for (int k = 0; k < means.size(); k++) {
      int[] used = means.get(k).of.parameters();
      for (int u = 0; u < used.length; u++) {
        gradient[used[u]] += outer[1 + parameters.length + k] * inner.get(k)[1 + u];
      }
    }
    return gradient;
  }

  /**
   * Returns each row's influence on the value through the sample means: the number of rows times
   * the derivative with respect to the row's weight. They are 0 unless the function is estimated.
   */
  public double[] influences(double[] parameters) {
    List<double[]> inner = meansAt(parameters);
    double[] outer = run(parameters, inner);
    double[] influences = new double[design.rows()];
    for (int k = 0; k < means.size(); k++) {
      double slope = outer[1 + parameters.length + k];
      double mean = inner.get(k)[0];
      double[] values = means.get(k).of.values(parameters);
      Arrays.setAll(influences, i -> influences[i] + slope * (values[i] - mean));
    }
    return influences;
  }

  private List<double[]> meansAt(double[] parameters) {
    return means.stream().map(mean -> mean.at(parameters, design)).toList();
  }

  private double[] run(double[] parameters, List<double[]> inner) {
    double[] all = Arrays.copyOf(parameters, parameters.length + inner.size());
    for (int k = 0; k < inner.size(); k++) {
      all[parameters.length + k] = inner.get(k)[0];
    }
    return program.run(all);
  }

  /** Returns whether it is a constant plus a multiple of each parameter. */
  public boolean isLinear() {
    return node.isLinearInParameters();
  }

  /** Returns whether it is free of jumps as the parameters move. */
  public boolean isContinuous() {
    return !node.jumps();
  }

  /** Returns whether it is free of both jumps and kinks. */
  public boolean isSmooth() {
    return isContinuous() && !node.isKinked();
  }

  /** Returns whether it holds a sample mean, {@code E[..]}. */
  public boolean isEstimated() {
    return !means.isEmpty();
  }

  /** Returns whether the parameter at a position appears in it. */
  public boolean uses(int parameter) {
    return node.uses(parameter);
  }
}
