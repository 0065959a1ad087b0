package org.partid.backend.slp.internal;

import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solvers;

/** Trust-region successive linear programming, on whichever LP back end is chosen. */
public final class SlpBackend implements NlpBackend {
  @Override
  public String name() {
    return "slp";
  }

  @Override
  public String description() {
    return "trust-region successive linear programming, on any LP back end";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 100;
  }

  @Override
  public NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    return new SlpSearch(program, start, settings, solvers).run();
  }
}
