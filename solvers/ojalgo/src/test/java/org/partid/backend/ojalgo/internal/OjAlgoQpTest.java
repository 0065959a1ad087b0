package org.partid.backend.ojalgo.internal;

import org.partid.solver.QpBackend;
import org.partid.solver.testkit.QpConformance;

class OjAlgoQpTest extends QpConformance {
  @Override
  protected QpBackend backend() {
    return new OjAlgoBackend();
  }
}
