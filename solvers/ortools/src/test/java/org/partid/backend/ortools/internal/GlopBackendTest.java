package org.partid.backend.ortools.internal;

import org.partid.solver.LpBackend;
import org.partid.solver.testkit.LpConformance;

class GlopBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return new GlopBackend();
  }
}
