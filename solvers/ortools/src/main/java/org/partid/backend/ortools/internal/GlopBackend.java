package org.partid.backend.ortools.internal;

import java.util.Optional;
import org.partid.solver.Backend;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;

/** GLOP, the simplex code of Google's OR-Tools. */
public final class GlopBackend implements LpBackend {
  private final Tactic tactic;

  public GlopBackend() {
    this(Tactic.DUAL);
  }

  private GlopBackend(Tactic tactic) {
    this.tactic = tactic;
  }

  @Override
  public String name() {
    return "glop";
  }

  @Override
  public String description() {
    return "the simplex code of OR-Tools (native)";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 60;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return NativeCode.FAILURE;
  }

  @Override
  public Session open(LinearProgram program) {
    return new NativeSession(Engine.GLOP, tactic, program);
  }

  @Override
  public Optional<Backend> withOtherSettings() {
    return tactic.next().map(GlopBackend::new);
  }
}
