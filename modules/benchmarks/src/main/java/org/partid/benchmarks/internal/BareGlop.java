package org.partid.benchmarks.internal;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.LinearProgram;

/**
 * The baseline: GLOP's dual simplex without presolve or scaling, and one solver kept between draws.
 * Each draw sets its right-hand sides and reads one number; nothing is checked.
 */
final class BareGlop {
  private BareGlop() {}

  static double orderStatistic(CalibrationFamily family, int rank) {
    Loader.loadNativeLibraries();
    var solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    try {
      solver.setSolverSpecificParametersAsString(
          "use_dual_simplex:true use_preprocessing:false use_scaling:false");
      MPConstraint[] rows = load(solver, family.lower(0));
      double[] values = new double[family.draws()];
      for (int draw = 0; draw < values.length; draw++) {
        for (int j = 0; j < family.rows(); j++) {
          rows[j].setUb(-family.intercepts(j)[draw]);
        }
        if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
          throw new IllegalStateException("GLOP failed on draw " + draw);
        }
        values[draw] = solver.objective().value();
      }
      Arrays.sort(values);
      return values[rank - 1];
    } finally {
      solver.delete();
    }
  }

  private static MPConstraint[] load(MPSolver solver, LinearProgram program) {
    MPVariable[] x = new MPVariable[program.variables()];
    Arrays.setAll(x, i -> solver.makeNumVar(program.lower(i), program.upper(i), ""));
    solver.objective().setCoefficient(x[x.length - 1], 1);
    MPConstraint[] rows = new MPConstraint[program.rows()];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = solver.makeConstraint(program.rowLower(r), program.rowUpper(r));
      for (int e = program.firstEntry(r); e < program.firstEntry(r + 1); e++) {
        rows[r].setCoefficient(x[program.variableOf(e)], program.coefficient(e));
      }
    }
    return rows;
  }
}
