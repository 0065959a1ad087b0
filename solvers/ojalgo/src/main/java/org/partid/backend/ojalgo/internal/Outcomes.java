package org.partid.backend.ojalgo.internal;

import org.ojalgo.optimisation.Optimisation;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;
import org.partid.solver.internal.IterationCap;

/** Translates limits for ojAlgo, and its states for us. */
final class Outcomes {
  private Outcomes() {}

  /** The library has no rule against cycling, so there is always a cap. */
  static IterationCap impose(Limits limits, LinearProgram program, Optimisation.Options options) {
    var cap = IterationCap.of(limits, program, 10);
    options.iterations_abort = cap.iterations();
    options.time_abort = (long) Math.ceil(1000 * limits.secondsLeft());
    options.time_suffice = Long.MAX_VALUE;
    return cap;
  }

  /** Returns the outcome for a state that is not optimal, whose values mean nothing. */
  static Solution without(Optimisation.State state, IterationCap cap) {
    String message = "it ended in the state " + state;
    return switch (state) {
      case INFEASIBLE -> Solution.without(Status.INFEASIBLE, message);
      case UNBOUNDED -> Solution.without(Status.UNBOUNDED, message);
      case FAILED, INVALID -> Solution.without(Status.FAILED, message);
      default -> cap.stopped();
    };
  }
}
