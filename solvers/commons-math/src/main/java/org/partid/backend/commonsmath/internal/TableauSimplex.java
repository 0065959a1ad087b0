package org.partid.backend.commonsmath.internal;

import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/** One run of the library's simplex, which reports all but an optimum by exceptions. */
final class TableauSimplex extends SimplexSolver {
  private static final double TOLERANCE = 1e-10;
  private static final int ULPS = 10;

  private final Limits limits;

  TableauSimplex(double leastPivot, Limits limits) {
    super(Math.max(TOLERANCE, leastPivot / 10), ULPS, leastPivot);
    this.limits = limits;
  }

  Solution solve(NonnegativeForm form) {
    LinearProgram program = form.program;
    // Dantzig's rule can cycle, so there is always a limit.
    int most = Math.min(limits.iterations(), 1000 + 20 * (program.rows() + program.variables()));
    try {
      double[] columns =
          optimize(
                  new MaxIter(most),
                  form.objective(),
                  new LinearConstraintSet(form.constraints()),
                  program.maximizes() ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                  new NonNegativeConstraint(true))
              .getPointRef();
      return Solution.withoutDuals(form.point(columns));
    } catch (NoFeasibleSolutionException e) {
      return Solution.without(Status.INFEASIBLE, "infeasible");
    } catch (UnboundedSolutionException e) {
      return Solution.without(Status.UNBOUNDED, "unbounded");
    } catch (TooManyIterationsException e) {
      return Solution.without(Status.LIMIT, "it stopped early");
    }
  }

  @Override
  protected void incrementIterationCount() {
    if (limits.expired()) {
      throw new TooManyIterationsException(getIterations());
    }
    super.incrementIterationCount();
  }
}
