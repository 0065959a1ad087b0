package org.partid.projection;

import java.util.List;
import java.util.stream.Stream;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.projection.internal.ManyMomentJob;

/**
 * What the two tests of Chernozhukov, Chetverikov and Kato (2019) share. The statistic is {@code
 * max_j sqrt(n) mean_j / sd_j}. A first step at level beta = alpha / 50 drops the moments that are
 * far from binding, and a second takes the critical value from the rest. They hold with more
 * moments than observations. An interval is a target's range over the accepted values, so the
 * intervals hold for all targets at once.
 *
 * @param <M> the method itself
 */
public abstract sealed class ManyMomentTest<M extends ManyMomentTest<M>> extends ConfiguredMethod<M>
    permits SelfNormalized, TwoStep {
  private final boolean bootstraps;

  ManyMomentTest(Configuration configuration, boolean bootstraps) {
    super(configuration);
    this.bootstraps = bootstraps;
  }

  @Override
  public final List<Option<?>> options() {
    Stream<Option<?>> own = Stream.of(CommonOptions.LEVEL, CommonOptions.DRAWS, CommonOptions.SEED);
    return Stream.concat(
            own.filter(option -> bootstraps || option != CommonOptions.DRAWS),
            SearchOptions.all().stream())
        .toList();
  }

  @Override
  protected final Procedure procedure(Model model) {
    return new ManyMomentJob(name(), model, bootstraps, configuration());
  }
}
