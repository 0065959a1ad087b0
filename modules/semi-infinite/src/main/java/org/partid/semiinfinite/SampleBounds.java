package org.partid.semiinfinite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.semiinfinite.internal.BoundsJob;
import org.partid.semiinfinite.internal.PenaltyOptions;
import org.partid.solver.Solvers;

/**
 * The least and greatest value of each target over the parameter values that meet every condition
 * exactly in the sample. They are estimates with no allowance for sampling error. Linear models are
 * solved exactly; others by local searches from many starts.
 *
 * <pre>{@code
 * Interval bounds = SampleBounds.withDefaults().withOptions(model.options()).bounds(model, "beta");
 * }</pre>
 */
public final class SampleBounds {
  private final Options options;
  private final Solvers solvers;

  private SampleBounds(Options options, Solvers solvers) {
    this.options = options;
    this.solvers = solvers;
  }

  public static SampleBounds withDefaults() {
    return new SampleBounds(Options.none(), Solvers.withDefaults());
  }

  /** Returns the options that it reads: those that say what the rows are, and who solves them. */
  public static List<Option<?>> options() {
    Stream<Option<?>> own =
        Stream.of(
            CommonOptions.INSTRUMENTS,
            CommonOptions.CUBES,
            CommonOptions.BOXES,
            CommonOptions.SEED,
            PenaltyOptions.DIVISIONS,
            SamplingOptions.WEIGHTS,
            SamplingOptions.CLUSTER,
            SamplingOptions.SIMULATIONS,
            SamplingOptions.DECIMAL_MARK,
            SamplingOptions.HEADER_LINE,
            SamplingOptions.SHEET);
    return Stream.concat(own, SolverOptions.all().stream()).toList();
  }

  /** Returns the names of the options that it ignores, since they tune a method of inference. */
  public static Set<String> ignoredOptions() {
    Set<String> names = new TreeSet<>(Methods.options().keySet());
    names.add(Methods.OPTION);
    options().forEach(option -> names.remove(option.name()));
    return names;
  }

  /**
   * Sets options by name, as a model file or flags do.
   *
   * @throws ModelException if an option is unknown, or its value is not valid
   */
  public SampleBounds withOptions(Map<String, Setting> settings) {
    Map<String, Setting> read = new LinkedHashMap<>(settings);
    read.keySet().removeAll(ignoredOptions());
    return new SampleBounds(options.with("bounds", options(), read), solvers);
  }

  /** Sets the instruments of conditional means; cubes by default. */
  public SampleBounds withInstruments(Instruments.Kind kind) {
    return withOptions(CommonOptions.INSTRUMENTS.setTo(kind, getClass().getSimpleName()));
  }

  /** Chooses the back ends. Any of the {@link SolverOptions} that is set takes precedence. */
  public SampleBounds withSolvers(Solvers chosen) {
    return new SampleBounds(options, chosen);
  }

  /** Returns the bounds on the target or parameter with a name. */
  public Interval bounds(Model model, String target) {
    return bounds(model, List.of(model.target(target))).intervals().get(0);
  }

  /**
   * Returns the bounds on each target.
   *
   * @throws ModelException if a constraint or a target jumps in the parameters, or a moment is
   *     undefined
   */
  public Intervals bounds(Model model, List<Target> targets) {
    Model sampled = SamplingOptions.apply(model, options);
    return new BoundsJob(sampled, options, solvers)
        .bounds(targets.stream().map(sampled::target).toList());
  }
}
