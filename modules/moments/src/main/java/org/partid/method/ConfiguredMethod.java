package org.partid.method;

import java.util.List;
import java.util.Map;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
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
   * @param solvers the back ends, before any of the {@link SolverOptions}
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

  /** Sets the number of threads; one for each core by default. */
  public final M withThreads(int threads) {
    return with(CommonOptions.THREADS, threads);
  }

  protected final M with(Option<?> option, Object value) {
    return withOptions(option.setTo(value, getClass().getSimpleName()));
  }

  /** Returns the interval for the target or parameter with a name. */
  public final Interval interval(Model model, String target) {
    return intervals(model, List.of(model.target(target))).intervals().get(0);
  }
}
