package org.partid.backend.ortools.internal;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.DoubleParam;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Status;
import org.partid.solver.internal.IterationCap;

/** One native solver, which keeps its basis between variants of a program. */
final class NativeSession implements LpBackend.Session {
  /** CLP's dual method boxes each variable far out, and may leave it there on a flat face. */
  private static final double FAKE_BOUND = 1e7;

  private final Engine engine;
  private final Tactic tactic;
  private final MPSolver solver;
  private final MPSolverParameters parameters = new MPSolverParameters();
  private final MPObjective objective;
  private final MPVariable[] variables;
  private final MPConstraint[] rows;
  private LinearProgram loaded;
  private int iterations;

  NativeSession(Engine engine, Tactic tactic, LinearProgram program) {
    this.engine = engine;
    this.tactic = tactic;
    loaded = program;
    solver = engine.create();
    objective = solver.objective();
    PresolveValues presolve =
        tactic == Tactic.PRESOLVED ? PresolveValues.PRESOLVE_ON : PresolveValues.PRESOLVE_OFF;
    LpAlgorithmValues method =
        tactic == Tactic.PRIMAL ? LpAlgorithmValues.PRIMAL : LpAlgorithmValues.DUAL;
    parameters.setIntegerParam(IntegerParam.PRESOLVE, presolve.swigValue());
    parameters.setIntegerParam(IntegerParam.LP_ALGORITHM, method.swigValue());
    if (engine == Engine.CLP) {
      parameters.setDoubleParam(DoubleParam.PRIMAL_TOLERANCE, Engine.TOLERANCE);
      parameters.setDoubleParam(DoubleParam.DUAL_TOLERANCE, Engine.TOLERANCE);
    }
    variables = new MPVariable[program.variables()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = solver.makeNumVar(program.lower(i), program.upper(i), "");
      objective.setCoefficient(variables[i], program.cost(i));
    }
    objective.setOptimizationDirection(program.maximizes());
    if (engine == Engine.CLP) {
      // CLP gives up on a program with no row that can bind, so it gets one that says 0 = 0.
      solver.makeConstraint(0, 0);
    }
    rows = new MPConstraint[program.rows()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = solver.makeConstraint(program.rowLower(row), program.rowUpper(row));
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        rows[row].setCoefficient(variables[program.variableOf(e)], program.coefficient(e));
      }
    }
  }

  @Override
  public Solution solve(LinearProgram variant, Limits limits) {
    for (int row = 0; row < rows.length; row++) {
      if (variant.rowLower(row) != loaded.rowLower(row)
          || variant.rowUpper(row) != loaded.rowUpper(row)) {
        rows[row].setBounds(variant.rowLower(row), variant.rowUpper(row));
      }
    }
    loaded = variant;
    var cap = IterationCap.of(limits, variant, 200);
    impose(limits, cap.iterations());
    MPSolver.ResultStatus status = solver.solve(parameters);
    if (limits.iterations() < Integer.MAX_VALUE && solver.iterations() > limits.iterations()) {
      return Solution.without(Status.LIMIT, "it needed more iterations");
    }
    // Values are read at once and only at an optimum: otherwise they are zeros.
    return switch (status) {
      case OPTIMAL -> optimum();
      case INFEASIBLE -> Solution.without(Status.INFEASIBLE, "infeasible");
      case UNBOUNDED -> Solution.without(Status.UNBOUNDED, "unbounded");
      case FEASIBLE, NOT_SOLVED -> cap.stopped();
      default ->
          Solution.without(
              limits.expired() ? Status.LIMIT : Status.FAILED, "it ended with status " + status);
    };
  }

  private void impose(Limits limits, int most) {
    if (most != iterations) {
      iterations = most;
      engine.configure(solver, tactic, most);
    }
    if (Double.isFinite(limits.secondsLeft())) {
      solver.setTimeLimit(1 + (long) (1000 * limits.secondsLeft()));
    }
  }

  private Solution optimum() {
    double[] primal = new double[variables.length];
    double[] duals = new double[rows.length];
    Arrays.setAll(primal, i -> variables[i].solutionValue());
    Arrays.setAll(duals, row -> rows[row].dualValue());
    if (engine == Engine.CLP
        && tactic == Tactic.DUAL
        && Arrays.stream(primal).anyMatch(value -> Math.abs(value) > FAKE_BOUND)) {
      return Solution.without(Status.FAILED, "its point may lie on a bound of its own making");
    }
    return Solution.optimal(objective.value(), primal, duals);
  }

  @Override
  public void close() {
    parameters.delete();
    solver.delete();
  }
}
