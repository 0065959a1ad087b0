package org.partid.backend.ojalgo.internal;

import org.partid.solver.LpBackend;
import org.partid.solver.testkit.LpConformance;

class OjAlgoLpTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new OjAlgoBackend();
  }
}
