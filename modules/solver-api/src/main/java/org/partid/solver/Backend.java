package org.partid.solver;

import java.util.Optional;

/**
 * A solver plug-in. List the class in {@code META-INF/services/org.partid.solver.Backend}, and
 * implement one or more of {@link LpBackend}, {@link QpBackend}, {@link NlpBackend} and {@link
 * CostlyBackend}.
 *
 * <p>A back end is cheap to create, is safe to use from several threads, prints nothing, and gives
 * the same answer whenever it is given the same problem.
 */
public interface Backend {
  /** Returns the name by which users choose it. */
  String name();

  /** Returns what it is, in a few words. */
  String description();

  /** Returns why it cannot run on this machine, if it cannot. This may load native code. */
  default Optional<String> whyUnavailable() {
    return Optional.empty();
  }

  /**
   * Returns its rank, from 0 to 100, for a problem of a given size. {@link Solvers#AUTO} tries the
   * highest first.
   */
  default int preference(int variables, int constraints) {
    return 0;
  }

  /**
   * Returns the same back end with other settings, to try on an LP or QP after this one's answer is
   * refused. That one may have a successor in turn.
   */
  default Optional<Backend> withOtherSettings() {
    return Optional.empty();
  }
}
