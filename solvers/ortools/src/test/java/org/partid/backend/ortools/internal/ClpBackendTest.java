package org.partid.backend.ortools.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.partid.solver.LpBackend;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.testkit.LpConformance;
import org.partid.solver.testkit.RandomProblems;

class ClpBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new ClpBackend();
  }

  /** CLP's dual method leaves this program's flat direction at its artificial bound of 1e10. */
  @Test
  void doesNotLoseDigitsOnAnArtificialBound() {
    var random = new SplittableRandom(115);
    var known =
        RandomProblems.scaledProgram(
            random, 2 + random.nextInt(14), 10 + random.nextInt(300), Status.OPTIMAL);
    assertEquals(
        known.value(),
        Solvers.withDefaults().withLp("clp").solve(known.program()).objective(),
        1e-9);
  }
}
