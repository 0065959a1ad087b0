package org.partid.solver;

/** A back end that finds a local minimum of a nonlinear program. */
public interface NlpBackend extends Backend {
  /**
   * Searches from a start that lies in the program's domain. The functions are evaluated only
   * inside the domain's box, and an exception that they throw is passed on.
   *
   * @param solvers for any subproblems
   */
  NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers);
}
