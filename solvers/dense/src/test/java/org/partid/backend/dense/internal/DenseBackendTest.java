package org.partid.backend.dense.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.partid.solver.LpBackend;
import org.partid.solver.Solvers;
import org.partid.solver.testkit.LpConformance;
import org.partid.solver.testkit.RandomProblems;

class DenseBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new DenseBackend();
  }

  @Test
  void autoTakesItForTallProgramsAndGlopForWideOnes() {
    var random = new SplittableRandom(1);
    Solvers auto = Solvers.withDefaults();
    assertEquals("dense", auto.solve(RandomProblems.tallProgram(random, 10, 900)).backend());
    assertEquals("glop", auto.solve(RandomProblems.tallProgram(random, 400, 5)).backend());
  }
}
