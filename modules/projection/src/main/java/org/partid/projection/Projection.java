package org.partid.projection;

import java.util.List;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.projection.internal.Job;
import org.partid.projection.internal.Tuning;
import org.partid.solver.CostlySettings.Kernel;

/**
 * What the two methods of projection share. An interval is the range of a target over the parameter
 * values at which {@code max_j sqrt(n) mean_j / sd_j} is at most a critical level; the methods
 * differ in that level. One seed gives one result on any number of threads.
 *
 * @param <M> the method itself
 */
public abstract sealed class Projection<M extends Projection<M>> extends ConfiguredMethod<M>
    permits CalibratedProjection, PlainProjection {
  private final boolean calibrated;

  Projection(Configuration configuration, boolean calibrated) {
    super(configuration);
    this.calibrated = calibrated;
  }

  @Override
  public final List<Option<?>> options() {
    return Tuning.options(calibrated);
  }

  /** Sets the number of bootstrap draws; 1001 by default. */
  public final M withDraws(int draws) {
    return with(CommonOptions.DRAWS, draws);
  }

  /** Sets the moment selection function; hard by default. */
  public final M withMomentSelection(MomentSelection selection) {
    return with(Tuning.GMS, selection);
  }

  /** Sets the threshold of moment selection; sqrt(ln n) by default. */
  public final M withKappa(double kappa) {
    return with(CommonOptions.KAPPA, kappa);
  }

  /** Sets the kriging kernel of the search; Matérn by default. */
  public final M withKernel(Kernel kernel) {
    return with(SearchOptions.KERNEL, kernel);
  }

  /** Sets the share of the search's steps that draw a point uniformly; 0.05 by default. */
  public final M withExploration(double share) {
    return with(SearchOptions.EXPLORATION, share);
  }

  /** Sets the gain at which a search stops, as a share of the width; 0.002 by default. */
  public final M withTolerance(double tolerance) {
    return with(SearchOptions.TOLERANCE, tolerance);
  }

  /** Limits the critical levels that one search may compute; 10,000 by default. */
  public final M withEvaluations(int limit) {
    return with(SearchOptions.EVALUATIONS, limit);
  }

  @Override
  protected final Procedure procedure(Model model) {
    return new Job(name(), model, calibrated, configuration());
  }
}
