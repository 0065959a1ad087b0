package org.partid.projection;

/**
 * The self-normalized test, which needs no draws. With k moments, {@code c(k, a) = z / sqrt(1 - z^2
 * / n)}, where z = qnorm(1 - a / k). It counts the k' moments above {@code -2 c(k, beta)}, and uses
 * {@code c(k', alpha - 2 beta)}, or 0 if there are none.
 */
public final class SelfNormalized extends ManyMomentTest<SelfNormalized> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public SelfNormalized() {
    this(Configuration.DEFAULT);
  }

  private SelfNormalized(Configuration configuration) {
    super(configuration, false);
  }

  public static SelfNormalized withDefaults() {
    return new SelfNormalized();
  }

  @Override
  public String name() {
    return "self-normalized";
  }

  @Override
  public String description() {
    return "the self-normalized test for many moments (Chernozhukov, Chetverikov and Kato)";
  }

  @Override
  protected SelfNormalized copy(Configuration changed) {
    return new SelfNormalized(changed);
  }
}
