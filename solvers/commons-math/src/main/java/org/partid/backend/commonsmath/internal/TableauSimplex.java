package org.partid.backend.commonsmath.internal;

import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;
import org.partid.solver.internal.IterationCap;

/** One run of the library's simplex, which reports all but an optimum by exceptions. */
final class TableauSimplex extends SimplexSolver {
  private static final double TOLERANCE = 1e-10;
  private static final int ULPS = 10;

  private final Limits limits;

  TableauSimplex(double leastPivot, Limits limits) {
    super(Math.max(TOLERANCE, leastPivot / 10), ULPS, leastPivot);
    this.limits = limits;
  }

  Solution solve(NonnegativeForm form, PivotSelectionRule rule) {
    LinearProgram program = form.program;
    // Dantzig's rule can cycle, so there is always a limit.
    var cap = IterationCap.of(limits, program, form.attempt == 0 ? 15 : 3);
    try {
      double[] columns =
          optimize(
                  new MaxIter(cap.iterations()),
                  form.objective(),
                  rule,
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
      return cap.stopped();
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
