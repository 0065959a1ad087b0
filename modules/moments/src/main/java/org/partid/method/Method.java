package org.partid.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.Target;

/**
 * A method of inference. It is immutable, and {@code with...} returns a changed copy. To add one,
 * list its class in {@code META-INF/services/org.partid.method.Method}.
 */
public interface Method {
  /** Returns the value of the option {@code method} that chooses it. */
  String name();

  /** Returns what it is, in a few words. */
  String description();

  /** Returns the options that it reads. */
  List<Option<?>> options();

  /**
   * Sets options by name, as a model file or flags do. Another method's option is ignored, with a
   * warning in each result.
   *
   * @throws ModelException if an option is unknown, or its value is not valid
   */
  Method withOptions(Map<String, Setting> settings);

  /** Reports the progress of {@link #intervals}. */
  Method withProgress(Progress progress);

  /**
   * Checks that it can give intervals for a model's targets, without searching.
   *
   * @return the options and back ends that would be in force, and the warnings so far
   * @throws ModelException with the reason, if it cannot
   */
  Provenance check(Model model, List<Target> targets);

  /**
   * Returns a confidence interval for each target.
   *
   * @throws ModelException if the method does not apply, or a moment is undefined
   * @throws org.partid.solver.SolverException if a back end fails before any search can start
   */
  Intervals intervals(Model model, List<Target> targets);

  /**
   * Returns the confidence set for one or two targets together, projected over the other
   * parameters.
   *
   * @param resolution the number of the finest steps across each target's range
   * @throws ModelException if the method does not apply, or inverts no test
   */
  ConfidenceSet set(Model model, List<Target> targets, int resolution);

  /**
   * Tests one parameter value.
   *
   * @param target the target for which to calibrate, where the method does; null for all parameters
   * @throws ModelException if the method does not apply, or the value is outside the space
   * @throws org.partid.solver.SolverException if a back end fails
   */
  TestResult test(Model model, double[] at, @Nullable Target target);

  /**
   * Returns the linear programs behind the critical value for a target, at one parameter value; or
   * nothing, if the method states none there.
   *
   * @throws ModelException if the method does not apply, or the value is outside the space
   */
  default Optional<LevelPrograms> levelPrograms(Model model, double[] at, Target target) {
    return Optional.empty();
  }
}
