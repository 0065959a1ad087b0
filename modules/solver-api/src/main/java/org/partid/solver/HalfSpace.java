package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One side of a row or of a variable's bounds, as {@code normal'x >= bound}.
 *
 * @param row the row, or -1 for a variable's bound
 * @param sign 1 for a lower bound, and -1 for an upper one, whose normal is negated
 */
record HalfSpace(SparseVector normal, double bound, int row, int sign) {
  /** A point of a scaled program that is further out than this is wrong, and not just inexact. */
  static final double NEAR = 1e-3;

  /** Returns every finite side of a program's rows and bounds. */
  static List<HalfSpace> of(LinearProgram program) {
    List<HalfSpace> all = new ArrayList<>();
    for (int i = 0; i < program.variables(); i++) {
      var unit = new SparseVector(new int[] {i}, new double[] {1});
      addSides(all, unit, program.lower(i), program.upper(i), -1);
    }
    for (int row = 0; row < program.rows(); row++) {
      addSides(all, program.row(row), program.rowLower(row), program.rowUpper(row), row);
    }
    return all;
  }

  private static void addSides(
      List<HalfSpace> all, SparseVector normal, double lower, double upper, int row) {
    if (Double.isFinite(lower)) {
      all.add(new HalfSpace(normal, lower, row, 1));
    }
    if (Double.isFinite(upper)) {
      double[] negated = new double[normal.value().length];
      Arrays.setAll(negated, k -> -normal.value()[k]);
      all.add(new HalfSpace(new SparseVector(normal.index(), negated), -upper, row, -1));
    }
  }

  /** Returns the most by which a point is outside any of some half-spaces, or 0. */
  static double worstViolation(List<HalfSpace> sides, double[] point) {
    return sides.stream().mapToDouble(side -> -side.slack(point)).reduce(0, Math::max);
  }

  double slack(double[] point) {
    return normal.dot(point) - bound;
  }
}
