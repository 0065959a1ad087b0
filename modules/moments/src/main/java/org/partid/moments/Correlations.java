package org.partid.moments;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Vectors;

/**
 * The correlations between a model's moments; from those of their data terms, where they separate.
 */
final class Correlations {
  private static final int MOST_TERMS = 250;

  private final MomentSet set;
  private final MomentRows.@Nullable Terms terms;
  private final double[][] ofTerms;

  Correlations(MomentSet set) {
    this.set = set;
    terms =
        set.moments.stream().allMatch(Moment::isSeparable)
            ? set.rows.terms().filter(found -> found.count() <= MOST_TERMS).orElse(null)
            : null;
    ofTerms =
        terms == null
            ? new double[0][]
            : products(
                IntStream.range(0, terms.count()).mapToObj(terms::values).toArray(double[][]::new));
  }

  /** Returns the covariances of some columns, which it overwrites. */
  private double[][] products(double[][] columns) {
    double[][] products = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = set.design.deviations(columns[j]);
      for (int l = 0; l <= j; l++) {
        products[j][l] = Vectors.dot(columns[j], columns[l]);
        products[l][j] = products[j][l];
      }
    }
    return products;
  }

  /** Returns the matrix; a moment with no variance is uncorrelated with the others. */
  double[][] at(double[] at) {
    double[] all = set.withEstimates(at);
    double[][] matrix = terms == null ? products(set.rows.values(all)) : combined(terms, all);
    double[] sds = new double[matrix.length];
    Arrays.setAll(sds, j -> Math.sqrt(matrix[j][j]));
    for (int j = 0; j < sds.length; j++) {
      for (int l = 0; l < sds.length; l++) {
        matrix[j][l] = j == l ? 1 : sds[j] > 0 && sds[l] > 0 ? matrix[j][l] / (sds[j] * sds[l]) : 0;
      }
    }
    return matrix;
  }

  private double[][] combined(MomentRows.Terms separated, double[] all) {
    double[][] factors = separated.factors(all);
    int[][] termsOf =
        IntStream.range(0, factors.length).mapToObj(separated::of).toArray(int[][]::new);
    double[][] matrix = new double[factors.length][factors.length];
    for (int j = 0; j < factors.length; j++) {
      double[] withTerms = new double[ofTerms.length];
      for (int k = 0; k < termsOf[j].length; k++) {
        Vectors.addMultiple(withTerms, factors[j][k], ofTerms[termsOf[j][k]]);
      }
      for (int l = 0; l <= j; l++) {
        for (int k = 0; k < termsOf[l].length; k++) {
          matrix[j][l] += factors[l][k] * withTerms[termsOf[l][k]];
        }
        matrix[l][j] = matrix[j][l];
      }
    }
    return matrix;
  }
}
