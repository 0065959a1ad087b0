package org.partid.solver;

/**
 * Where a search on a costly-constraint problem stopped: at the best feasible point found or, if it
 * found none, at the point of least violation. {@link Status#OPTIMAL} and {@link Status#INFEASIBLE}
 * mean that the search converged.
 */
public final class CostlySolution {
  private final Status status;
  private final String message;
  private final double[] point;
  private final int evaluations;
  private final double[] history;

  /** Creates a solution; the message gives the reason for the status. */
  public CostlySolution(Status status, String message, double[] point, int evaluations) {
    this(status, message, point, evaluations, new double[0]);
  }

  private CostlySolution(
      Status status, String message, double[] point, int evaluations, double[] history) {
    this.history = history;
    this.status = status;
    this.message = message;
    this.point = point.clone();
    this.evaluations = evaluations;
  }

  public Status status() {
    return status;
  }

  public String message() {
    return message;
  }

  public double[] point() {
    return point.clone();
  }

  /** Returns how often the level was evaluated. */
  public int evaluations() {
    return evaluations;
  }

  /**
   * Returns the best feasible objective after each evaluation; minus infinity while there is none.
   * {@link Solvers} records it, whichever back end searches.
   */
  public double[] history() {
    return history.clone();
  }

  CostlySolution withHistory(double[] recorded) {
    return new CostlySolution(status, message, point, evaluations, recorded);
  }
}
