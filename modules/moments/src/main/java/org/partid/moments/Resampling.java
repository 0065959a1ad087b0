package org.partid.moments;

/** One set of resamples, which serves every parameter value. Safe for several threads. */
@FunctionalInterface
public interface Resampling {
  /**
   * Returns, in new arrays by moment and then by draw, the resample's mean minus the sample's; NaN
   * in a draw whose first stage has no estimate.
   */
  double[][] deviations(double[] parameters);
}
