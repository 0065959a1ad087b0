package org.partid.solver;

import java.util.HashMap;
import java.util.Map;

/**
 * Solvers kept between programs that differ only in their rows' bounds, so that each solve starts
 * from the last. Every answer is checked. For one thread.
 */
public final class LpSession implements AutoCloseable {
  private final Fallback<LpBackend> fallback;
  private final LinearProgram program;
  private final Limits limits;
  private final SolverLog log;
  private final Map<LpBackend, CheckedSession> sessions = new HashMap<>();

  LpSession(Fallback<LpBackend> fallback, LinearProgram program, Limits limits, SolverLog log) {
    this.fallback = fallback;
    this.program = program;
    this.limits = limits;
    this.log = log;
  }

  /**
   * Solves the opened program, or one made from it by {@link LinearProgram#withRowBounds}.
   *
   * @throws IllegalArgumentException if it is any other program
   */
  public Solution solve(LinearProgram variant) {
    return solve(variant, Claims.CONFIRM);
  }

  Solution solve(LinearProgram variant, Claims claims) {
    if (!program.sharesMatrixWith(variant)) {
      throw new IllegalArgumentException("a variant must come from the program's withRowBounds");
    }
    Limits running = limits.started();
    return fallback.solution(backend -> solveOn(backend, variant, running, claims));
  }

  private Solution solveOn(
      LpBackend backend, LinearProgram variant, Limits running, Claims claims) {
    CheckedSession kept =
        sessions.computeIfAbsent(backend, b -> new CheckedSession(b, program, log));
    Solution solution = kept.solve(variant, running, claims);
    if (solution.status() != Status.FAILED || variant == program) {
      return solution;
    }
    // The first program's scaling and the last one's basis need not suit this one.
    try (var alone = new CheckedSession(backend, variant, log)) {
      return alone.solve(variant, running, claims);
    }
  }

  /** Frees what the back ends hold. */
  @Override
  public void close() {
    sessions.values().forEach(CheckedSession::close);
  }
}
