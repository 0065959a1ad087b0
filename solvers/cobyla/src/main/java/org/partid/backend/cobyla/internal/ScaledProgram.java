package org.partid.backend.cobyla.internal;

import de.xypron.jcobyla.Calcfc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;

/**
 * A program as COBYLA wants it: variables in units of their first steps, every constraint as {@code
 * >= 0}, and the bounds among them. COBYLA steps outside the bounds, so there each function is
 * continued by reflection through the nearest point of the box, which keeps its slope.
 */
final class ScaledProgram implements Calcfc {
  private static final double EXTREME = 1e50;

  private final NonlinearProgram program;
  private final double objectiveUnit;
  private final double[] origin;
  private final double[] valuesAtOrigin;
  private final double[] steps;
  private final List<ToDoubleFunction<double[]>> linear = new ArrayList<>();
  private int evaluations;

  ScaledProgram(
      NonlinearProgram program, double[] origin, double[] valuesAtOrigin, double[] steps) {
    this.program = program;
    this.origin = origin;
    this.valuesAtOrigin = valuesAtOrigin;
    this.steps = steps;
    double size = Math.abs(valuesAtOrigin[0]);
    objectiveUnit = size > 1e20 || (size > 0 && size < 1e-20) ? size : 1;
    Polytope domain = program.domain();
    for (int i = 0; i < origin.length; i++) {
      int variable = i;
      addRange(point -> point[variable], domain.lower(i), domain.upper(i), steps[i]);
    }
    for (int r = 0; r < domain.rows(); r++) {
      int row = r;
      double[] coefficients = domain.coefficients(r);
      double unit = Double.MIN_NORMAL;
      for (int i = 0; i < origin.length; i++) {
        unit += Math.abs(coefficients[i]) * steps[i];
      }
      addRange(point -> domain.activity(row, point), domain.rowLower(r), domain.rowUpper(r), unit);
    }
  }

  private void addRange(ToDoubleFunction<double[]> value, double least, double most, double unit) {
    if (Double.isFinite(least)) {
      linear.add(point -> (value.applyAsDouble(point) - least) / unit);
    }
    if (Double.isFinite(most)) {
      linear.add(point -> (most - value.applyAsDouble(point)) / unit);
    }
  }

  int constraints() {
    return program.inequalities() + 2 * program.equalities() + linear.size();
  }

  int evaluations() {
    return evaluations;
  }

  double[] point(double[] shares) {
    double[] point = new double[origin.length];
    Arrays.setAll(point, i -> origin[i] + (Double.isFinite(shares[i]) ? shares[i] * steps[i] : 0));
    return point;
  }

  @Override
  public double compute(int variables, int count, double[] shares, double[] constraints) {
    evaluations++;
    double[] point = point(shares);
    double[] values = continued(point);
    values[0] /= objectiveUnit;
    // The library squares these numbers, and never returns once a square overflows or vanishes.
    Arrays.setAll(
        values,
        j ->
            Math.abs(values[j]) < 1 / EXTREME
                ? 0
                : Math.max(-EXTREME, Math.min(EXTREME, values[j])));
    int next = 0;
    for (int j = 1; j < values.length; j++) {
      constraints[next++] = -values[j];
      if (j > program.inequalities()) {
        constraints[next++] = values[j];
      }
    }
    for (ToDoubleFunction<double[]> row : linear) {
      constraints[next++] = row.applyAsDouble(point);
    }
    return values[0];
  }

  private double[] continued(double[] point) {
    double[] inside = program.domain().clamp(point);
    double[] values = program.valuesAt(inside);
    if (!Arrays.equals(inside, point)) {
      double[] mirror = new double[point.length];
      Arrays.setAll(mirror, i -> 2 * inside[i] - point[i]);
      double[] mirrored = program.valuesAt(program.domain().clamp(mirror));
      Arrays.setAll(values, j -> 2 * values[j] - mirrored[j]);
    }
    // The library cannot digest NaN, so an undefined value reads as far worse than the origin's.
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j])) {
        values[j] = 1000 * (1 + Math.abs(valuesAtOrigin[j]));
      }
    }
    return values;
  }
}
