package org.partid.backend.dense.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.partid.solver.LpBackend;
import org.partid.solver.Solvers;
import org.partid.solver.testkit.LpConformance;

class DenseBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new DenseBackend();
  }

  @Test
  void isPreferredToGlop() {
    assertEquals("dense", Solvers.withDefaults().lp().name());
  }
}
