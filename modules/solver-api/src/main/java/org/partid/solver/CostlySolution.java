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

  /** Creates a solution; the message gives the reason for the status. */
  public CostlySolution(Status status, String message, double[] point, int evaluations) {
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
}
