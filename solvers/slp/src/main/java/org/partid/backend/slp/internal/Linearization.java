package org.partid.backend.slp.internal;

import org.partid.solver.LinearProgram;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;

/** A nonlinear program's tangent model at a point, and the linear programs that step on it. */
final class Linearization {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final double[] point;
  final double[] values;
  final double violation;
  private final double[][] gradients;
  private final NonlinearProgram program;

  Linearization(NonlinearProgram program, double[] point) {
    this.program = program;
    this.point = point;
    values = new double[program.size()];
    gradients = new double[program.size()][point.length];
    program.functions().evaluate(point, values, gradients);
    violation = program.violation(values);
  }

  boolean isFinite() {
    double sum = 0;
    for (int j = 0; j < values.length; j++) {
      sum += values[j];
      for (double slope : gradients[j]) {
        sum += slope;
      }
    }
    return Double.isFinite(sum);
  }

  /** Returns the model's values at another point. */
  double[] predict(double[] other) {
    double[] predicted = values.clone();
    for (int j = 0; j < predicted.length; j++) {
      for (int i = 0; i < point.length; i++) {
        predicted[j] += gradients[j][i] * (other[i] - point[i]);
      }
    }
    return predicted;
  }

  /**
   * States the step that most lowers the objective while no constraint exceeds {@code allowance}.
   *
   * @param base the functions' values for a step of zero
   * @param leeway by what share of its reach in the region each constraint is widened
   */
  StepProgram descent(TrustRegion region, double[] base, double allowance, double leeway) {
    LinearProgram.Builder builder = LinearProgram.minimize(perShare(gradients[0], region, 0));
    int rows = 0;
    for (int j = 1; j < base.length; j++) {
      double[] row = perShare(gradients[j], region, 0);
      boolean equality = j > program.inequalities();
      if (equality || base[j] + reach(row) > allowance) {
        double room = allowance + leeway * reach(row);
        builder.row(equality ? -room - base[j] : -INFINITY, row, room - base[j]);
        rows++;
      }
    }
    return new StepProgram(confine(builder, region, 0), rows);
  }

  /** A step's linear program, whose first rows are the nonlinear constraints that could bind. */
  record StepProgram(LinearProgram program, int constraintRows) {}

  /** States the step that most lowers the violation; the change in it is the last variable. */
  LinearProgram restoration(TrustRegion region) {
    int n = point.length;
    double[] cost = new double[n + 1];
    cost[n] = 1;
    LinearProgram.Builder builder = LinearProgram.minimize(cost).bounds(n, -violation, INFINITY);
    for (int j = 1; j < values.length; j++) {
      double[] row = perShare(gradients[j], region, 1);
      row[n] = -1;
      builder.row(-INFINITY, row, violation - values[j]);
      if (j > program.inequalities()) {
        row[n] = 1;
        builder.row(-violation - values[j], row, INFINITY);
      }
    }
    return confine(builder, region, 1);
  }

  private LinearProgram confine(LinearProgram.Builder builder, TrustRegion region, int extra) {
    Polytope domain = program.domain();
    for (int i = 0; i < point.length; i++) {
      builder.bounds(
          i,
          Math.max(-1, (domain.lower(i) - point[i]) / region.radius(i)),
          Math.min(1, (domain.upper(i) - point[i]) / region.radius(i)));
    }
    for (int r = 0; r < domain.rows(); r++) {
      double[] row = perShare(domain.coefficients(r), region, extra);
      double value = domain.activity(r, point);
      // The point meets the row up to rounding, so a step of zero must stay allowed.
      double least = Math.min(0, domain.rowLower(r) - value);
      double most = Math.max(0, domain.rowUpper(r) - value);
      if (Math.min(-least, most) < reach(row)) {
        builder.row(least, row, most);
      }
    }
    return builder.build();
  }

  /** Restates a gradient for steps that are shares of the region, without its negligible parts. */
  private double[] perShare(double[] gradient, TrustRegion region, int extra) {
    double[] row = new double[point.length + extra];
    for (int i = 0; i < point.length; i++) {
      row[i] = gradient[i] * region.radius(i);
    }
    double negligible = Math.max(1e-12 * reach(row), 1e-100);
    for (int i = 0; i < point.length; i++) {
      row[i] = Math.abs(row[i]) < negligible ? 0 : row[i];
    }
    return row;
  }

  private static double reach(double[] row) {
    double sum = 0;
    for (double coefficient : row) {
      sum += Math.abs(coefficient);
    }
    return sum;
  }
}
