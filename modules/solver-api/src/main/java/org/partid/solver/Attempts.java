package org.partid.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Gets an answer that can be believed out of one back end, for a scaled program. After a refusal it
 * has the back end refine its point, and then goes through the back end's other settings.
 */
final class Attempts {
  private final Backend backend;
  private final Limits limits;
  private final NoOptimum.Solver auxiliary;
  private final Map<Problem, Verdict> proofs = new HashMap<>();

  /** Takes a back end that also solves the linear programs behind a proof. */
  Attempts(LpBackend backend, Limits limits) {
    this.backend = backend;
    this.limits = limits;
    auxiliary = (program, suffices) -> solve(new Problem(program), Claims.REFUSE, suffices);
  }

  /** Takes other solvers for the linear programs behind a proof. */
  Attempts(QpBackend backend, Solvers solvers) {
    this.backend = backend;
    limits = solvers.limits();
    auxiliary =
        (program, suffices) ->
            Verdict.of(new Problem(program), limits, () -> solvers.solve(program));
  }

  Verdict solve(Problem problem, Claims claims) {
    return solve(problem, claims, claim -> false);
  }

  private Verdict solve(Problem problem, Claims claims, Predicate<Solution> suffices) {
    Verdict first = first(problem, claims, () -> problem.solveOn(backend, limits));
    return persist(first, problem, claims, suffices);
  }

  /** Judges one answer. */
  Verdict first(Problem problem, Claims claims, Supplier<Solution> answer) {
    Verdict verdict = Verdict.of(problem, limits, answer);
    boolean denies = verdict.status() == Status.INFEASIBLE || verdict.status() == Status.UNBOUNDED;
    if (!denies || claims == Claims.PASS_ON) {
      return verdict;
    }
    if (claims == Claims.REFUSE) {
      return Verdict.failed("it denied an optimum that exists");
    }
    // The proof does not depend on which settings made the claim, so it is sought once.
    return proofs.computeIfAbsent(
        problem,
        same ->
            new NoOptimum(auxiliary, limits)
                .classify(
                    problem,
                    wider -> Verdict.of(problem, limits, () -> wider.solveOn(backend, limits))));
  }

  /** Goes on from a first verdict, for as long as it is a failure and there is more to try. */
  Verdict persist(Verdict first, Problem problem, Claims claims) {
    return persist(first, problem, claims, claim -> false);
  }

  private Verdict persist(
      Verdict first, Problem problem, Claims claims, Predicate<Solution> suffices) {
    Predicate<Verdict> ends =
        verdict ->
            verdict.status() != Status.FAILED
                || (verdict.claim() != null && suffices.test(verdict.claim()));
    Verdict verdict = first;
    Verdict nearest = first;
    Backend current = backend;
    while (!ends.test(verdict)) {
      nearest =
          nearest.claim() == null || verdict.residual() < nearest.residual() ? verdict : nearest;
      Optional<Verdict> refined = Refinement.of(verdict, problem, current, limits, ends);
      Optional<Backend> next = current.withOtherSettings();
      if (refined.isPresent() || next.isEmpty()) {
        return refined.orElse(nearest);
      }
      verdict = first(problem, claims, () -> problem.solveOn(next.get(), limits));
      current = next.get();
    }
    return verdict;
  }
}
