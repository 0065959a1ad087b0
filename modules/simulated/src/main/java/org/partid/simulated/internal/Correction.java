package org.partid.simulated.internal;

import java.util.OptionalDouble;
import org.partid.moments.Resimulation;

/**
 * What tells one corrected test from the other. A value is accepted if {@code excess(rows)} is at
 * most a quantile of the draws; both are on the scale of a t statistic. Safe for several threads.
 */
public interface Correction {
  /** Returns the sample's rows, positive where violated, and infinite where certain. */
  double[] rows(SampleRows sample);

  /** Returns whether the rows are divided by their standard deviations. */
  default boolean studentizes() {
    return true;
  }

  /** Returns about the standard error of each row. */
  default double[] scales(SampleRows sample) {
    return sample.scales();
  }

  /** Returns the statistic less any allowance for smoothing. It does not fall as a row rises. */
  double excess(double[] rows);

  /** Returns each draw's value, of which the quantile is taken; NaN where it has none. */
  double[] draws(SampleRows sample, Resimulation.Moments resampled);

  /** Returns what each draw could be if every moment were binding. */
  double[] ceilings(SampleRows sample, Resimulation.Moments resampled);

  /** Returns the allowance for smoothing, in the statistic's own units, if there is one. */
  OptionalDouble allowance();

  /** Returns the statistic as it is reported. */
  double statistic(double[] rows);

  /** Turns a quantile of the draws, or one of them, into a critical value as it is reported. */
  double criticalValue(double level);
}
