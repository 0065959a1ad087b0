package org.partid.solver;

/** A back end that searches globally, with few evaluations of a costly constraint. */
public interface CostlyBackend extends Backend {
  /**
   * Searches for the maximum. The level is evaluated only inside the domain, and an exception that
   * the problem's functions throw is passed on.
   *
   * @param solvers for any subproblems
   */
  CostlySolution solve(CostlyProblem problem, CostlySettings settings, Solvers solvers);
}
