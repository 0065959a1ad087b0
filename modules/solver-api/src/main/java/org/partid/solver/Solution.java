package org.partid.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a linear or quadratic program. Its numbers exist only when the status is {@link
 * Status#OPTIMAL}; asking for them otherwise throws {@link SolverException}.
 *
 * <p>A dual is the derivative of the optimal value with respect to the row's binding bound, whether
 * the program minimizes or maximizes. A reduced cost is the same for a variable's bound. At a
 * degenerate optimum the value has a kink, and the duals are one of its subgradients.
 */
public final class Solution {
  private static final double[] NONE = {};

  private final Status status;
  private final String message;
  private final String backend;
  private final double objective;
  private final double[] primal;
  private final double @Nullable [] duals;

  private Solution(
      Status status,
      String message,
      String backend,
      double objective,
      double[] primal,
      double @Nullable [] duals) {
    this.status = status;
    this.message = message;
    this.backend = backend;
    this.objective = objective;
    this.primal = primal;
    this.duals = duals;
  }

  /** Returns an optimum, with one primal value for each variable and one dual for each row. */
  public static Solution optimal(double objective, double[] primal, double[] duals) {
    return new Solution(Status.OPTIMAL, "optimal", "", objective, primal.clone(), duals.clone());
  }

  /**
   * Returns an optimum from a library that gives no duals. {@link Solvers} recovers them, and moves
   * an interior point that is optimal to five digits onto its binding constraints.
   */
  public static Solution withoutDuals(double[] primal) {
    return new Solution(Status.OPTIMAL, "optimal", "", Double.NaN, primal.clone(), null);
  }

  /** Returns an outcome that has no optimum. */
  public static Solution without(Status status, String message) {
    if (status == Status.OPTIMAL) {
      throw new IllegalArgumentException("an optimum needs its values");
    }
    return new Solution(status, message, "", Double.NaN, NONE, NONE);
  }

  Solution from(String name, String newMessage) {
    return new Solution(status, newMessage, name, objective, primal, duals);
  }

  boolean hasDuals() {
    return duals != null;
  }

  public Status status() {
    return status;
  }

  /** Returns the reason for the status, and names any back end that {@code auto} passed over. */
  public String message() {
    return message;
  }

  /** Returns the name of the back end that {@link Solvers} took the outcome from. */
  public String backend() {
    return backend;
  }

  public double objective() {
    requireOptimal();
    return objective;
  }

  public double[] primal() {
    requireOptimal();
    return primal.clone();
  }

  public double[] duals() {
    requireOptimal();
    if (duals == null) {
      throw new IllegalStateException("only Solvers can recover the duals");
    }
    return duals.clone();
  }

  /** Returns {@code cost - A'duals}, for the program that was solved. */
  public double[] reducedCosts(LinearProgram program) {
    double[] cost = new double[program.variables()];
    Arrays.setAll(cost, program::cost);
    return lessDuals(cost, program);
  }

  /** Returns the objective's gradient minus {@code A'duals}, for the program that was solved. */
  public double[] reducedCosts(QuadraticProgram program) {
    return lessDuals(program.gradient(primal()), program.linearPart());
  }

  private double[] lessDuals(double[] gradient, LinearProgram program) {
    double[] multipliers = duals();
    for (int row = 0; row < program.rows(); row++) {
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        gradient[program.variableOf(e)] -= multipliers[row] * program.coefficient(e);
      }
    }
    return gradient;
  }

  private void requireOptimal() {
    if (status != Status.OPTIMAL) {
      throw new SolverException(
          status, status == Status.LIMIT ? message : "a program has no optimum: " + message);
    }
  }
}
