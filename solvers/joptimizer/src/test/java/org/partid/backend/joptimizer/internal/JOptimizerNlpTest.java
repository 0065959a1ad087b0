package org.partid.backend.joptimizer.internal;

import org.partid.solver.NlpBackend;
import org.partid.solver.testkit.NlpConformance;

class JOptimizerNlpTest extends NlpConformance {
  @Override
  protected NlpBackend backend() {
    return new JOptimizerBackend();
  }
}
