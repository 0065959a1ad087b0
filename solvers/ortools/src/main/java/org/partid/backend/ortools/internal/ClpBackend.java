package org.partid.backend.ortools.internal;

import java.util.Optional;
import org.partid.solver.Backend;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;

/** CLP, the simplex code of COIN-OR, as OR-Tools ships it. */
public final class ClpBackend implements LpBackend {
  private final Tactic tactic;

  public ClpBackend() {
    this(Tactic.DUAL);
  }

  private ClpBackend(Tactic tactic) {
    this.tactic = tactic;
  }

  @Override
  public String name() {
    return "clp";
  }

  @Override
  public String description() {
    return "the simplex code of COIN-OR, through OR-Tools (native)";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 50;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return NativeCode.FAILURE;
  }

  @Override
  public Session open(LinearProgram program) {
    return new NativeSession(Engine.CLP, tactic, program);
  }

  @Override
  public Optional<Backend> withOtherSettings() {
    return tactic.next().map(ClpBackend::new);
  }
}
