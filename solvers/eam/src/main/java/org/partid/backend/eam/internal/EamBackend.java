package org.partid.backend.eam.internal;

import org.partid.solver.CostlyBackend;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySolution;
import org.partid.solver.Solvers;

/**
 * The E-A-M algorithm of Kaido, Molinari and Stoye (section 3.2): evaluate the level, approximate
 * it by kriging, and maximize the expected improvement. A direct search on the true level finishes.
 */
public final class EamBackend implements CostlyBackend {
  @Override
  public String name() {
    return "eam";
  }

  @Override
  public String description() {
    return "kriging and expected improvement, on any NLP back end";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 100;
  }

  @Override
  public CostlySolution solve(CostlyProblem problem, CostlySettings settings, Solvers solvers) {
    return new EamSearch(new Workspace(problem, settings, solvers)).run();
  }
}
