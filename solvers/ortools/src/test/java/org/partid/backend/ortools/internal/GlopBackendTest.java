package org.partid.backend.ortools.internal;

import org.partid.solver.LpBackend;
import org.partid.solver.testkit.LpConformance;
import org.partid.solver.Solvers;

class GlopBackendTest extends LpConformance {
  @Override
  protected LpBackend backend() {
    return Solvers.withDefaults().withLp("glop").lp();
  }
}
