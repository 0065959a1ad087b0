package org.partid.backend.joptimizer.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.solver.LinearProgram;
import org.partid.solver.QuadraticProgram;

/**
 * A convex program in variables of typical size 1.
 *
 * @param curved the objective, and then the nonlinear constraints, each {@code <= 0}
 * @param rows the linear constraints; an equality is two of them
 */
record ConvexProgram(Curved curved, List<Row> rows, double[] lower, double[] upper) {
  /** The constraint {@code slope'x <= bound}. */
  record Row(double[] slope, double bound) {}

  /** Functions with two derivatives, which are defined inside the box. */
  interface Curved {
    int count();

    double[] values(double[] point);

    double[][] gradients(double[] point);

    /** Returns each function's Hessian; or none, if they are all linear. */
    double[][][] hessians(double[] point);
  }

  /** States a linear program; or, unless it is null, the quadratic one that it is part of. */
  static ConvexProgram of(LinearProgram linear, @Nullable QuadraticProgram quadratic) {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < linear.rows(); row++) {
      addRange(rows, linear.rowLower(row), linear.coefficients(row), linear.rowUpper(row));
    }
    return new ConvexProgram(
        new Objective(linear, quadratic),
        rows,
        IntStream.range(0, linear.variables()).mapToDouble(linear::lower).toArray(),
        IntStream.range(0, linear.variables()).mapToDouble(linear::upper).toArray());
  }

  static void addRange(List<Row> rows, double least, double[] slope, double most) {
    if (Double.isFinite(most)) {
      rows.add(new Row(slope, most));
    }
    if (Double.isFinite(least)) {
      rows.add(new Row(Arrays.stream(slope).map(a -> -a).toArray(), -least));
    }
  }

  private record Objective(LinearProgram linear, @Nullable QuadraticProgram quadratic)
      implements Curved {
    @Override
    public int count() {
      return 1;
    }

    @Override
    public double[] values(double[] point) {
      return new double[] {
        quadratic == null ? sense() * linear.objectiveAt(point) : quadratic.objectiveAt(point)
      };
    }

    @Override
    public double[][] gradients(double[] point) {
      double[] cost = new double[point.length];
      Arrays.setAll(cost, i -> sense() * linear.cost(i));
      return new double[][] {quadratic == null ? cost : quadratic.gradient(point)};
    }

    @Override
    public double[][][] hessians(double[] point) {
      if (quadratic == null) {
        return new double[0][][];
      }
      double[][] hessian = new double[point.length][point.length];
      for (int i = 0; i < point.length; i++) {
        for (int j = 0; j < point.length; j++) {
          hessian[i][j] = quadratic.hessian(i, j);
        }
      }
      return new double[][][] {hessian};
    }

    private double sense() {
      return linear.maximizes() ? -1 : 1;
    }
  }
}
