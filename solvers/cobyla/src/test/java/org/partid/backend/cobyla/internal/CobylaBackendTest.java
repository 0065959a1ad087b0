package org.partid.backend.cobyla.internal;

import org.partid.solver.NlpBackend;
import org.partid.solver.Solvers;
import org.partid.solver.testkit.NlpConformance;

class CobylaBackendTest extends NlpConformance {
  @Override
  protected NlpBackend backend() {
    return Solvers.withDefaults().withNlp("cobyla").nlp();
  }
}
