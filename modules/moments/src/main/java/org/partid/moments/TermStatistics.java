package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.moments.internal.Vectors;

/**
 * What one separable moment needs of the data: its terms' means, and a triangular factor R of their
 * covariance. The standard deviation is then the length of {@code R w}, for parameter terms w. The
 * factor comes from Gram-Schmidt on the data, which loses half as many digits as the covariance.
 */
final class TermStatistics {
  final double[] means;
  final double[] sds;
  final double[][] factor;

  TermStatistics(List<double[]> terms, RowGroups groups) {
    double[] sizes = groups.sizes();
    int rows = groups.rows();
    int count = terms.size();
    means = new double[count];
    sds = new double[count];
    factor = new double[count][count];
    double[][] residuals = new double[count][sizes.length];
    for (int k = 0; k < count; k++) {
      double[] term = terms.get(k);
      double mean = mean(term, sizes, rows);
      Arrays.setAll(residuals[k], g -> (term[g] - mean) * Math.sqrt(sizes[g] / rows));
      if (!groups.design().isPlain()) {
        residuals[k] = groups.design().deviations(groups.byRow(term));
      }
      means[k] = mean;
      sds[k] = Math.sqrt(Vectors.dot(residuals[k], residuals[k]));
    }
    for (int k = 0; k < count; k++) {
      double length = Math.sqrt(Vectors.dot(residuals[k], residuals[k]));
      if (length > 1e-15 * sds[k]) {
        factor[k][k] = length;
        for (int later = k + 1; later < count; later++) {
          factor[k][later] = Vectors.dot(residuals[k], residuals[later]) / length;
          Vectors.addMultiple(residuals[later], -factor[k][later] / length, residuals[k]);
        }
      }
    }
  }

  /** Sums the distances from the first value, so that a constant term has exactly its value. */
  private static double mean(double[] term, double[] sizes, int rows) {
    double sum = 0;
    for (int g = 0; g < term.length; g++) {
      sum += sizes[g] * (term[g] - term[0]);
    }
    return term[0] + sum / rows;
  }

  boolean isFinite() {
    return Double.isFinite(Arrays.stream(means).sum() + Arrays.stream(sds).sum());
  }

  /** Returns whether some term varies by so small a part of its size that products lose it. */
  boolean isOffCentre() {
    return IntStream.range(0, sds.length)
        .anyMatch(k -> sds[k] > 0 && Math.abs(means[k]) > 300 * sds[k]);
  }
}
