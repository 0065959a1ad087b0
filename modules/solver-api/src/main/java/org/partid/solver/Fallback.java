package org.partid.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The back ends that may serve one problem, in the order in which to try them. A back end that the
 * user named stands alone. Only a failure passes the problem on; a limit does not.
 */
final class Fallback<B extends Backend> {
  private final List<B> candidates;
  private final String role;
  private final SolverLog log;

  /** An answer, the back end that gave it, and a message that tells of any others tried. */
  record Outcome<R>(R answer, String backend, String message) {}

  /** Takes at least one candidate. */
  Fallback(List<B> candidates, String role, SolverLog log) {
    this.candidates = candidates;
    this.role = role;
    this.log = log;
  }

  B first() {
    return candidates.get(0);
  }

  /** Records that the first candidate gave an answer by a route of its own. */
  void firstServed() {
    log.used(role, first().name());
  }

  Solution solution(Function<B, Solution> attempt) {
    Outcome<Solution> outcome =
        run(
            attempt,
            Solution::status,
            Solution::message,
            why -> Solution.without(Status.FAILED, why));
    if (outcome.answer.status() == Status.LIMIT) {
      log.limitReached(outcome.message);
    }
    return outcome.answer.from(outcome.backend, outcome.message);
  }

  /**
   * Returns the first answer that is no failure, or else the first failure.
   *
   * @param failure makes the answer of a back end that cannot run
   */
  <R> Outcome<R> run(
      Function<B, R> attempt,
      Function<R, Status> status,
      Function<R, String> message,
      Function<String, R> failure) {
    List<Outcome<R>> failures = new ArrayList<>(0);
    for (B backend : candidates) {
      Optional<String> obstacle = Solvers.whyUnavailable(backend);
      R answer = obstacle.isPresent() ? failure.apply(obstacle.get()) : attempt.apply(backend);
      String name = backend.name();
      String reason = message.apply(answer);
      if (status.apply(answer) == Status.FAILED) {
        failures.add(new Outcome<>(answer, name, reason));
        continue;
      }
      log.used(role, name);
      String told = status.apply(answer) == Status.LIMIT ? name + ": " + reason : reason;
      if (failures.isEmpty()) {
        return new Outcome<>(answer, name, told);
      }
      failures.forEach(passed -> log.fellBack(role, passed.backend, passed.message, name));
      return new Outcome<>(answer, name, told + ", by " + name + " (" + list(failures) + ")");
    }
    log.used(role, first().name());
    return new Outcome<>(failures.get(0).answer, first().name(), list(failures));
  }

  private static <R> String list(List<Outcome<R>> failures) {
    return failures.stream()
        .map(failure -> failure.backend + ": " + failure.message)
        .collect(Collectors.joining("; "));
  }
}
