package org.partid.solver;

import java.util.Arrays;

/**
 * The outcome of a linear program. Its numbers exist only when the status is {@link
 * Status#OPTIMAL}; asking for them otherwise throws {@link SolverException}.
 *
 * <p>A dual is the derivative of the optimal value with respect to the row's binding bound, whether
 * the program minimizes or maximizes. A reduced cost is the same for a variable's bound.
 */
public final class LpSolution {
  private static final double[] NONE = {};

  private final Status status;
  private final String message;
  private final double objective;
  private final double[] primal;
  private final double[] duals;

  private LpSolution(
      Status status, String message, double objective, double[] primal, double[] duals) {
    this.status = status;
    this.message = message;
    this.objective = objective;
    this.primal = primal;
    this.duals = duals;
  }

  /** Returns an optimum, with one primal value for each variable and one dual for each row. */
  public static LpSolution optimal(double objective, double[] primal, double[] duals) {
    return new LpSolution(Status.OPTIMAL, "optimal", objective, primal.clone(), duals.clone());
  }

  /** Returns an outcome that has no optimum. */
  public static LpSolution without(Status status, String message) {
    if (status == Status.OPTIMAL) {
      throw new IllegalArgumentException("an optimum needs its values");
    }
    return new LpSolution(status, message, Double.NaN, NONE, NONE);
  }

  public Status status() {
    return status;
  }

  /** Returns the reason for the status. */
  public String message() {
    return message;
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
    return duals.clone();
  }

  /** Returns {@code cost - A'duals}, for the program that was solved. */
  public double[] reducedCosts(LinearProgram program) {
    requireOptimal();
    double[] reduced = new double[program.variables()];
    Arrays.setAll(reduced, program::cost);
    for (int row = 0; row < program.rows(); row++) {
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        reduced[program.variableOf(e)] -= duals[row] * program.coefficient(e);
      }
    }
    return reduced;
  }

  private void requireOptimal() {
    if (status != Status.OPTIMAL) {
      throw new SolverException("a linear program has no optimum: " + message);
    }
  }
}
