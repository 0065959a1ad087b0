package org.partid.simulated;

import java.util.List;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.simulated.internal.SimulatedJob;
import org.partid.simulated.internal.SmoothedRoot;

/**
 * Kaido, Li and Rysman's regularized test (Algorithm 1). With z = mean / sd, the statistic is
 * sqrt(n) phi(z), where phi is one of Table 4's smooth functions:
 *
 * <pre>
 * max: mu ln(1 + sum_j exp(z_j / mu))     beta = ln(J + 1)
 * sum: mu sum_j ln(1 + exp(z_j / mu))     beta = J ln 2</pre>
 *
 * <p>Each resample draws the simulated variables anew and estimates any first stage again. The
 * critical value is sqrt(n) mu beta plus the quantile, but at least 0, of sqrt(n) (phi(z*) -
 * phi(centre)). The centre is the mean with many draws, over the sample's own standard deviation.
 *
 * <pre>{@code
 * Interval interval = Smoothed.withDefaults().withSimulations(5).interval(model, "theta");
 * }</pre>
 */
public final class Smoothed extends ConfiguredMethod<Smoothed> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public Smoothed() {
    this(Configuration.DEFAULT);
  }

  private Smoothed(Configuration configuration) {
    super(configuration);
  }

  public static Smoothed withDefaults() {
    return new Smoothed();
  }

  @Override
  protected Smoothed copy(Configuration changed) {
    return new Smoothed(changed);
  }

  @Override
  public String name() {
    return "smoothed";
  }

  @Override
  public String description() {
    return "the smoothed test for simulated or predicted moments (Kaido, Li and Rysman)";
  }

  @Override
  public List<Option<?>> options() {
    return SearchOptions.withDraws(
        SmoothedRoot.MU, CommonOptions.FUNCTION, SmoothedRoot.STUDENTIZE);
  }

  /** Sets the number of resamples; 1001 by default. */
  public Smoothed withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  /** Sets the degree of smoothing; 0.04 by default. */
  public Smoothed withMu(double mu) {
    return with(SmoothedRoot.MU, mu);
  }

  /** Sets the function that is smoothed: the largest violation, as by default, or their sum. */
  public Smoothed withCriterion(Criterion criterion) {
    return with(CommonOptions.FUNCTION, criterion);
  }

  /**
   * Says whether to divide by the standard deviations, as by default. If not, mu is in the moments'
   * units, and the maximum is {@code mu ln sum_j exp(mean_j / mu)}, with beta = ln J.
   */
  public Smoothed withStudentizing(boolean studentize) {
    return with(SmoothedRoot.STUDENTIZE, studentize);
  }

  @Override
  protected Procedure procedure(Model model) {
    return new SimulatedJob(name(), model, configuration(), SmoothedRoot::new);
  }
}
