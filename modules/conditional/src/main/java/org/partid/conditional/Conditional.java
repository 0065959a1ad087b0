package org.partid.conditional;

import java.util.List;
import java.util.function.Function;
import org.partid.conditional.internal.ConditionalJob;
import org.partid.conditional.internal.TestOptions;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Instruments;
import org.partid.moments.Model;

/**
 * Andrews and Shi's test of conditional moment inequalities and equalities, inverted. Each moment
 * is multiplied by each instrument g, and the statistic is
 *
 * <pre>
 * the weighted mean (CvM) or the largest (KS), over g, of S(sqrt(n) mean(g), Sigma(g) + floor Diag(Sigma(1)))
 * </pre>
 *
 * <p>The critical value is a quantile of the same statistic on simulated or resampled moments, with
 * those that are far from binding shifted away. An interval is a target's range over the accepted
 * values, so the intervals hold for all targets at once. One seed gives one result on any number of
 * threads.
 *
 * <pre>{@code
 * Interval interval = Conditional.withDefaults().withForm(Conditional.Form.KS).interval(model, "beta");
 * }</pre>
 */
public final class Conditional extends ConfiguredMethod<Conditional> {
  /** How the instruments are combined. */
  public enum Form {
    /** Cramér-von Mises: their weighted mean. */
    CVM,
    /** Kolmogorov-Smirnov: the largest. */
    KS
  }

  /** Where the critical value comes from. */
  public enum Critical {
    /** Gaussian draws, with moment selection. */
    GMS_ASYMPTOTIC,
    /** The bootstrap, with moment selection. */
    GMS_BOOTSTRAP,
    /** Gaussian draws, as if every moment were binding. */
    PLUG_IN_ASYMPTOTIC,
    /** The bootstrap, as if every moment were binding. */
    PLUG_IN_BOOTSTRAP,
    /** The statistic itself on subsamples, not recentred. */
    SUBSAMPLING
  }

  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public Conditional() {
    this(Configuration.DEFAULT);
  }

  private Conditional(Configuration configuration) {
    super(configuration);
  }

  public static Conditional withDefaults() {
    return new Conditional();
  }

  @Override
  protected Conditional copy(Configuration changed) {
    return new Conditional(changed);
  }

  @Override
  public String name() {
    return "conditional";
  }

  @Override
  public String description() {
    return "conditional moment inequalities (Andrews and Shi)";
  }

  @Override
  public List<Option<?>> options() {
    return TestOptions.all();
  }

  /** Sets the form; CvM by default. */
  public Conditional withForm(Form form) {
    return with(TestOptions.FORM, form);
  }

  /** Sets the function S; the largest violation by default. */
  public Conditional withCriterion(Criterion criterion) {
    return with(CommonOptions.FUNCTION, criterion);
  }

  /** Sets the critical value; Gaussian draws with moment selection by default. */
  public Conditional withCritical(Critical critical) {
    return with(TestOptions.CRITICAL, critical);
  }

  /** Sets the instruments; cubes by default. */
  public Conditional withInstruments(Instruments.Kind kind) {
    return with(CommonOptions.INSTRUMENTS, kind);
  }

  /** Sets the finest cubes, of side 1 / (2 r); r is 7 by default, or 3 with several variables. */
  public Conditional withCubes(int finest) {
    return with(CommonOptions.CUBES, finest);
  }

  /** Sets the number of draws; 1001 by default. */
  public Conditional withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  @Override
  protected Procedure procedure(Model model) {
    return new ConditionalJob(name(), model, configuration());
  }

  /**
   * Returns the test for any number of parameter values. What does not depend on them, such as the
   * resampled sums of moments that separate, is worked out once. Safe for several threads.
   */
  public Function<double[], TestResult> tester(Model model) {
    Procedure procedure = procedure(sampled(model));
    return at -> procedure.test(at, null);
  }
}
