package org.partid.solver;

import java.util.Optional;

/** One search on a costly constraint under the limits, whose answer is tested at the true level. */
final class CheckedSearch {
  private CheckedSearch() {}

  /**
   * Searches with a costly or an NLP back end.
   *
   * @param log the log of {@code solvers}, which no other search shares
   */
  static CostlySolution run(
      Backend backend,
      CostlyProblem problem,
      CostlySettings settings,
      Solvers solvers,
      SolverLog log) {
    var incumbent = new Incumbent(problem);
    Runnable stopAtLimit =
        () -> {
          if (solvers.limits().expired() || log.limitReached().isPresent()) {
            throw new SolverException(
                Status.LIMIT, log.limitReached().orElse("the time limit was reached"));
          }
        };
    try {
      CostlyProblem watched = incumbent.watched(stopAtLimit);
      CostlySolution answer =
          backend instanceof CostlyBackend costly
              ? costly.solve(watched, settings, solvers)
              : new LocalSearch(watched, incumbent, settings, solvers.withNlp((NlpBackend) backend))
                  .run();
      if (!(backend instanceof CostlyBackend) && !log.failedSearches().isEmpty()) {
        // Each of its local searches may be the only one that reaches a part of the set.
        answer = incumbent.stop(Status.FAILED, log.failedSearches().get(0));
      }
      // A search whose subproblems were cut short may only look converged.
      Optional<String> limit = log.limitReached();
      return limit.isPresent()
          ? incumbent.stop(Status.LIMIT, limit.get())
          : check(answer, problem, backend.name()).withHistory(incumbent.history());
    } catch (SolverException e) {
      if (e.status() != Status.LIMIT) {
        throw e;
      }
      return incumbent.stop(Status.LIMIT, String.valueOf(e.getMessage()));
    }
  }

  private static CostlySolution check(CostlySolution answer, CostlyProblem problem, String name) {
    if (answer.status() != Status.OPTIMAL && answer.status() != Status.INFEASIBLE) {
      return answer;
    }
    double[] point = answer.point();
    boolean feasible =
        problem.domain().contains(point) && problem.violationAt(point, problem.levelAt(point)) <= 0;
    return feasible == (answer.status() == Status.OPTIMAL)
        ? answer
        : new CostlySolution(
            Status.FAILED,
            name + ": its point contradicts its status",
            point,
            answer.evaluations());
  }
}
