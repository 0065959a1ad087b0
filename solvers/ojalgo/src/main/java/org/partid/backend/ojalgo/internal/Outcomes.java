package org.partid.backend.ojalgo.internal;

import org.ojalgo.optimisation.Optimisation;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/** Translates limits for ojAlgo, and its states for us. */
final class Outcomes {
  private Outcomes() {}

  /** Imposes the limits, and one of our own, since the library has no rule against cycling. */
  static void impose(Limits limits, LinearProgram program, Optimisation.Options options) {
    options.iterations_abort =
        Math.min(limits.iterations(), 1000 + 30 * (program.rows() + program.variables()));
    options.time_abort = (long) Math.ceil(1000 * limits.secondsLeft());
    options.time_suffice = Long.MAX_VALUE;
  }

  /** Returns the outcome for a state that is not optimal, whose values mean nothing. */
  static Solution without(Optimisation.State state) {
    Status status =
        switch (state) {
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case FAILED, INVALID -> Status.FAILED;
          default -> Status.LIMIT;
        };
    return Solution.without(status, "it ended in the state " + state);
  }
}
