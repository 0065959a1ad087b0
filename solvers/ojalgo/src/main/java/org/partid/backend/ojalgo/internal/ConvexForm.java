package org.partid.backend.ojalgo.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.internal.IterationCap;

/** States a quadratic program for ojAlgo. */
final class ConvexForm {
  private ConvexForm() {}

  static Solution solve(QuadraticProgram program, Tactic tactic, Limits limits) {
    LinearProgram linear = program.linearPart();
    int n = linear.variables();
    ConvexSolver.Builder builder = ConvexSolver.newBuilder(n);
    for (int i = 0; i < n; i++) {
      // The library subtracts its linear term.
      builder.objective(i, -linear.cost(i));
      for (int j = 0; j < n; j++) {
        builder.objective(i, j, program.hessian(i, j));
      }
      double[] unit = new double[n];
      unit[i] = 1;
      constrain(builder, linear.lower(i), unit, linear.upper(i));
    }
    for (int row = 0; row < linear.rows(); row++) {
      constrain(builder, linear.rowLower(row), linear.coefficients(row), linear.rowUpper(row));
    }
    var options = new Optimisation.Options();
    options.sparse = tactic == Tactic.ITERATIVE;
    options.experimental = tactic == Tactic.FIRST_ORDER;
    options.convex().extendedPrecision(tactic == Tactic.EXTENDED);
    IterationCap cap = Outcomes.impose(limits, linear, options);
    Optimisation.Result result = builder.build(options).solve();
    // Its multipliers belong to a Hessian that it may have patched, so exact ones are recovered.
    return result.getState().isOptimal()
        ? Solution.withoutDuals(IntStream.range(0, n).mapToDouble(result::doubleValue).toArray())
        : Outcomes.without(result.getState(), cap);
  }

  private static void constrain(
      ConvexSolver.Builder builder, double lower, double[] coefficients, double upper) {
    if (lower == upper) {
      builder.equality(upper, coefficients);
      return;
    }
    if (Double.isFinite(upper)) {
      builder.inequality(upper, coefficients);
    }
    if (Double.isFinite(lower)) {
      builder.inequality(-lower, Arrays.stream(coefficients).map(a -> -a).toArray());
    }
  }
}
