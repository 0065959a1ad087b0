package org.partid.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A back end's answer to a scaled program, after the answer check.
 *
 * @param solution the answer with its duals; or, if it was wrong, a failure that says why
 * @param claim what the back end called optimal, whether that passed or not; null if malformed
 * @param residual the claim's worst relative residual
 * @param blurred whether another optimum, nearer to the origin, would have more digits
 */
record Verdict(Solution solution, @Nullable Solution claim, double residual, boolean blurred) {
  /**
   * Calls a back end and checks an optimum. A claim that there is none is passed on unconfirmed.
   */
  static Verdict of(Problem problem, Limits limits, Supplier<Solution> backend) {
    try {
      Solution answer = limits.expired() ? Solution.without(Status.LIMIT, "") : backend.get();
      if (answer.status() == Status.OPTIMAL && !answer.hasDuals()) {
        answer = DualRecovery.complete(problem, answer.primal(), limits);
      }
      return switch (answer.status()) {
        case OPTIMAL -> checked(new AnswerCheck(problem, answer));
        case LIMIT ->
            limits
                .reached()
                .map(limit -> without(Status.LIMIT, limit))
                .orElseGet(() -> failed("it gave up, after more iterations than it should need"));
        case INFEASIBLE, UNBOUNDED, FAILED -> without(answer.status(), answer.message());
      };
    } catch (RuntimeException | LinkageError e) {
      return failed("it threw " + e);
    } catch (OutOfMemoryError e) {
      return failed("it ran out of memory");
    }
  }

  private static Verdict checked(AnswerCheck check) {
    Solution claim = Double.isNaN(check.residual()) ? null : check.judged();
    Optional<String> defect = check.defect();
    return new Verdict(
        claim == null || defect.isPresent()
            ? Solution.without(Status.FAILED, "its answer is wrong: " + defect.orElse(""))
            : claim,
        claim,
        check.residual(),
        check.isBlurred());
  }

  static Verdict without(Status status, String message) {
    return new Verdict(Solution.without(status, message), null, Double.NaN, false);
  }

  static Verdict failed(String reason) {
    return without(Status.FAILED, reason);
  }

  /** Returns an optimum in the original units; any other outcome loses its claim. */
  Verdict unscaled(Scaling scaling) {
    if (status() != Status.OPTIMAL) {
      return new Verdict(solution, null, residual, false);
    }
    Solution original = scaling.unscale(solution);
    return new Verdict(original, original, residual, blurred);
  }

  Status status() {
    return solution.status();
  }
}
