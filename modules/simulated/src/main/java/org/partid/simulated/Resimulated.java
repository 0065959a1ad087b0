package org.partid.simulated;

import java.util.List;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.simulated.internal.SelectedMaximum;
import org.partid.simulated.internal.SimulatedJob;

/**
 * Kaido, Li and Rysman's corrected critical value (section 3.1). The statistic is {@code max_j
 * sqrt(n) mean_j / sd_j}. Each resample draws the simulated variables anew and estimates any first
 * stage again; the critical value is the quantile, but at least 0, of (50):
 *
 * <pre>max over the selected j of sqrt(n) ((mean*_j - centre_j) + (mean_j - centre_j)) / sd*_j
 * </pre>
 *
 * <p>The centre is the mean with many draws, so the second term is the sample's own simulation
 * noise. That noise counts twice, and with few draws the test is conservative. {@link Smoothed}
 * gives shorter intervals.
 */
public final class Resimulated extends ConfiguredMethod<Resimulated> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public Resimulated() {
    this(Configuration.DEFAULT);
  }

  private Resimulated(Configuration configuration) {
    super(configuration);
  }

  public static Resimulated withDefaults() {
    return new Resimulated();
  }

  @Override
  protected Resimulated copy(Configuration changed) {
    return new Resimulated(changed);
  }

  @Override
  public String name() {
    return "resimulated";
  }

  @Override
  public String description() {
    return "a bootstrap that simulates again in each resample (Kaido, Li and Rysman)";
  }

  @Override
  public List<Option<?>> options() {
    return SearchOptions.withDraws(CommonOptions.KAPPA);
  }

  /** Sets the number of resamples; 1001 by default. */
  public Resimulated withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  /** Sets the threshold of moment selection; sqrt(ln n) by default. */
  public Resimulated withKappa(double kappa) {
    return with(CommonOptions.KAPPA, kappa);
  }

  @Override
  protected Procedure procedure(Model model) {
    return new SimulatedJob(name(), model, configuration(), SelectedMaximum::new);
  }
}
