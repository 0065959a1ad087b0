package org.partid.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A back end's answer to a scaled program, after the answer check.
 *
 * @param solution the answer with its duals; or, if it was wrong, a failure that says why
 * @param check the check of a claimed optimum, whether it passed or not
 */
record Verdict(Solution solution, @Nullable AnswerCheck check) {
  /**
   * Calls a back end and checks an optimum. A claim that there is none is passed on unconfirmed.
   *
   * @param curved the quadratic program, or null if {@code program} is all there is
   */
  static Verdict of(
      LinearProgram program,
      @Nullable QuadraticProgram curved,
      Limits limits,
      Supplier<Solution> backend) {
    try {
      Solution answer = limits.expired() ? Solution.without(Status.LIMIT, "") : backend.get();
      if (answer.status() == Status.OPTIMAL && !answer.hasDuals()) {
        answer = DualRecovery.complete(program, curved, answer.primal(), limits);
      }
      return switch (answer.status()) {
        case OPTIMAL -> checked(answer, new AnswerCheck(program, curved, answer));
        case LIMIT ->
            limits
                .reached()
                .map(limit -> new Verdict(Solution.without(Status.LIMIT, limit), null))
                .orElseGet(() -> failed("it gave up, after more iterations than it should need"));
        case INFEASIBLE, UNBOUNDED, FAILED -> new Verdict(answer, null);
      };
    } catch (RuntimeException | LinkageError e) {
      return failed("it threw " + e);
    } catch (OutOfMemoryError e) {
      return failed("it ran out of memory");
    }
  }

  private static Verdict checked(Solution answer, AnswerCheck check) {
    Optional<String> defect = check.defect();
    return defect.isPresent()
        ? new Verdict(
            Solution.without(Status.FAILED, "its answer is wrong: " + defect.get()), check)
        : new Verdict(answer, check);
  }

  static Verdict failed(String reason) {
    return new Verdict(Solution.without(Status.FAILED, reason), null);
  }

  /** Logs an optimum's residual, and returns the solution in the original units. */
  Solution unscaled(Scaling scaling, SolverLog log) {
    if (check == null || status() != Status.OPTIMAL) {
      return solution;
    }
    log.residual(check.residual());
    return scaling.unscale(solution);
  }

  Status status() {
    return solution.status();
  }

  boolean claimsNoOptimum() {
    return status() == Status.INFEASIBLE || status() == Status.UNBOUNDED;
  }
}
