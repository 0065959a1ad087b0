package org.partid.solver;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimize or maximize {@code cost'x} subject to {@code rowLower <= A x <= rowUpper} and {@code
 * lower <= x <= upper}. Bounds may be infinite. The matrix is stored by rows, without its zeros.
 * Immutable.
 */
public final class LinearProgram {
  private final boolean maximizes;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final SparseRows matrix;
  private final double[] rowLower;
  private final double[] rowUpper;

  record SparseRows(int[] start, int[] variable, double[] coefficient) {}

  LinearProgram(
      boolean maximizes,
      double[] cost,
      double[] lower,
      double[] upper,
      SparseRows matrix,
      double[] rowLower,
      double[] rowUpper) {
    this.maximizes = maximizes;
    this.cost = cost;
    this.lower = lower;
    this.upper = upper;
    this.matrix = matrix;
    this.rowLower = rowLower;
    this.rowUpper = rowUpper;
  }

  /** Starts a program that minimizes, with one free variable for each cost. */
  public static Builder minimize(double... cost) {
    return new Builder(false, cost);
  }

  /** Starts a program that maximizes, with one free variable for each cost. */
  public static Builder maximize(double... cost) {
    return new Builder(true, cost);
  }

  /** Returns the same program with other bounds on its rows. */
  public LinearProgram withRowBounds(double[] newLower, double[] newUpper) {
    Require.length(newLower, rows(), "lower bounds");
    Require.length(newUpper, rows(), "upper bounds");
    for (int row = 0; row < rows(); row++) {
      Require.range(newLower[row], newUpper[row]);
    }
    return new LinearProgram(
        maximizes, cost, lower, upper, matrix, newLower.clone(), newUpper.clone());
  }

  public boolean maximizes() {
    return maximizes;
  }

  public int variables() {
    return cost.length;
  }

  public int rows() {
    return rowLower.length;
  }

  public double cost(int variable) {
    return cost[variable];
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  public double rowLower(int row) {
    return rowLower[row];
  }

  public double rowUpper(int row) {
    return rowUpper[row];
  }

  /** Returns a row's first entry; its entries run up to {@code firstEntry(row + 1)}. */
  public int firstEntry(int row) {
    return matrix.start[row];
  }

  /** Returns the variable that an entry multiplies. */
  public int variableOf(int entry) {
    return matrix.variable[entry];
  }

  /** Returns an entry's value. */
  public double coefficient(int entry) {
    return matrix.coefficient[entry];
  }

  /** Returns a row with one number for each variable. */
  public double[] coefficients(int row) {
    return row(row).toDense(variables());
  }

  /** Returns a row's value at a point. */
  public double activity(int row, double[] point) {
    double sum = 0;
    for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
      sum += matrix.coefficient[e] * point[matrix.variable[e]];
    }
    return sum;
  }

  public double objectiveAt(double[] point) {
    return Vectors.dot(cost, point);
  }

  SparseRows matrix() {
    return matrix;
  }

  SparseVector row(int row) {
    int from = matrix.start[row];
    int to = matrix.start[row + 1];
    return new SparseVector(
        Arrays.copyOfRange(matrix.variable, from, to),
        Arrays.copyOfRange(matrix.coefficient, from, to));
  }

  boolean sharesMatrixWith(LinearProgram other) {
    return matrix.coefficient() == other.matrix.coefficient();
  }

  LinearProgram withCostsTimes(double factor) {
    double[] larger = Arrays.stream(cost).map(c -> factor * c).toArray();
    return new LinearProgram(maximizes, larger, lower, upper, matrix, rowLower, rowUpper);
  }

  /** Returns the program in the distance from a point, with each bound passed through a map. */
  LinearProgram withBounds(double[] origin, DoubleUnaryOperator map) {
    double[] activities = new double[rows()];
    Arrays.setAll(activities, row -> activity(row, origin));
    BiFunction<double[], double[], double[]> moved =
        (bounds, from) ->
            IntStream.range(0, bounds.length)
                .mapToDouble(k -> map.applyAsDouble(bounds[k] - from[k]))
                .toArray();
    return new LinearProgram(
        maximizes,
        cost,
        moved.apply(lower, origin),
        moved.apply(upper, origin),
        matrix,
        moved.apply(rowLower, activities),
        moved.apply(rowUpper, activities));
  }

  /** Leaves out each lower bound below {@code -reach}, and each upper bound above it. */
  LinearProgram withoutBoundsBeyond(double reach) {
    BiFunction<double[], Integer, double[]> opened =
        (bounds, sign) ->
            Arrays.stream(bounds)
                .map(b -> sign * b > reach ? b * Double.POSITIVE_INFINITY : b)
                .toArray();
    return new LinearProgram(
        maximizes,
        cost,
        opened.apply(lower, -1),
        opened.apply(upper, 1),
        matrix,
        opened.apply(rowLower, -1),
        opened.apply(rowUpper, 1));
  }

  Builder toBuilder() {
    var builder = new Builder(maximizes, cost);
    for (int i = 0; i < variables(); i++) {
      builder.bounds(i, lower[i], upper[i]);
    }
    for (int row = 0; row < rows(); row++) {
      SparseVector entries = row(row);
      builder.row(rowLower[row], entries.index(), entries.value(), rowUpper[row]);
    }
    return builder;
  }

  /** Collects bounds and rows. NaN and reversed bounds are refused as they are added. */
  public static final class Builder {
    private final boolean maximizes;
    private final double[] cost;
    private final double[] lower;
    private final double[] upper;
    private int[] start = new int[33];
    private double[] rowLower = new double[32];
    private double[] rowUpper = new double[32];
    private int[] variable = new int[0];
    private double[] coefficient = new double[0];
    private int rows;

    private Builder(boolean maximizes, double[] cost) {
      this.maximizes = maximizes;
      this.cost = Require.finite(cost, "costs").clone();
      lower = new double[cost.length];
      upper = new double[cost.length];
      Arrays.fill(lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Bounds one variable. */
    public Builder bounds(int index, double least, double most) {
      Require.range(least, most);
      lower[index] = least;
      upper[index] = most;
      return this;
    }

    /** Adds the row {@code least <= coefficients'x <= most}, with one number for each variable. */
    public Builder row(double least, double[] coefficients, double most) {
      return append(least, i -> i, Require.length(coefficients, cost.length, "coefficients"), most);
    }

    /** Adds a row by some of its entries: their variables, in rising order, and their values. */
    public Builder row(double least, int[] variables, double[] coefficients, double most) {
      Require.length(coefficients, variables.length, "coefficients");
      for (int k = 0; k < variables.length; k++) {
        if (variables[k] <= (k == 0 ? -1 : variables[k - 1]) || variables[k] >= cost.length) {
          throw new IllegalArgumentException(
              "variable " + variables[k] + " is out of order, or does not exist");
        }
      }
      return append(least, k -> variables[k], coefficients, most);
    }

    private Builder append(double least, IntUnaryOperator index, double[] values, double most) {
      Require.range(least, most);
      Require.finite(values, "coefficients");
      int next = start[rows];
      makeRoom(next + values.length);
      for (int k = 0; k < values.length; k++) {
        if (values[k] != 0) {
          variable[next] = index.applyAsInt(k);
          coefficient[next++] = values[k];
        }
      }
      rowLower[rows] = least;
      rowUpper[rows] = most;
      start[++rows] = next;
      return this;
    }

    private void makeRoom(int entries) {
      if (rows == rowLower.length) {
        start = Arrays.copyOf(start, 2 * rows + 1);
        rowLower = Arrays.copyOf(rowLower, 2 * rows);
        rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
      }
      if (entries > variable.length) {
        variable = Arrays.copyOf(variable, Math.max(256, 2 * entries));
        coefficient = Arrays.copyOf(coefficient, variable.length);
      }
    }

    public LinearProgram build() {
      var matrix =
          new SparseRows(
              Arrays.copyOf(start, rows + 1),
              Arrays.copyOf(variable, start[rows]),
              Arrays.copyOf(coefficient, start[rows]));
      return new LinearProgram(
          maximizes,
          cost,
          lower.clone(),
          upper.clone(),
          matrix,
          Arrays.copyOf(rowLower, rows),
          Arrays.copyOf(rowUpper, rows));
    }
  }
}
