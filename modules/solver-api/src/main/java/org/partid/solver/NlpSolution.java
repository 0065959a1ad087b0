package org.partid.solver;

/**
 * Where a local search stopped. The point is a local minimum only when the status is {@link
 * Status#OPTIMAL}; otherwise it is of use as another search's start, and no more.
 */
public final class NlpSolution {
  private final Status status;
  private final String message;
  private final double[] point;
  private final double objective;

  /** Creates a solution; the message gives the reason for the status. */
  public NlpSolution(Status status, String message, double[] point, double objective) {
    this.status = status;
    this.message = message;
    this.point = point.clone();
    this.objective = objective;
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

  /** Returns the objective at the point. */
  public double objective() {
    return objective;
  }
}
