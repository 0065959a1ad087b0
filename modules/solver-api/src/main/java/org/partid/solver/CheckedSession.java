package org.partid.solver;

/** Scales programs for a back end, and lets through only the answers that can be confirmed. */
final class CheckedSession implements LpBackend.Session {
  private final LpBackend backend;
  private final LinearProgram program;
  private final Scaling scaling;
  private final LpBackend.Session session;

  CheckedSession(LpBackend backend, LinearProgram program) {
    this.backend = backend;
    this.program = program;
    scaling = new Scaling(program);
    session = backend.open(scaling.scaled());
  }

  @Override
  public LpSolution solve(LinearProgram variant) {
    LinearProgram scaled = variant == program ? scaling.scaled() : scaling.scaleVariant(variant);
    LpSolution answer = checked(session, scaled);
    return switch (answer.status()) {
      case OPTIMAL -> scaling.unscale(answer);
      case INFEASIBLE, UNBOUNDED -> NoOptimum.classify(scaled, this::solveAfresh, backend.name());
      case LIMIT, FAILED ->
          LpSolution.without(answer.status(), backend.name() + ": " + answer.message());
    };
  }

  private LpSolution solveAfresh(LinearProgram other) {
    try (LpBackend.Session fresh = backend.open(other)) {
      return checked(fresh, other);
    }
  }

  private static LpSolution checked(LpBackend.Session solver, LinearProgram scaled) {
    LpSolution answer;
    try {
      answer = solver.solve(scaled);
    } catch (RuntimeException e) {
      return LpSolution.without(Status.FAILED, e.toString());
    }
    if (answer.status() != Status.OPTIMAL) {
      return answer;
    }
    return AnswerCheck.defect(scaled, answer)
        .map(defect -> LpSolution.without(Status.FAILED, "its answer is wrong: " + defect))
        .orElse(answer);
  }

  @Override
  public void close() {
    session.close();
  }
}
