package org.partid.backend.commonsmath.internal;

import org.partid.solver.LpBackend;
import org.partid.solver.testkit.LpConformance;

class CommonsMathLpTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new CommonsMathBackend();
  }
}
