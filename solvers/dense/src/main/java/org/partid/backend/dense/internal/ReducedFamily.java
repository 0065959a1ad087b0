package org.partid.backend.dense.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Polytope;
import org.partid.solver.Solution;

/**
 * A calibration family made ready for the kernel. Equalities of the local set are substituted out,
 * variables and cuts that cannot matter are dropped, and each variable is scaled so that its
 * largest slope is 1. Values are in units of the family's {@link #size}. A row that is minus the
 * one before it, as in an equality, is folded into that one, which then has two sides.
 */
final class ReducedFamily {
  final int rows;

  /** The number of rows with two sides, which come first. */
  final int twoSided;

  final int draws;
  final int variables;

  /** A power of two near the draws' largest intercepts. */
  final double size;

  /** These alone are in the original units, since a copy would be costly. */
  final double[][] intercepts;

  final double[][] slopes;
  final double[] lower;
  final double[] upper;

  /** The local set's inequalities, each as {@code cut'x <= limit} with a limit of at least 0. */
  final double[][] cuts;

  final double[] limits;
  private final CalibrationFamily original;
  private final Substitution substitution;
  private final int[] sources;
  private final int[] kept;
  private final double[] unit;
  private final List<Cut> inequalities = new ArrayList<>();

  /** A side of a range, which is {@code factor} times its source. */
  private record Cut(double[] coefficients, double limit, double[] source, double factor) {}

  ReducedFamily(CalibrationFamily family) {
    original = family;
    draws = family.draws();
    int[] paired = new int[family.rows()];
    int[] single = new int[family.rows()];
    int pairs = 0;
    int singles = 0;
    for (int j = 0; j < family.rows(); j++) {
      if (j + 1 < family.rows() && family.opposesPrevious(j + 1)) {
        paired[pairs++] = j++;
      } else {
        single[singles++] = j;
      }
    }
    twoSided = pairs;
    rows = pairs + singles;
    sources = Arrays.copyOf(paired, rows);
    System.arraycopy(single, 0, sources, pairs, singles);
    size = typicalIntercept(family);
    substitution = new Substitution(family, sources, size);
    Polytope set = family.localSet();
    kept = new int[set.dimension()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      kept[count] = i;
      count += substitution.remains(i) ? 1 : 0;
    }
    variables = count;
    unit = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    for (int k = 0; k < variables; k++) {
      unit[k] = substitution.unit(kept[k]);
      lower[k] = set.lower(kept[k]) / unit[k];
      upper[k] = set.upper(kept[k]) / unit[k];
    }
    intercepts = new double[rows][];
    slopes = new double[rows][];
    for (int j = 0; j < rows; j++) {
      intercepts[j] = family.intercepts(sources[j]);
      slopes[j] = rescale(substitution.slopes[j], 1 / size);
    }
    for (Substitution.Range range : substitution.ranges) {
      addCut(range.coefficients(), 1, range.upper());
      addCut(range.coefficients(), -1, -range.lower());
    }
    cuts = new double[inequalities.size()][];
    limits = new double[cuts.length];
    for (int c = 0; c < cuts.length; c++) {
      cuts[c] = inequalities.get(c).coefficients;
      limits[c] = inequalities.get(c).limit;
    }
  }

  /** Takes the median over a few draws, since a failed draw's intercepts are huge. */
  private static double typicalIntercept(CalibrationFamily family) {
    double[] sample = new double[Math.min(5, family.draws())];
    Arrays.fill(sample, Double.NEGATIVE_INFINITY);
    for (int j = 0; j < family.rows(); j++) {
      for (int draw = 0; draw < sample.length; draw++) {
        sample[draw] = Math.max(sample[draw], family.intercepts(j)[draw]);
      }
    }
    Arrays.setAll(sample, draw -> Math.abs(sample[draw]));
    Arrays.sort(sample);
    double median = sample[sample.length / 2];
    return median < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(median));
  }

  private double[] rescale(double[] row, double factor) {
    double[] scaled = new double[variables];
    for (int k = 0; k < variables; k++) {
      scaled[k] = factor * row[kept[k]] * unit[k];
    }
    return scaled;
  }

  private void addCut(double[] source, double sign, double limit) {
    double reach = 0;
    double largest = 0;
    for (int k = 0; k < variables; k++) {
      double coefficient = sign * source[kept[k]] * unit[k];
      reach += coefficient * (coefficient > 0 ? upper[k] : lower[k]);
      largest = Math.max(largest, Math.abs(coefficient));
    }
    if (reach > Math.max(limit, 0)) {
      double factor = sign / largest;
      inequalities.add(
          new Cut(rescale(source, factor), Math.max(limit, 0) / largest, source, factor));
    }
  }

  /**
   * Restates a draw's optimum as that of {@link CalibrationFamily#lower}.
   *
   * @param point the variables first, and the level last
   * @param weights for each row and then each cut; negative on a row's other side
   */
  Solution restate(double[] point, double[] weights) {
    int n = kept.length;
    double[] primal = new double[n + 1];
    for (int k = 0; k < variables; k++) {
      primal[kept[k]] = point[k] * unit[k];
    }
    substitution.complete(primal);
    primal[n] = size * point[point.length - 1];
    double[] duals = new double[original.rows() + original.localSet().rows()];
    for (int j = 0; j < weights.length; j++) {
      double[] source = j < rows ? substitution.slopes[j] : inequalities.get(j - rows).source;
      double weight = weights[j] * (j < rows ? 1 : size * inequalities.get(j - rows).factor);
      if (j < rows) {
        duals[sources[j] + (weight < 0 ? 1 : 0)] = -Math.abs(weight);
      }
      for (int r = n; r < source.length; r++) {
        duals[original.rows() + r - n] -= weight * source[r];
      }
    }
    return Solution.optimal(primal[n], primal, duals);
  }
}
