package org.partid.semiinfinite;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Intervals;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.Sides;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Target;
import org.partid.semiinfinite.internal.PenalizedJob;
import org.partid.semiinfinite.internal.PenaltyOptions;
import org.partid.solver.PenalizedProgram;

/**
 * Flynn's penalized semi-infinite programs, for conditions that are linear in the parameters. Each
 * end is estimated by
 *
 * <pre>{@code
 * min or max t(theta)  subject to  a(u)'theta <= d(u) + z(u) (ln ln n)^(1/r) exp(-share(u) / epsilon)
 * }</pre>
 *
 * <p>with a row u for each cell of the conditioning variables, so that rows on few observations do
 * not bind. Its standard error comes from the primal and dual solutions, with no resampling, and
 * holds where they are unique; a warning says where they are not. The interval is Imbens and
 * Manski's, cut to the target's range over the parameter space.
 *
 * <pre>{@code
 * Interval interval = Penalized.withDefaults().withDivisions(3).interval(model, "schooling");
 * double error = interval.highest().flatMap(Interval.Point::estimate).orElseThrow().standardError();
 * }</pre>
 */
public final class Penalized extends ConfiguredMethod<Penalized> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public Penalized() {
    this(Configuration.DEFAULT);
  }

  private Penalized(Configuration configuration) {
    super(configuration);
  }

  @Override
  protected Penalized copy(Configuration changed) {
    return new Penalized(changed);
  }

  public static Penalized withDefaults() {
    return new Penalized();
  }

  @Override
  public String name() {
    return PenalizedJob.NAME;
  }

  @Override
  public String description() {
    return "penalized semi-infinite programs (Flynn)";
  }

  @Override
  public List<Option<?>> options() {
    Stream<Option<?>> own =
        Stream.of(
            CommonOptions.LEVEL,
            CommonOptions.SIDED,
            PenaltyOptions.DIVISIONS,
            PenaltyOptions.EPSILON,
            PenaltyOptions.R,
            CommonOptions.SEED,
            CommonOptions.THREADS);
    return Stream.of(own, SamplingOptions.all().stream(), SolverOptions.all().stream())
        .flatMap(part -> part)
        .toList();
  }

  /** Sets whether the level is the whole interval's, as by default, or each end's (section 4.3). */
  public Penalized withSides(Sides sides) {
    return with(CommonOptions.SIDED, sides);
  }

  /** Sets the most parts of a conditioning variable; floor(5 (n / 1000)^(1/3)) - 1 by default. */
  public Penalized withDivisions(int divisions) {
    return with(PenaltyOptions.DIVISIONS, divisions);
  }

  /** Fixes epsilon; by default section 7's rule chooses it for each end. */
  public Penalized withEpsilon(double epsilon) {
    return with(PenaltyOptions.EPSILON, epsilon);
  }

  /** Sets the penalty's rate r; 5 by default. */
  public Penalized withRate(double r) {
    return with(PenaltyOptions.R, r);
  }

  private PenalizedJob job(Model model, List<Target> targets) {
    return new PenalizedJob(model, targets, configuration().options(), configuration().solvers());
  }

  /** Returns a model's rows with their penalties, to solve on other back ends or for other ends. */
  public PenalizedProgram program(Model model) {
    return job(sampled(model), List.of()).program();
  }

  /** The method estimates bounds, so it refuses to test one value or to draw a set. */
  @Override
  protected Procedure procedure(Model model) {
    return new Procedure() {
      @Override
      public Provenance check(List<Target> targets) {
        return job(model, targets).provenance();
      }

      @Override
      public Intervals intervals(List<Target> targets) {
        return job(model, targets).intervals(configuration().progress());
      }

      @Override
      public ConfidenceSet set(List<Target> targets, int resolution) {
        throw new ModelException(
            model.source(),
            "the method `" + name() + "` inverts no test, so it has no set to draw",
            "Use `partid ci`, or another --method.");
      }

      @Override
      public TestResult test(double[] at, @Nullable Target target) {
        throw new ModelException(
            model.source(),
            "the method `" + name() + "` estimates bounds, and has no test of one parameter value",
            "See whether `partid ci` covers the value; or, for conditions on means, use --method"
                + " calibrated.");
      }
    };
  }
}
