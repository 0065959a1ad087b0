package org.partid.backend.dense.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solvers;
import org.partid.solver.testkit.LpConformance;
import org.partid.solver.testkit.RandomProblems;

class DenseBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new DenseBackend();
  }

  /** A step of a search, in which a slope of 2e-13 acts over a range of 2000. */
  @Test
  void doesNotLoseATinyReducedCostOnALongRange() {
    double inf = Double.POSITIVE_INFINITY;
    LinearProgram program =
        LinearProgram.minimize(0, 0, -1.7, -6.1e-5)
            .bounds(0, -3353, 2032)
            .bounds(1, -1024, 1024)
            .bounds(2, -0.001, 0.002)
            .bounds(3, -4, 4)
            .row(-inf, new double[] {-1.85, 4e-7, 0.0039, 0}, 0.016)
            .row(-inf, new double[] {1.85, 4e-7, 0.0039, 0}, 445)
            .row(-inf, new double[] {2.9e-8, -2, 0.00098, 0}, -6.8e-11)
            .row(-inf, new double[] {2.9e-8, 2, 0.00098, 0}, 111)
            .row(-inf, new double[] {0, 0.287, 0, 1.08}, -1.08)
            .build();
    Solvers solvers = Solvers.withDefaults();
    assertEquals(
        solvers.withLp("glop").solve(program).objective(),
        solvers.withLp("dense").solve(program).objective(),
        1e-12);
  }

  @Test
  void autoTakesItForTallProgramsAndGlopForWideOnes() {
    var random = new SplittableRandom(1);
    Solvers auto = Solvers.withDefaults();
    assertEquals("dense", auto.solve(RandomProblems.tallProgram(random, 10, 900)).backend());
    assertEquals("glop", auto.solve(RandomProblems.tallProgram(random, 400, 5)).backend());
  }
}
