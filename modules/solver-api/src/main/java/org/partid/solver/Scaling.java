package org.partid.solver;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.partid.solver.LinearProgram.SparseRows;

/**
 * Brings a program's coefficients, costs and bounds near 1, so that a back end's tolerances do not
 * depend on the user's units. Every factor is a power of two, so scaling itself rounds nothing.
 */
final class Scaling {
  private static final int PASSES = 3;

  /** An entry this many binary digits below its row's largest is counted as only that small. */
  private static final int NEGLIGIBLE = 16;

  private final int[] rowShift;
  private final int[] variableShift;
  private final int costShift;
  private final Problem scaled;

  Scaling(Problem problem) {
    // A quadratic program's further rows show how large its variables are.
    LinearProgram guide = problem.rays();
    rowShift = new int[guide.rows()];
    variableShift = new int[guide.variables()];
    SparseRows matrix = guide.matrix();
    int[] exponent = new int[matrix.coefficient().length];
    for (int e = 0; e < exponent.length; e++) {
      exponent[e] = Math.getExponent(matrix.coefficient()[e]);
    }
    int pass = 0;
    while (pass++ < PASSES && balanceVariables(matrix, exponent)) {
      // Each pass starts from the last one's factors.
    }
    for (int row = 0; row < rowShift.length; row++) {
      rowShift[row] = -largestExponent(matrix, exponent, row);
    }
    centreBounds(guide);
    costShift = -largestCostExponent(problem);
    LinearProgram linear = apply(problem.linear());
    QuadraticProgram curved = problem.curved();
    scaled = curved == null ? new Problem(linear) : new Problem(apply(curved, linear));
  }

  /** Moves each variable's mean exponent to that of its rows; returns whether any moved far. */
  private boolean balanceVariables(SparseRows matrix, int[] exponent) {
    int[] sum = new int[variableShift.length];
    int[] count = new int[variableShift.length];
    for (int row = 0; row < rowShift.length; row++) {
      int first = matrix.start()[row];
      int end = matrix.start()[row + 1];
      if (end - first < 2) {
        continue;
      }
      int floor = largestExponent(matrix, exponent, row) - NEGLIGIBLE;
      int mean = 0;
      for (int e = first; e < end; e++) {
        mean += Math.max(floor, exponent[e] + variableShift[matrix.variable()[e]]);
      }
      mean = Math.floorDiv(mean, end - first);
      for (int e = first; e < end; e++) {
        int variable = matrix.variable()[e];
        sum[variable] += Math.max(floor, exponent[e] + variableShift[variable]) - mean;
        count[variable]++;
      }
    }
    boolean moved = false;
    for (int i = 0; i < sum.length; i++) {
      int step = sum[i] / Math.max(1, count[i]);
      variableShift[i] -= step;
      moved |= Math.abs(step) > 3;
    }
    return moved;
  }

  private int largestExponent(SparseRows matrix, int[] exponent, int row) {
    int largest = Integer.MIN_VALUE;
    for (int e = matrix.start()[row]; e < matrix.start()[row + 1]; e++) {
      largest = Math.max(largest, exponent[e] + variableShift[matrix.variable()[e]]);
    }
    return largest == Integer.MIN_VALUE ? 0 : largest;
  }

  /**
   * Scales all variables together, so that the median bound on a row is near 1; but not so far that
   * the variables' own bounds become huge, as they would where the rows' bounds are mere rounding.
   */
  private void centreBounds(LinearProgram program) {
    int[] exponents = new int[2 * Math.max(rowShift.length, variableShift.length)];
    int count = 0;
    for (int row = 0; row < rowShift.length; row++) {
      if (program.firstEntry(row) < program.firstEntry(row + 1)) {
        count = collect(exponents, count, program.rowLower(row), rowShift[row]);
        count = collect(exponents, count, program.rowUpper(row), rowShift[row]);
      }
    }
    OptionalInt ofRows = median(exponents, count);
    count = 0;
    for (int i = 0; i < variableShift.length; i++) {
      count = collect(exponents, count, program.lower(i), -variableShift[i]);
      count = collect(exponents, count, program.upper(i), -variableShift[i]);
    }
    int ofVariables = median(exponents, count).orElse(ofRows.orElse(0));
    int median = Math.max(ofRows.orElse(ofVariables), ofVariables - NEGLIGIBLE);
    for (int row = 0; row < rowShift.length; row++) {
      rowShift[row] -= median;
    }
    for (int i = 0; i < variableShift.length; i++) {
      variableShift[i] += median;
    }
  }

  private static OptionalInt median(int[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? OptionalInt.empty() : OptionalInt.of(values[(count - 1) / 2]);
  }

  private static int collect(int[] exponents, int count, double bound, int shift) {
    if (bound == 0 || Double.isInfinite(bound)) {
      return count;
    }
    exponents[count] = Math.getExponent(bound) + shift;
    return count + 1;
  }

  private int largestCostExponent(Problem problem) {
    LinearProgram program = problem.linear();
    QuadraticProgram curved = problem.curved();
    int largest = Integer.MIN_VALUE;
    for (int i = 0; curved != null && i < variableShift.length; i++) {
      if (curved.hessian(i, i) != 0) {
        largest = Math.max(largest, Math.getExponent(curved.hessian(i, i)) + 2 * variableShift[i]);
      }
    }
    for (int i = 0; i < variableShift.length; i++) {
      if (program.cost(i) != 0) {
        largest = Math.max(largest, Math.getExponent(program.cost(i)) + variableShift[i]);
      }
    }
    return largest == Integer.MIN_VALUE ? 0 : largest;
  }

  private LinearProgram apply(LinearProgram program) {
    int n = program.variables();
    double[] cost = new double[n];
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int i = 0; i < n; i++) {
      cost[i] = shift(program.cost(i), variableShift[i] + costShift);
      lower[i] = bound(program.lower(i), -variableShift[i]);
      upper[i] = bound(program.upper(i), -variableShift[i]);
    }
    SparseRows matrix = program.matrix();
    double[] coefficient = matrix.coefficient().clone();
    for (int row = 0; row < program.rows(); row++) {
      for (int e = matrix.start()[row]; e < matrix.start()[row + 1]; e++) {
        coefficient[e] = shift(coefficient[e], rowShift[row] + variableShift[matrix.variable()[e]]);
      }
    }
    return new LinearProgram(
        program.maximizes(),
        cost,
        lower,
        upper,
        new SparseRows(matrix.start(), matrix.variable(), coefficient),
        scaleRows(program.rows(), program::rowLower),
        scaleRows(program.rows(), program::rowUpper));
  }

  private double[] scaleRows(int rows, IntToDoubleFunction bound) {
    double[] bounds = new double[rows];
    for (int row = 0; row < bounds.length; row++) {
      bounds[row] = bound(bound.applyAsDouble(row), rowShift[row]);
    }
    return bounds;
  }

  /**
   * Scales a bound. One that is below rounding beside the typical bound, and in the user's units
   * too, was a zero that came out of a sum.
   */
  private static double bound(double value, int exponent) {
    double scaled = shift(value, exponent);
    return Math.abs(scaled) < 1e-15 && Math.abs(value) < 1e-12 ? 0 : scaled;
  }

  /** The same as {@link Math#scalb}, with a short path for the usual exponents. */
  private static double shift(double value, int exponent) {
    return Math.abs(exponent) < Double.MAX_EXPONENT
        ? value * Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52)
        : Math.scalb(value, exponent);
  }

  Problem scaled() {
    return scaled;
  }

  private QuadraticProgram apply(QuadraticProgram program, LinearProgram linear) {
    double[][] hessian = new double[variableShift.length][variableShift.length];
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j < hessian.length; j++) {
        hessian[i][j] =
            shift(program.hessian(i, j), variableShift[i] + variableShift[j] + costShift);
      }
    }
    return new QuadraticProgram(linear, hessian);
  }

  /** Scales a program that differs from the first only in its rows' bounds. */
  Problem scaleVariant(LinearProgram variant) {
    return new Problem(
        scaled
            .linear()
            .withRowBounds(
                scaleRows(variant.rows(), variant::rowLower),
                scaleRows(variant.rows(), variant::rowUpper)));
  }

  /** Returns a scaled program's optimum in the original units, and exactly within its bounds. */
  Solution unscale(Solution solution) {
    double[] primal = solution.primal();
    for (int i = 0; i < primal.length; i++) {
      double inside =
          Math.max(scaled.linear().lower(i), Math.min(scaled.linear().upper(i), primal[i]));
      primal[i] = shift(inside, variableShift[i]);
    }
    double[] duals = solution.duals();
    for (int row = 0; row < duals.length; row++) {
      duals[row] = shift(duals[row], rowShift[row] - costShift);
    }
    return Solution.optimal(shift(solution.objective(), -costShift), primal, duals);
  }
}
