package org.partid.moments;

import java.util.function.UnaryOperator;

/** One set of resamples, which serves every parameter value. Safe for several threads. */
public interface Resampling {
  /**
   * Returns, in new arrays by moment and then by draw, the resample's mean minus the sample's; NaN
   * in a draw whose first stage has no estimate.
   */
  double[][] deviations(double[] parameters);

  /** Returns one draw's deviations, by moment, as a function of the parameters. */
  UnaryOperator<double[]> draw(int draw);
}
