package org.example.selfdual;

import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;

/**
 * The least that an LP back end needs: a name, and a way to solve. partid scales each program,
 * recovers the duals, tells infeasible from unbounded, and checks every answer.
 */
public final class SelfDualBackend implements LpBackend {
  @Override
  public String name() {
    return "self-dual";
  }

  @Override
  public String description() {
    return "Dantzig's parametric self-dual simplex, as an example of a plug-in";
  }

  /** Nothing is kept between programs, so the session is a lambda. */
  @Override
  public Session open(LinearProgram first) {
    return (program, limits) -> new SelfDualSimplex(program).solve(limits);
  }
}
