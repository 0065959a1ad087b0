package org.partid.projection;

import java.util.List;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.projection.internal.ProfileJob;

/**
 * Bugni, Canay and Shi's (2017) test of one target's value, inverted. With t the studentized
 * moments and S the sum of their squared positive parts, the statistic at a value s is the least
 * S(t) over the parameters at which the target is s. Each draw takes the smaller of
 *
 * <pre>
 * S(G + phi), at the sample's minimizers, with hard moment selection phi
 * the least S(G + t / kappa), over all the parameters at which the target is s</pre>
 *
 * <p>The second is a nonlinear program for each draw, so this is far slower than {@link
 * CalibratedProjection}. A test is of the target's value at the parameters given.
 */
public final class Profile extends ConfiguredMethod<Profile> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public Profile() {
    this(Configuration.DEFAULT);
  }

  private Profile(Configuration configuration) {
    super(configuration);
  }

  public static Profile withDefaults() {
    return new Profile();
  }

  @Override
  protected Profile copy(Configuration changed) {
    return new Profile(changed);
  }

  @Override
  public String name() {
    return "profile";
  }

  @Override
  public String description() {
    return "the profiled test of one target (Bugni, Canay and Shi)";
  }

  @Override
  public List<Option<?>> options() {
    return SearchOptions.withDraws(CommonOptions.KAPPA).stream()
        .filter(option -> !SearchOptions.ofCostlySearch().contains(option))
        .toList();
  }

  /** Sets the number of bootstrap draws; 1001 by default. */
  public Profile withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  /** Sets the divisor of the moments' slack; sqrt(ln n) by default. */
  public Profile withKappa(double kappa) {
    return with(CommonOptions.KAPPA, kappa);
  }

  @Override
  protected Procedure procedure(Model model) {
    return new ProfileJob(name(), model, configuration());
  }
}
