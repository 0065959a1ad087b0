package org.partid.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Sampling;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.solver.Solvers;

/**
 * A method with its options, back ends and listener. Each {@code with...} method returns a changed
 * copy, and throws {@link ModelException} if its value is not valid.
 *
 * @param <M> the method itself
 */
public abstract class ConfiguredMethod<M extends ConfiguredMethod<M>> implements Method {
  /**
   * What a method has been given.
   *
   * @param options the valid settings
   * @param solvers the back ends, before any option such as {@code lp}
   * @param progress the listener
   */
  public record Configuration(Options options, Solvers solvers, Progress progress) {
    /** No settings, {@code auto} for every problem, and no listener. */
    public static final Configuration DEFAULT =
        new Configuration(Options.none(), Solvers.withDefaults(), (stage, done, total) -> {});
  }

  private final Configuration configuration;

  protected ConfiguredMethod(Configuration configuration) {
    this.configuration = configuration;
  }

  protected abstract M copy(Configuration changed);

  protected final Configuration configuration() {
    return configuration;
  }

  /**
   * To take a model file's options, pass {@link Model#options}. Only those on its sampling design
   * are read otherwise.
   */
  @Override
  public final M withOptions(Map<String, Setting> settings) {
    Options merged = configuration.options.with(name(), options(), settings);
    return copy(new Configuration(merged, configuration.solvers, configuration.progress));
  }

  @Override
  public final M withProgress(Progress progress) {
    return copy(new Configuration(configuration.options, configuration.solvers, progress));
  }

  /** Chooses the back ends. An option such as {@code lp}, if it is set, takes precedence. */
  public final M withSolvers(Solvers solvers) {
    return copy(new Configuration(configuration.options, solvers, configuration.progress));
  }

  /** Sets the confidence level; 0.95 by default. */
  public final M withLevel(double level) {
    return with(CommonOptions.LEVEL, level);
  }

  /** Sets the number of threads; one for each core by default. */
  public final M withThreads(int threads) {
    return with(CommonOptions.THREADS, threads);
  }

  protected final M with(Option<?> option, Object value) {
    return withOptions(option.setTo(value, getClass().getSimpleName()));
  }

  /** Applies the method to a model that has its sampling options in force. */
  protected abstract Procedure procedure(Model model);

  /** Returns a model with this method's sampling options in force. */
  protected final Model sampled(Model model) {
    return SamplingOptions.apply(model, configuration.options);
  }

  private <R> R apply(
      Model given, List<Target> targets, BiFunction<Procedure, List<Target>, R> work) {
    Model model = sampled(given);
    return work.apply(procedure(model), targets.stream().map(model::target).toList());
  }

  @Override
  public final Provenance check(Model model, List<Target> targets) {
    return apply(model, targets, Procedure::check);
  }

  @Override
  public final Intervals intervals(Model model, List<Target> targets) {
    return apply(model, targets, Procedure::intervals);
  }

  @Override
  public final ConfidenceSet set(Model model, List<Target> targets, int resolution) {
    return apply(model, targets, (procedure, own) -> procedure.set(own, resolution));
  }

  @Override
  public final TestResult test(Model model, double[] at, @Nullable Target target) {
    return apply(
        model,
        target == null ? List.of() : List.of(target),
        (procedure, own) -> procedure.test(at, own.isEmpty() ? null : own.get(0)));
  }

  @Override
  public final Optional<LevelPrograms> levelPrograms(Model model, double[] at, Target target) {
    return apply(
        model, List.of(target), (procedure, own) -> procedure.levelPrograms(at, own.get(0)));
  }

  /** Sets the seed of the draws and of any search; 1 by default. */
  public final M withSeed(long seed) {
    return with(CommonOptions.SEED, seed);
  }

  /** Names the column of sampling weights; by default the model file's, if it names one. */
  public final M withWeights(String column) {
    return with(SamplingOptions.WEIGHTS, column);
  }

  /**
   * Names the column whose equal values mark a cluster; by default the model file's, if it names
   * one.
   */
  public final M withCluster(String column) {
    return with(SamplingOptions.CLUSTER, column);
  }

  /** Sets how resamples are drawn; by default as the model file says, or else by the bootstrap. */
  public final M withResampling(Sampling.Scheme scheme) {
    return with(SamplingOptions.RESAMPLING, scheme);
  }

  /** Sets the units in a block; by default as the model file says, or else their cube root. */
  public final M withBlockLength(int length) {
    return with(SamplingOptions.BLOCK_LENGTH, length);
  }

  /** Sets the draws of each simulated variable for each row; 20 by default. */
  public final M withSimulations(int count) {
    return with(SamplingOptions.SIMULATIONS, count);
  }

  /** Returns the interval for the target or parameter with a name. */
  public final Interval interval(Model model, String target) {
    return intervals(model, List.of(model.target(target))).intervals().get(0);
  }
}
