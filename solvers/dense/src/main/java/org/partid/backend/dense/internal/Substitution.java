package org.partid.backend.dense.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Polytope;

/**
 * A family's slopes and local set, with the set's equalities substituted out. After its
 * coefficients, each vector says how much of each of the set's rows went into it, which turns the
 * duals of what remains into those of the original rows.
 */
final class Substitution {
  /** What is left of a coefficient after a cancellation this complete is rounding. */
  private static final double CANCELLED = 1e-14;

  private static final double[] STAYS = {};

  final double[][] slopes;

  /** The inequalities that remain, with the bounds of the variables that are gone. */
  final List<Range> ranges = new ArrayList<>();

  /** Each variable as a combination of those that remain; nothing for one that remains. */
  private final double[][] formulas;

  private final Polytope set;
  private final double size;

  record Range(double lower, double[] coefficients, double upper) {}

  /** Takes the rows of the family that are needed, and the size of its values. */
  Substitution(CalibrationFamily family, int[] rows, double size) {
    this.size = size;
    set = family.localSet();
    int n = set.dimension();
    slopes = new double[rows.length][n + set.rows()];
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < n; i++) {
        slopes[j][i] = family.slope(rows[j], i);
      }
    }
    formulas = new double[n][];
    for (int i = 0; i < n; i++) {
      formulas[i] = set.width(i) == 0 ? new double[n] : STAYS;
    }
    List<double[]> equalities = new ArrayList<>();
    for (int r = 0; r < set.rows(); r++) {
      double[] row = Arrays.copyOf(set.coefficients(r), n + set.rows());
      row[n + r] = 1;
      if (set.rowLower(r) == set.rowUpper(r)) {
        equalities.add(row);
      } else {
        ranges.add(new Range(set.rowLower(r), row, set.rowUpper(r)));
      }
    }
    while (!equalities.isEmpty()) {
      substitute(equalities.remove(0), equalities);
    }
  }

  boolean remains(int variable) {
    return formulas[variable].length == 0;
  }

  private void substitute(double[] equality, List<double[]> others) {
    int pivot = choosePivot(equality);
    if (pivot < 0) {
      return;
    }
    formulas[pivot] = new double[equality.length];
    formulas[pivot][pivot] = 1;
    ranges.add(new Range(set.lower(pivot), formulas[pivot], set.upper(pivot)));
    for (double[] row : slopes) {
      eliminate(row, equality, pivot);
    }
    ranges.forEach(range -> eliminate(range.coefficients, equality, pivot));
    others.forEach(other -> eliminate(other, equality, pivot));
  }

  /** Returns the variable with the largest coefficient in the units that it will be given. */
  private int choosePivot(double[] equality) {
    int pivot = -1;
    double best = 0;
    for (int i = 0; i < formulas.length; i++) {
      if (remains(i) && equality[i] != 0) {
        double coefficient = Math.abs(equality[i]) * unit(i);
        if (coefficient > best) {
          best = coefficient;
          pivot = i;
        }
      }
    }
    return pivot;
  }

  /**
   * Returns the move that changes some row by the size, or the variable's range if that is less.
   */
  double unit(int variable) {
    double largest = 0;
    for (double[] row : slopes) {
      largest = Math.max(largest, Math.abs(row[variable]));
    }
    return Math.min(set.width(variable), size / largest);
  }

  private static void eliminate(double[] row, double[] equality, int pivot) {
    double factor = row[pivot] / equality[pivot];
    for (int i = 0; i < row.length; i++) {
      double rest = row[i] - factor * equality[i];
      row[i] = Math.abs(rest) <= CANCELLED * Math.abs(row[i]) ? 0 : rest;
    }
  }

  /** Fills in the variables that are gone, which come as 0. */
  void complete(double[] point) {
    double[] given = point.clone();
    for (int i = 0; i < formulas.length; i++) {
      for (int k = 0; k < formulas.length && !remains(i); k++) {
        point[i] += formulas[i][k] * given[k];
      }
    }
  }
}
