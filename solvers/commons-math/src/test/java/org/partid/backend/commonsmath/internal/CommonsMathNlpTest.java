package org.partid.backend.commonsmath.internal;

import org.partid.solver.NlpBackend;
import org.partid.solver.testkit.NlpConformance;

class CommonsMathNlpTest extends NlpConformance {
  @Override
  protected NlpBackend backend() {
    return new CommonsMathBackend();
  }
}
