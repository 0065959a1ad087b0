package org.partid.solver;

/** A back end failed on a problem whose answer was needed, or reached one of the {@link Limits}. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  /** Creates the exception for a failure, with a message that a user can read. */
  public SolverException(String message) {
    this(Status.FAILED, message);
  }

  /** Creates the exception; any status but {@link Status#LIMIT} counts as a failure. */
  public SolverException(Status status, String message) {
    super(message);
    this.status = status == Status.LIMIT ? status : Status.FAILED;
  }

  /** Returns {@link Status#FAILED} or {@link Status#LIMIT}. */
  public Status status() {
    return status;
  }
}
