package org.partid.projection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.method.CommonOptions;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.LevelPrograms;
import org.partid.method.Method;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.Progress;
import org.partid.method.Provenance;
import org.partid.method.SolverOptions;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.projection.internal.Job;
import org.partid.projection.internal.Tuning;
import org.partid.solver.CostlySettings.Kernel;
import org.partid.solver.Solvers;

/**
 * What the two methods of projection share. An interval is the range of a linear target over the
 * parameter values at which {@code max_j sqrt(n) mean_j / sd_j} is at most a critical level; the
 * methods differ in that level. One seed gives one result on any number of threads.
 *
 * <p>Each {@code with...} method throws {@link ModelException} if its value is not valid.
 *
 * @param <M> the method itself
 */
public abstract sealed class Projection<M extends Projection<M>> implements Method
    permits CalibratedProjection, PlainProjection {
  record Configuration(Options options, Solvers solvers, Progress progress) {
    static final Configuration DEFAULT =
        new Configuration(Options.none(), Solvers.withDefaults(), (stage, done, total) -> {});
  }

  private final Configuration configuration;
  private final boolean calibrated;

  Projection(Configuration configuration, boolean calibrated) {
    this.configuration = configuration;
    this.calibrated = calibrated;
  }

  abstract M copy(Configuration changed);

  @Override
  public final List<Option<?>> options() {
    return Tuning.options(calibrated);
  }

  /** To take a model file's options, pass {@link Model#options}; they are not read otherwise. */
  @Override
  public final M withOptions(Map<String, Setting> settings) {
    Options merged = configuration.options.with(name(), options(), settings);
    return copy(new Configuration(merged, configuration.solvers, configuration.progress));
  }

  @Override
  public final M withProgress(Progress progress) {
    return copy(new Configuration(configuration.options, configuration.solvers, progress));
  }

  /** Chooses the back ends. Any of the {@link SolverOptions} that is set takes precedence. */
  public final M withSolvers(Solvers solvers) {
    return copy(new Configuration(configuration.options, solvers, configuration.progress));
  }

  /** Sets the confidence level; 0.95 by default. */
  public final M withLevel(double level) {
    return with(CommonOptions.LEVEL, level);
  }

  /** Sets the number of bootstrap draws; 1001 by default. */
  public final M withDraws(int draws) {
    return with(Tuning.DRAWS, draws);
  }

  /** Sets the seed of the resamples and the search; 1 by default. */
  public final M withSeed(long seed) {
    return with(Tuning.SEED, seed);
  }

  /** Sets the moment selection function; hard by default. */
  public final M withMomentSelection(MomentSelection selection) {
    return with(Tuning.GMS, selection);
  }

  /** Sets the threshold of moment selection; sqrt(ln n) by default. */
  public final M withKappa(double kappa) {
    return with(Tuning.KAPPA, kappa);
  }

  /** Sets the kriging kernel of the search; Matérn by default. */
  public final M withKernel(Kernel kernel) {
    return with(Tuning.KERNEL, kernel);
  }

  /** Sets the share of the search's steps that draw a point uniformly; 0.05 by default. */
  public final M withExploration(double share) {
    return with(Tuning.EXPLORATION, share);
  }

  /** Sets the gain at which a search stops, as a share of the width; 0.002 by default. */
  public final M withTolerance(double tolerance) {
    return with(Tuning.TOLERANCE, tolerance);
  }

  /** Limits the critical levels that one search may compute; 10,000 by default. */
  public final M withEvaluations(int limit) {
    return with(Tuning.EVALUATIONS, limit);
  }

  /** Sets the number of threads; one for each core by default. */
  public final M withThreads(int threads) {
    return with(CommonOptions.THREADS, threads);
  }

  final M with(Option<?> option, Object value) {
    return withOptions(option.setTo(value, getClass().getSimpleName()));
  }

  /** Returns the interval for the target or parameter with a name. */
  public final Interval interval(Model model, String target) {
    return intervals(model, List.of(model.target(target))).intervals().get(0);
  }

  @Override
  public final Intervals intervals(Model model, List<Target> targets) {
    return job(model).intervals(targets, configuration.progress);
  }

  @Override
  public final TestResult test(Model model, double[] at, @Nullable Target target) {
    return job(model).test(at, target);
  }

  @Override
  public final Optional<LevelPrograms> levelPrograms(Model model, double[] at, Target target) {
    return job(model).levelPrograms(at, target);
  }

  @Override
  public final Provenance check(Model model, List<Target> targets) {
    return job(model).check(targets);
  }

  private Job job(Model model) {
    return new Job(model, calibrated, configuration.options, configuration.solvers);
  }
}
