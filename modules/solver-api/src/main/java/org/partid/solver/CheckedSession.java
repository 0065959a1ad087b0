package org.partid.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scales programs for one back end, and lets through only the answers that can be confirmed. */
final class CheckedSession implements AutoCloseable {
  private final LpBackend backend;
  private final LinearProgram program;
  private final Scaling scaling;
  private final boolean farBounds;
  private final SolverLog log;
  private LpBackend.@Nullable Session session;

  CheckedSession(LpBackend backend, LinearProgram program, SolverLog log) {
    this.backend = backend;
    this.program = program;
    this.log = log;
    scaling = new Scaling(new Problem(program));
    farBounds = FarBounds.areLikely(program);
  }

  /**
   * Solves a quadratic program in the same way; the solvers are for the programs behind a proof.
   */
  static Solution solve(
      QuadraticProgram program, QpBackend backend, Solvers solvers, SolverLog log) {
    var scaling = new Scaling(new Problem(program));
    var attempts = new Attempts(backend, solvers);
    Problem scaled = scaling.scaled();
    Verdict verdict =
        inOrder(
            FarBounds.areLikely(program.linearPart()),
            () -> FarBounds.solve(scaled, attempts, Claims.CONFIRM),
            () -> attempts.solve(scaled, Claims.CONFIRM));
    return report(verdict, scaling, log);
  }

  /** Solves the program or a variant. */
  Solution solve(LinearProgram variant, Limits limits, Claims claims) {
    Problem scaled = variant == program ? scaling.scaled() : scaling.scaleVariant(variant);
    var attempts = new Attempts(backend, limits);
    Supplier<Verdict> whole =
        () -> {
          Verdict first =
              attempts.first(scaled, claims, () -> opened().solve(scaled.linear(), limits));
          if (first.status() == Status.FAILED) {
            // Whatever the back end kept may be the cause.
            close();
          }
          return attempts.persist(first, scaled, claims);
        };
    return report(
        inOrder(farBounds, () -> FarBounds.solve(scaled, attempts, claims), whole), scaling, log);
  }

  private static Verdict inOrder(
      boolean relaxedFirst, Supplier<Optional<Verdict>> relaxed, Supplier<Verdict> whole) {
    if (relaxedFirst) {
      return relaxed.get().orElseGet(whole);
    }
    Verdict verdict = whole.get();
    return verdict.status() == Status.FAILED || verdict.blurred()
        ? relaxed.get().orElse(verdict)
        : verdict;
  }

  private static Solution report(Verdict verdict, Scaling scaling, SolverLog log) {
    if (verdict.status() == Status.OPTIMAL) {
      log.residual(verdict.residual());
    }
    return verdict.unscaled(scaling).solution();
  }

  private LpBackend.Session opened() {
    if (session == null) {
      session = backend.open(scaling.scaled().linear());
    }
    return session;
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
