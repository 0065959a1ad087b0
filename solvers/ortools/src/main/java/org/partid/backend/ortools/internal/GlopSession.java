package org.partid.backend.ortools.internal;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSolution;
import org.partid.solver.Status;

/** One native solver, which keeps its basis between variants of a program. */
final class GlopSession implements LpBackend.Session {
  /**
   * Presolve would discard the basis, and report an unbounded program as infeasible. Programs come
   * already scaled, and are checked more tightly than GLOP's default tolerances allow for.
   */
  private static final String SETTINGS =
      "use_preprocessing:false use_scaling:false"
          + " primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-10"
          + " max_number_of_iterations:1000000";

  private final MPSolver solver =
      new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
  private final MPSolverParameters parameters = new MPSolverParameters();
  private final MPObjective objective = solver.objective();
  private final MPVariable[] variables;
  private final MPConstraint[] rows;

  GlopSession(LinearProgram program) {
    useDualSimplex(true);
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    variables = new MPVariable[program.variables()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = solver.makeNumVar(program.lower(i), program.upper(i), "");
      objective.setCoefficient(variables[i], program.cost(i));
    }
    objective.setOptimizationDirection(program.maximizes());
    rows = new MPConstraint[program.rows()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = solver.makeConstraint();
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        rows[row].setCoefficient(variables[program.variableOf(e)], program.coefficient(e));
      }
    }
  }

  @Override
  public LpSolution solve(LinearProgram variant) {
    for (int row = 0; row < rows.length; row++) {
      rows[row].setBounds(variant.rowLower(row), variant.rowUpper(row));
    }
    MPSolver.ResultStatus status = solver.solve(parameters);
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      // The dual method sometimes gives up on a nearly singular program that the primal one solves.
      solver.reset();
      useDualSimplex(false);
      status = solver.solve(parameters);
      useDualSimplex(true);
    }
    // Values are read at once and only at an optimum: otherwise they are zeros.
    return switch (status) {
      case OPTIMAL ->
          LpSolution.optimal(
              objective.value(),
              Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray(),
              Arrays.stream(rows).mapToDouble(MPConstraint::dualValue).toArray());
      case INFEASIBLE -> LpSolution.without(Status.INFEASIBLE, "infeasible");
      case UNBOUNDED -> LpSolution.without(Status.UNBOUNDED, "unbounded");
      case FEASIBLE, NOT_SOLVED -> LpSolution.without(Status.LIMIT, "it stopped early");
      default -> LpSolution.without(Status.FAILED, "it ended with status " + status);
    };
  }

  private void useDualSimplex(boolean dual) {
    solver.setSolverSpecificParametersAsString("use_dual_simplex:" + dual + " " + SETTINGS);
  }

  @Override
  public void close() {
    parameters.delete();
    solver.delete();
  }
}
