package org.partid.backend.joptimizer.internal;

import org.partid.solver.QpBackend;
import org.partid.solver.testkit.QpConformance;

class JOptimizerQpTest extends QpConformance {
  @Override
  protected QpBackend backend() {
    return new JOptimizerBackend();
  }
}
