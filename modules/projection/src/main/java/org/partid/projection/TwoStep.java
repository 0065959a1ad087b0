package org.partid.projection;

import org.partid.method.internal.CommonOptions;

/**
 * The two-step bootstrap test. It keeps the moments above -2 times the quantile of {@code max_j
 * G_j} at 1 - beta, where G is the resampled, studentized moments. The critical value is the
 * quantile of the same maximum over those kept, at 1 - alpha + 2 beta, and at least 0.
 */
public final class TwoStep extends ManyMomentTest<TwoStep> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public TwoStep() {
    this(Configuration.DEFAULT);
  }

  private TwoStep(Configuration configuration) {
    super(configuration, true);
  }

  public static TwoStep withDefaults() {
    return new TwoStep();
  }

  /** Sets the number of bootstrap draws; 1001 by default. */
  public TwoStep withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  @Override
  public String name() {
    return "two-step";
  }

  @Override
  public String description() {
    return "the two-step bootstrap test for many moments (Chernozhukov, Chetverikov and Kato)";
  }

  @Override
  protected TwoStep copy(Configuration changed) {
    return new TwoStep(changed);
  }
}
