package org.partid.solver.internal;

import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/**
 * An adapter's own limit on iterations, which guards against cycling.
 *
 * @param own the most that a sound run should need
 */
public record IterationCap(Limits limits, int own) {
  /** Returns a cap of so many iterations for each row and variable, and a thousand more. */
  public static IterationCap of(Limits limits, LinearProgram program, int each) {
    long size = (long) program.rows() + program.variables();
    return new IterationCap(limits, (int) Math.min(Integer.MAX_VALUE, 1000 + each * size));
  }

  /** Returns the limit to give the library. */
  public int iterations() {
    return Math.min(own, limits.iterations());
  }

  /**
   * Returns the outcome of a run that stopped early: a failure, unless the user's limits did it.
   */
  public Solution stopped() {
    return limits.iterations() > own && limits.secondsLeft() > 0.005 && !limits.expired()
        ? Solution.without(Status.FAILED, "it gave up, after more iterations than it should need")
        : Solution.without(Status.LIMIT, "it stopped early");
  }
}
