package org.partid.backend.commonsmath.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.solver.NlpSettings;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;

/**
 * A program as a list of functions with slopes near 1, of variables in units of their first steps:
 * the objective, and then every constraint, bound and row as {@code <= 0} or {@code = 0}. Outside
 * the box each function goes on along its tangent at the nearest point inside.
 */
final class ScaledFunctions {
  private final NonlinearProgram program;
  private final double[] origin;
  private final double[] steps;
  private final List<Linear> linear = new ArrayList<>();
  private final double objectiveUnit;
  private final double constraintUnit;
  private final double objectiveAtStart;
  private final boolean finiteAtStart;

  private record Linear(double[] slope, double constant, boolean equality) {}

  /** The functions' values, and their gradients if those were asked for. */
  record Evaluation(double[] values, double[][] gradients) {}

  ScaledFunctions(NonlinearProgram program, double[] origin, NlpSettings settings) {
    this.program = program;
    this.origin = origin;
    Polytope domain = program.domain();
    steps = settings.steps(domain, origin);
    for (int i = 0; i < origin.length; i++) {
      double[] unit = new double[origin.length];
      unit[i] = 1;
      addRange(unit, domain.lower(i) - origin[i], domain.upper(i) - origin[i]);
    }
    for (int r = 0; r < domain.rows(); r++) {
      double value = domain.activity(r, origin);
      addRange(domain.coefficients(r), domain.rowLower(r) - value, domain.rowUpper(r) - value);
    }
    double[] values = new double[program.size()];
    double[][] gradients = new double[values.length][origin.length];
    program.functions().evaluate(origin, values, gradients);
    double[] slopes = Arrays.stream(gradients).mapToDouble(this::length).toArray();
    objectiveAtStart = values[0];
    objectiveUnit = Math.max(slopes[0], 1e4 * settings.objectiveTolerance());
    double steepest = Arrays.stream(slopes).skip(1).average().orElse(0);
    constraintUnit = Math.max(steepest, 1e4 * settings.feasibilityTolerance());
    finiteAtStart = Double.isFinite(Arrays.stream(values).sum() + objectiveUnit + constraintUnit);
  }

  private double length(double[] gradient) {
    return Math.sqrt(
        IntStream.range(0, steps.length)
            .mapToDouble(i -> Math.pow(gradient[i] * steps[i], 2))
            .sum());
  }

  private void addRange(double[] coefficients, double least, double most) {
    double length = length(coefficients);
    for (int sign = 1; sign >= (least == most ? 1 : -1) && length > 0; sign -= 2) {
      double factor = sign / length;
      double[] slope = new double[steps.length];
      Arrays.setAll(slope, i -> factor * coefficients[i] * steps[i]);
      double bound = sign > 0 ? most : least;
      if (Double.isFinite(bound)) {
        linear.add(new Linear(slope, -factor * bound, least == most));
      }
    }
  }

  boolean isFiniteAtStart() {
    return finiteAtStart;
  }

  double objectiveUnit() {
    return objectiveUnit;
  }

  int dimension() {
    return origin.length;
  }

  int size() {
    return program.size() + linear.size();
  }

  boolean isEquality(int function) {
    return function < program.size()
        ? function > program.inequalities()
        : linear.get(function - program.size()).equality;
  }

  double[] point(double[] shares) {
    double[] point = new double[origin.length];
    Arrays.setAll(point, i -> origin[i] + shares[i] * steps[i]);
    return point;
  }

  Evaluation evaluate(double[] shares, boolean withGradients) {
    double[] point = point(shares);
    double[] inside = program.domain().clamp(point);
    boolean sloped = withGradients || !Arrays.equals(point, inside);
    double[] values = new double[size()];
    double[][] gradients = new double[sloped ? size() : 0][];
    Arrays.setAll(
        gradients,
        j -> j < program.size() ? new double[point.length] : linear.get(j - program.size()).slope);
    program.functions().evaluate(inside, values, sloped ? gradients : null);
    values[0] -= objectiveAtStart;
    for (int j = 0; j < program.size(); j++) {
      double unit = j == 0 ? objectiveUnit : constraintUnit;
      for (int i = 0; sloped && i < point.length; i++) {
        values[j] += gradients[j][i] * (point[i] - inside[i]);
        gradients[j][i] *= steps[i] / unit;
      }
      values[j] /= unit;
    }
    for (int k = 0; k < linear.size(); k++) {
      Linear row = linear.get(k);
      values[program.size() + k] = row.constant;
      for (int i = 0; i < shares.length; i++) {
        values[program.size() + k] += row.slope[i] * shares[i];
      }
    }
    return new Evaluation(values, gradients);
  }
}
