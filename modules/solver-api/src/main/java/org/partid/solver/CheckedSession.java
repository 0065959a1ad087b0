package org.partid.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scales programs for one back end, and lets through only the answers that can be confirmed. */
final class CheckedSession implements AutoCloseable {
  private final LpBackend backend;
  private final LinearProgram program;
  private final Scaling scaling;
  private final SolverLog log;
  private LpBackend.@Nullable Session session;

  /** What to do with a claim that a program has no optimum. */
  enum Claims {
    /** Prove it, or fail. */
    CONFIRM,
    /** Leave the proof to the caller. */
    PASS_ON,
    /** Fail, since the program is known to have one. */
    REFUSE
  }

  CheckedSession(LpBackend backend, LinearProgram program, SolverLog log) {
    this.backend = backend;
    this.program = program;
    this.log = log;
    scaling = new Scaling(program);
  }

  /** Solves the program or a variant. */
  Solution solve(LinearProgram variant, Limits limits, Claims claims) {
    LinearProgram scaled = variant == program ? scaling.scaled() : scaling.scaleVariant(variant);
    Verdict verdict = judge(scaled, limits, claims, () -> opened().solve(scaled, limits));
    if (verdict.status() == Status.FAILED) {
      // Whatever the back end kept may be the cause.
      close();
    }
    return persist(verdict, scaled, limits, claims).unscaled(scaling, log);
  }

  private LpBackend.Session opened() {
    if (session == null) {
      session = backend.open(scaling.scaled());
    }
    return session;
  }

  /** Goes on from a first verdict through the back end's other settings, until one is believed. */
  private Verdict persist(Verdict first, LinearProgram scaled, Limits limits, Claims claims) {
    Verdict verdict = first;
    Backend current = backend;
    while (verdict.status() == Status.FAILED
        && current.withOtherSettings().orElse(null) instanceof LpBackend next) {
      verdict = judge(scaled, limits, claims, () -> solveOnce(next, scaled, limits));
      current = next;
    }
    return verdict;
  }

  private static Solution solveOnce(LpBackend solver, LinearProgram scaled, Limits limits) {
    try (LpBackend.Session fresh = solver.open(scaled)) {
      return fresh.solve(scaled, limits);
    }
  }

  private Verdict judge(
      LinearProgram scaled, Limits limits, Claims claims, Supplier<Solution> attempt) {
    Verdict verdict = Verdict.of(scaled, null, limits, attempt);
    if (!verdict.claimsNoOptimum() || claims == Claims.PASS_ON) {
      return verdict;
    }
    if (claims == Claims.REFUSE) {
      return Verdict.failed("it denied an optimum that exists");
    }
    return new NoOptimum(other -> optimum(other, limits), limits)
        .classify(
            scaled,
            scaled,
            wider -> Verdict.of(scaled, null, limits, () -> solveOnce(backend, wider, limits)));
  }

  /** Solves a program that is known to have an optimum. */
  private Verdict optimum(LinearProgram scaled, Limits limits) {
    Verdict first = judge(scaled, limits, Claims.REFUSE, () -> solveOnce(backend, scaled, limits));
    return persist(first, scaled, limits, Claims.REFUSE);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
