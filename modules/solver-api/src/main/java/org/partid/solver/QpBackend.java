package org.partid.solver;

/** A back end for convex quadratic programs. {@link Solvers} scales and checks, as for an LP. */
public interface QpBackend extends Backend {
  /** Solves a program, under the contract of {@link LpBackend.Session#solve}. */
  Solution solve(QuadraticProgram program, Limits limits);
}
