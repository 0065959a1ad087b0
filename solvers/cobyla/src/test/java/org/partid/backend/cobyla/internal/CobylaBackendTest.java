package org.partid.backend.cobyla.internal;

import org.partid.solver.NlpBackend;
import org.partid.solver.testkit.NlpConformance;

class CobylaBackendTest extends NlpConformance {
  @Override
  protected NlpBackend backend() {
    return new CobylaBackend();
  }
}
