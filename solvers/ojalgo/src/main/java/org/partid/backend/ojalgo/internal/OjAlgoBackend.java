package org.partid.backend.ojalgo.internal;

import java.util.Optional;
import org.partid.solver.Backend;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.QpBackend;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.internal.RowGeneration;

/** ojAlgo's simplex and active-set solvers, called directly: its modelling layer is slower. */
public final class OjAlgoBackend implements LpBackend, QpBackend {
  private final Tactic tactic;

  public OjAlgoBackend() {
    this(Tactic.DIRECT);
  }

  private OjAlgoBackend(Tactic tactic) {
    this.tactic = tactic;
  }

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "the simplex and active-set codes of ojAlgo";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 40;
  }

  @Override
  public Session open(LinearProgram program) {
    if (!RowGeneration.suits(program)) {
      return new SimplexSession(tactic.revised);
    }
    return (variant, limits) ->
        RowGeneration.solve(
            variant,
            (part, left) -> new SimplexSession(tactic.revised).solve(part, left),
            true,
            limits);
  }

  @Override
  public Solution solve(QuadraticProgram program, Limits limits) {
    return ConvexForm.solve(program, tactic, limits);
  }

  @Override
  public Optional<Backend> withOtherSettings() {
    return tactic.next().map(OjAlgoBackend::new);
  }
}
