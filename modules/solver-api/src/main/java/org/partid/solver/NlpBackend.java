package org.partid.solver;

/** A back end that finds a local minimum of a nonlinear program. */
public interface NlpBackend extends Backend {
  /**
   * Searches from a start that lies in the program's domain. The functions are evaluated only
   * inside the domain's box, and an exception that they throw is passed on; that is also how a time
   * limit ends the search.
   *
   * @param solvers for any subproblems
   */
  NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers);

  /** Returns whether it takes only the programs that are {@link NonlinearProgram#convex}. */
  default boolean needsConvexity() {
    return false;
  }
}
