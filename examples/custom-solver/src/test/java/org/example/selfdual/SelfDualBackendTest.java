package org.example.selfdual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.testkit.LpConformance;

class SelfDualBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new SelfDualBackend();
  }

  @Test
  void isFoundOnTheClassPath() {
    Solution solution =
        Solvers.withDefaults()
            .withLp("self-dual")
            .solve(LinearProgram.maximize(2).bounds(0, 0, 3).build());
    assertEquals(6, solution.objective(), 1e-12);
  }
}
