package org.partid.backend.dense.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Polytope;

/**
 * A calibration family made ready for the kernel. Equalities of the local set are substituted out,
 * variables and cuts that cannot matter are dropped, and each variable is scaled so that its
 * largest slope is 1. The draws' values are unchanged.
 */
final class ReducedFamily {
  /** What is left of a coefficient after a cancellation this complete is rounding. */
  private static final double CANCELLED = 1e-14;

  final int rows;
  final int draws;
  final int variables;
  final double[][] intercepts;
  final double[][] slopes;
  final double[] lower;
  final double[] upper;

  /** The local set's inequalities, each as {@code cut'x <= limit} with a limit of at least 0. */
  final double[][] cuts;

  final double[] limits;

  private record Range(double lower, double[] coefficients, double upper) {}

  ReducedFamily(CalibrationFamily family) {
    rows = family.rows();
    draws = family.draws();
    Polytope set = family.localSet();
    intercepts = new double[rows][];
    double[][] full = new double[rows][set.dimension()];
    for (int j = 0; j < rows; j++) {
      intercepts[j] = family.intercepts(j);
      for (int i = 0; i < set.dimension(); i++) {
        full[j][i] = family.slope(j, i);
      }
    }
    boolean[] gone = new boolean[set.dimension()];
    List<Range> ranges = substituteEqualities(set, full, gone);
    int[] kept = IntStream.range(0, gone.length).filter(i -> !gone[i]).toArray();
    variables = kept.length;
    double[] unit = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    for (int k = 0; k < variables; k++) {
      double largest = largestSlope(full, kept[k]);
      double width = set.width(kept[k]);
      unit[k] = largest * width > 1 ? 1 / largest : width;
      lower[k] = set.lower(kept[k]) / unit[k];
      upper[k] = set.upper(kept[k]) / unit[k];
    }
    slopes = new double[rows][];
    Arrays.setAll(slopes, j -> rescale(full[j], kept, unit, 1));
    List<Range> oneSided = new ArrayList<>();
    for (Range range : ranges) {
      addCut(oneSided, rescale(range.coefficients, kept, unit, 1), range.upper);
      addCut(oneSided, rescale(range.coefficients, kept, unit, -1), -range.lower);
    }
    cuts = oneSided.stream().map(Range::coefficients).toArray(double[][]::new);
    limits = oneSided.stream().mapToDouble(Range::upper).toArray();
  }

  /** Returns the inequalities that remain, with the bounds of the variables that are gone. */
  private static List<Range> substituteEqualities(Polytope set, double[][] full, boolean[] gone) {
    List<Range> ranges = new ArrayList<>();
    Deque<double[]> equalities = new ArrayDeque<>();
    for (int r = 0; r < set.rows(); r++) {
      if (set.rowLower(r) == set.rowUpper(r)) {
        equalities.add(set.coefficients(r));
      } else {
        ranges.add(new Range(set.rowLower(r), set.coefficients(r), set.rowUpper(r)));
      }
    }
    for (int i = 0; i < gone.length; i++) {
      gone[i] = set.width(i) == 0;
    }
    while (!equalities.isEmpty()) {
      double[] equality = equalities.remove();
      int pivot = choosePivot(equality, set, full, gone);
      if (pivot >= 0) {
        double[] itself = new double[gone.length];
        itself[pivot] = 1;
        ranges.add(new Range(set.lower(pivot), itself, set.upper(pivot)));
        gone[pivot] = true;
        Arrays.stream(full).forEach(row -> eliminate(row, equality, pivot));
        ranges.forEach(range -> eliminate(range.coefficients, equality, pivot));
        equalities.forEach(other -> eliminate(other, equality, pivot));
      }
    }
    return ranges;
  }

  /** Returns the variable with the largest coefficient in the units that it will be given. */
  private static int choosePivot(double[] equality, Polytope set, double[][] full, boolean[] gone) {
    int pivot = -1;
    double best = 0;
    for (int i = 0; i < gone.length; i++) {
      if (!gone[i] && equality[i] != 0) {
        double size = Math.abs(equality[i]) * Math.min(set.width(i), 1 / largestSlope(full, i));
        if (size > best) {
          best = size;
          pivot = i;
        }
      }
    }
    return pivot;
  }

  private static double largestSlope(double[][] full, int variable) {
    double largest = 0;
    for (double[] row : full) {
      largest = Math.max(largest, Math.abs(row[variable]));
    }
    return largest;
  }

  private static void eliminate(double[] row, double[] equality, int pivot) {
    double factor = row[pivot] / equality[pivot];
    for (int i = 0; i < row.length; i++) {
      double rest = row[i] - factor * equality[i];
      row[i] = Math.abs(rest) <= CANCELLED * Math.abs(row[i]) ? 0 : rest;
    }
  }

  private static double[] rescale(double[] row, int[] kept, double[] unit, double sign) {
    double[] scaled = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      scaled[k] = sign * row[kept[k]] * unit[k];
    }
    return scaled;
  }

  private void addCut(List<Range> list, double[] cut, double limit) {
    double reach = 0;
    double largest = 0;
    for (int k = 0; k < variables; k++) {
      reach += cut[k] * (cut[k] > 0 ? upper[k] : lower[k]);
      largest = Math.max(largest, Math.abs(cut[k]));
    }
    if (reach > Math.max(limit, 0)) {
      for (int k = 0; k < variables; k++) {
        cut[k] /= largest;
      }
      list.add(new Range(Double.NEGATIVE_INFINITY, cut, Math.max(limit, 0) / largest));
    }
  }
}
