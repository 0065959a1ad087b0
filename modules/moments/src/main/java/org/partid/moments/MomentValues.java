package org.partid.moments;

import java.util.OptionalInt;

/** The moments' sample means and standard deviations at one parameter value. */
public final class MomentValues {
  final double[] means;
  final double[] sds;
  final double[] stageErrors;
  final double[][] meanGradients;
  final double[][] sdGradients;

  MomentValues(int moments, int parameters, boolean gradients) {
    means = new double[moments];
    sds = new double[moments];
    stageErrors = new double[moments];
    meanGradients = new double[gradients ? moments : 0][parameters];
    sdGradients = new double[gradients ? moments : 0][parameters];
  }

  boolean hasGradients() {
    return meanGradients.length > 0;
  }

  public double mean(int moment) {
    return means[moment];
  }

  /** Returns the standard deviation, with divisor n. It is exactly 0 if the rows are all equal. */
  public double sd(int moment) {
    return sds[moment];
  }

  /**
   * Returns sqrt(n) times the error that a first stage gives the mean, in values from {@link
   * Model#evaluateForStudentizing}; and else 0.
   */
  public double firstStageError(int moment) {
    return stageErrors[moment];
  }

  /** Returns a derivative of the mean, if gradients were asked for. */
  public double meanDerivative(int moment, int parameter) {
    return meanGradients[moment][parameter];
  }

  /** Returns a derivative of the standard deviation, if gradients were asked for. */
  public double sdDerivative(int moment, int parameter) {
    return sdGradients[moment][parameter];
  }

  /** Returns the first moment with a value or derivative that is not finite, if there is one. */
  public OptionalInt firstUndefined() {
    for (int j = 0; j < means.length; j++) {
      double sum = means[j] + sds[j];
      for (int i = 0; hasGradients() && i < meanGradients[j].length; i++) {
        sum += meanGradients[j][i] + sdGradients[j][i];
      }
      if (!Double.isFinite(sum)) {
        return OptionalInt.of(j);
      }
    }
    return OptionalInt.empty();
  }
}
