package org.partid.backend.ortools.internal;

import com.google.ortools.linearsolver.MPSolver;

/** What differs between the two solvers behind OR-Tools' one interface. */
enum Engine {
  GLOP {
    @Override
    MPSolver create() {
      return new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    }

    @Override
    void configure(MPSolver solver, Tactic tactic, int iterations) {
      solver.setSolverSpecificParametersAsString(
          ("use_dual_simplex:%b use_preprocessing:%b use_scaling:%2$b max_number_of_iterations:%s"
                  + " primal_feasibility_tolerance:%s dual_feasibility_tolerance:%4$s")
              .formatted(
                  tactic != Tactic.PRIMAL, tactic == Tactic.PRESOLVED, iterations, TOLERANCE));
    }
  },

  CLP {
    @Override
    MPSolver create() {
      return new MPSolver("", MPSolver.OptimizationProblemType.CLP_LINEAR_PROGRAMMING);
    }

    @Override
    void configure(MPSolver solver, Tactic tactic, int iterations) {
      // OR-Tools passes CLP nothing but the common parameters, and no limit on iterations.
    }
  };

  /** Programs come scaled, and are checked more tightly than the default tolerances allow for. */
  static final double TOLERANCE = 1e-10;

  abstract MPSolver create();

  abstract void configure(MPSolver solver, Tactic tactic, int iterations);
}
