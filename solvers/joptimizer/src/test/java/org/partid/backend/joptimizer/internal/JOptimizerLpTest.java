package org.partid.backend.joptimizer.internal;

import org.partid.solver.LpBackend;
import org.partid.solver.testkit.LpConformance;

class JOptimizerLpTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new JOptimizerBackend();
  }
}
