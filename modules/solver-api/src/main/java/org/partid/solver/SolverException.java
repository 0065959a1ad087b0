package org.partid.solver;

/** A back end failed on a problem whose answer was needed. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception, with a message that a user can read. */
  public SolverException(String message) {
    super(message);
  }
}
