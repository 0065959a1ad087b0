package org.partid.cli.internal;

import org.partid.solver.Status;

/**
 * One back end's showing on a piece of work.
 *
 * @param value the answer, or NaN if there is none
 * @param residual the worst relative residual that the answer check saw
 * @param seconds the median time of a run, or NaN if none gave an answer
 * @param runs how many runs were timed; 0 if there was time only to warm up, and the last such run
 *     stands
 */
record Trial(
    String backend,
    Status status,
    String message,
    double value,
    double residual,
    double seconds,
    int runs) {
  static boolean isAnswer(Status status) {
    return status != Status.FAILED && status != Status.LIMIT;
  }

  boolean answered() {
    return isAnswer(status);
  }
}
