package org.partid.solver;

import java.util.Optional;

/**
 * A solver plug-in. List the class in {@code META-INF/services/org.partid.solver.Backend}, and
 * implement one or more of {@link LpBackend}, {@link NlpBackend} and {@link CostlyBackend}.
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

  /** Returns its rank: where the user names none, the highest that is available is used. */
  default int preference() {
    return 0;
  }
}
