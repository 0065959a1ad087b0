package org.example.selfdual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/**
 * The parametric self-dual simplex method. It adds mu times a random amount to each cost and each
 * bound, so that the first basis is optimal for a large mu, and pivots as mu falls to 0.
 */
final class SelfDualSimplex {
  private static final double ZERO = 1e-10;

  private final int variables;
  private final int rows;
  private final int columns;

  /**
   * The rows {@code a'x <= b}, then the costs and their shifts. Each variable has two columns, its
   * positive and negative parts; then come the bounds b and their shifts.
   */
  private final double[][] tableau;

  private final int[] basic;
  private final int[] nonbasic;

  SelfDualSimplex(LinearProgram program) {
    variables = program.variables();
    columns = 2 * variables;
    List<double[]> lines = new ArrayList<>();
    double[] cost = new double[variables];
    for (int i = 0; i < variables; i++) {
      cost[i] = program.cost(i);
      double[] unit = new double[variables];
      unit[i] = 1;
      addRange(lines, program.lower(i), unit, program.upper(i));
    }
    for (int row = 0; row < program.rows(); row++) {
      addRange(lines, program.rowLower(row), program.coefficients(row), program.rowUpper(row));
    }
    rows = lines.size();
    lines.add(line(program.maximizes() ? -1 : 1, cost, 0));
    lines.add(new double[columns + 2]);
    tableau = lines.toArray(double[][]::new);
    var random = new SplittableRandom(1);
    IntStream.range(0, rows).forEach(r -> tableau[r][columns + 1] = 1 + random.nextDouble());
    IntStream.range(0, columns).forEach(c -> tableau[rows + 1][c] = 1 + random.nextDouble());
    nonbasic = IntStream.range(0, columns).toArray();
    basic = IntStream.range(columns, columns + rows).toArray();
  }

  private static void addRange(List<double[]> lines, double least, double[] normal, double most) {
    if (Double.isFinite(most)) {
      lines.add(line(1, normal, most));
    }
    if (Double.isFinite(least)) {
      lines.add(line(-1, normal, least));
    }
  }

  private static double[] line(double sign, double[] normal, double bound) {
    double[] line = new double[2 * normal.length + 2];
    for (int i = 0; i < normal.length; i++) {
      line[2 * i] = sign * normal[i];
      line[2 * i + 1] = -sign * normal[i];
    }
    line[2 * normal.length] = sign * bound;
    return line;
  }

  Solution solve(Limits limits) {
    int most = Math.min(limits.iterations(), 100 * (rows + columns));
    for (int pivots = 0; pivots <= most && !limits.expired(); pivots++) {
      IntToDoubleFunction boundTurns = r -> turn(tableau[r][columns], tableau[r][columns + 1]);
      IntToDoubleFunction costTurns = c -> turn(tableau[rows][c], tableau[rows + 1][c]);
      int row = greatest(rows, boundTurns);
      int column = greatest(columns, costTurns);
      if (row < 0 && column < 0) {
        return Solution.withoutDuals(point());
      }
      double ofRow = row < 0 ? 0 : boundTurns.applyAsDouble(row);
      double mu = Math.max(ofRow, column < 0 ? 0 : costTurns.applyAsDouble(column));
      int leaving = mu == ofRow ? row : leaving(column, mu);
      int entering = mu == ofRow ? entering(row, mu) : column;
      if (leaving < 0 || entering < 0) {
        return Solution.without(leaving < 0 ? Status.UNBOUNDED : Status.INFEASIBLE, "no pivot");
      }
      pivot(leaving, entering);
    }
    return Solution.without(Status.LIMIT, "it stopped early");
  }

  /** Returns the mu below which a value turns negative, or 0 if it never does. */
  private static double turn(double value, double shift) {
    return value < -ZERO && shift > 0 ? -value / shift : 0;
  }

  private int leaving(int column, double mu) {
    return greatest(
        rows, r -> ratio(tableau[r][column], tableau[r][columns] + mu * tableau[r][columns + 1]));
  }

  private int entering(int row, double mu) {
    return greatest(
        columns, c -> ratio(-tableau[row][c], tableau[rows][c] + mu * tableau[rows + 1][c]));
  }

  private static double ratio(double pivot, double slack) {
    return pivot > 10 * ZERO ? pivot / Math.max(slack, ZERO / 100) : 0;
  }

  /** Returns the index with the greatest score, or -1 if none is positive. */
  private static int greatest(int count, IntToDoubleFunction score) {
    return IntStream.range(0, count)
        .filter(k -> score.applyAsDouble(k) > 0)
        .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a)
        .orElse(-1);
  }

  private void pivot(int row, int column) {
    double[] leaving = tableau[row];
    double pivot = leaving[column];
    leaving[column] = 1;
    Arrays.setAll(leaving, c -> leaving[c] / pivot);
    for (double[] other : tableau) {
      if (other != leaving) {
        double factor = other[column];
        other[column] = 0;
        Arrays.setAll(other, c -> other[c] - factor * leaving[c]);
      }
    }
    int entered = nonbasic[column];
    nonbasic[column] = basic[row];
    basic[row] = entered;
  }

  private double[] point() {
    double[] point = new double[variables];
    for (int r = 0; r < rows; r++) {
      if (basic[r] < columns) {
        point[basic[r] / 2] += (basic[r] % 2 == 0 ? 1 : -1) * tableau[r][columns];
      }
    }
    return point;
  }
}
