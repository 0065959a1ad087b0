package org.partid.projection;

import org.partid.method.Criterion;
import org.partid.method.internal.CommonOptions;

/**
 * The projection of Andrews and Soares's confidence set. The critical level at a parameter value is
 * the bootstrap quantile of {@code max_j (G_j + phi_j)}, but at least 0, where G is the resampled,
 * studentized moments and phi their selection. The intervals hold for all targets at once, and so
 * are conservative for each.
 */
public final class PlainProjection extends Projection<PlainProjection> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public PlainProjection() {
    this(Configuration.DEFAULT);
  }

  private PlainProjection(Configuration configuration) {
    super(configuration, false);
  }

  public static PlainProjection withDefaults() {
    return new PlainProjection();
  }

  /**
   * Sets the function: the largest moment, as by default; the sum of squares; or the QLR distance.
   */
  public PlainProjection withCriterion(Criterion criterion) {
    return with(CommonOptions.FUNCTION, criterion);
  }

  @Override
  public String name() {
    return "projection";
  }

  @Override
  public String description() {
    return "projection of Andrews and Soares's confidence set";
  }

  @Override
  protected PlainProjection copy(Configuration changed) {
    return new PlainProjection(changed);
  }
}
