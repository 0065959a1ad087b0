package org.partid.backend.commonsmath.internal;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Commons Math takes no general constraints, so it minimizes an augmented Lagrangian, whose
 * multipliers are updated until the constraints hold.
 */
final class MultiplierMethod {
  private static final double LARGEST_PENALTY = 1e12;

  /** A point this many first steps away shows that the objective has no lower bound. */
  private static final double RUNAWAY = 1e15;

  private final NonlinearProgram program;
  private final NlpSettings settings;
  private final Solvers solvers;
  private final ScaledFunctions functions;
  private final AugmentedLagrangian lagrangian;
  private final double[] start;
  private double[] shares;
  private int iterations;

  MultiplierMethod(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    this.program = program;
    this.settings = settings;
    this.solvers = solvers;
    this.start = start;
    functions = new ScaledFunctions(program, start, settings);
    lagrangian = new AugmentedLagrangian(functions);
    shares = new double[start.length];
  }

  NlpSolution run() {
    if (!functions.isFiniteAtStart()) {
      return new NlpSolution(
          Status.FAILED,
          "a function or its gradient is not finite at the start",
          start,
          Double.NaN);
    }
    double tolerance = settings.objectiveTolerance() / functions.objectiveUnit();
    double lastChange = Double.POSITIVE_INFINITY;
    double lastObjective = Double.NaN;
    while (true) {
      try {
        minimize(tolerance / 100);
      } catch (MathIllegalStateException e) {
        return stop(Status.FAILED, "its line search failed (" + e.getMessage() + ")");
      }
      double[] point = functions.point(shares);
      double[] values = program.valuesAt(program.domain().nearest(point, solvers).orElse(start));
      boolean feasible = program.violation(values) <= settings.feasibilityTolerance();
      if (Arrays.stream(shares).anyMatch(share -> Math.abs(share) > RUNAWAY)) {
        return stop(feasible ? Status.UNBOUNDED : Status.FAILED, "the search ran away");
      }
      if (iterations >= settings.iterations()) {
        return stop(Status.LIMIT, "no convergence in " + settings.iterations() + " iterations");
      }
      AugmentedLagrangian.Update update = lagrangian.updateMultipliers(shares);
      if (feasible
          && update.gap() <= tolerance
          && Math.abs(values[0] - lastObjective) <= settings.objectiveTolerance()) {
        return stop(Status.OPTIMAL, "converged");
      }
      if (update.change() > lastChange / 10) {
        if (lagrangian.penalty() >= LARGEST_PENALTY) {
          return feasible
              ? stop(Status.LIMIT, "its multipliers had not settled at the largest penalty")
              : stop(Status.INFEASIBLE, "the violation is at a local minimum above zero");
        }
        lagrangian.raisePenalty();
      }
      lastChange = update.change();
      lastObjective = values[0];
    }
  }

  private void minimize(double tolerance) {
    ConvergenceChecker<PointValuePair> settled =
        (count, before, after) -> {
          double gain = before.getValue() - after.getValue();
          shares = gain >= 0 ? after.getPoint() : before.getPoint();
          return ++iterations >= settings.iterations()
              || !(gain > tolerance + 1e-15 * Math.abs(after.getValue()));
        };
    new NonLinearConjugateGradientOptimizer(
            Formula.POLAK_RIBIERE, settled, 1e-15, tolerance / 10, 1, lagrangian)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(lagrangian::value),
            new ObjectiveFunctionGradient(lagrangian::gradient),
            GoalType.MINIMIZE,
            new InitialGuess(shares));
  }

  private NlpSolution stop(Status status, String message) {
    double[] point = program.domain().clamp(functions.point(shares));
    return new NlpSolution(status, message, point, program.valuesAt(point)[0]);
  }
}
