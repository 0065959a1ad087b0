package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Vectors;

/**
 * Measures the error that a first stage passes on, with no resamples and no derivatives: it moves
 * the estimates by one standard error each way, along each of some uncorrelated directions. It sets
 * scales, and no critical value rests on it. Immutable.
 */
public final class FirstStageError {
  /**
   * A moment's standard deviation counts as at least this share of its error from the first stage.
   * So one that is the same in every row is not taken as certain, while its estimates are not.
   */
  public static final double LEAST_SHARE = 0.01;

  private final List<double[]> moves = new ArrayList<>();

  /** Takes each estimate's influence in each row of the first stage's sample. */
  FirstStageError(double[][] influences, Design design) {
    int count = influences.length;
    double[] sds = Arrays.stream(influences).mapToDouble(design::sd).toArray();
    double[][] correlations = new double[count][count];
    for (int k = 0; k < count; k++) {
      for (int l = 0; l <= k && sds[k] > 0; l++) {
        if (sds[l] > 0) {
          double[] sum = new double[design.rows()];
          Vectors.addMultiple(sum, 1 / sds[k], influences[k]);
          Vectors.addMultiple(sum, 1 / sds[l], influences[l]);
          correlations[k][l] = Math.pow(design.sd(sum), 2) / 2 - 1;
        }
      }
    }
    var factor = new Cholesky(correlations, 1e-13);
    for (int l = 0; l < count; l++) {
      double[] move = new double[count];
      for (int k = l; k < count; k++) {
        move[k] = factor.at(k, l) * sds[k] / Math.sqrt(design.units());
      }
      moves.add(move);
    }
  }

  /**
   * Returns the standard error of each of some functions of the estimates. A side on which one is
   * undefined is left out.
   *
   * @param all the main parameters, and then the estimates
   * @param here the functions' values there
   */
  public double[] of(UnaryOperator<double[]> functions, double[] all, double[] here) {
    double[] errors = new double[here.length];
    for (double[] move : moves) {
      double[] up = functions.apply(moved(all, 1, move));
      double[] down = functions.apply(moved(all, -1, move));
      for (int j = 0; j < errors.length; j++) {
        double rise = Double.isFinite(up[j]) ? up[j] - here[j] : down[j] - here[j];
        double fall = Double.isFinite(down[j]) ? down[j] - here[j] : rise;
        if (Double.isFinite(rise)) {
          errors[j] = Math.hypot(errors[j], Math.hypot(rise, fall) / Math.sqrt(2));
        }
      }
    }
    return errors;
  }

  private static double[] moved(double[] all, int way, double[] move) {
    double[] moved = all.clone();
    for (int k = 0; k < move.length; k++) {
      moved[all.length - move.length + k] += way * move[k];
    }
    return moved;
  }
}
