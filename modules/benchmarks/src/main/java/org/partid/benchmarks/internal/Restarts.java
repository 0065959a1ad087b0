package org.partid.benchmarks.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.partid.solver.CostlyBackend;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySolution;
import org.partid.solver.Role;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Runs the search for an end several times, keeps the best, and counts the critical levels. */
final class Restarts implements CostlyBackend {
  private final String outer;
  private final int searches;
  private final AtomicLong evaluations = new AtomicLong();

  Restarts(String outer, int searches) {
    this.outer = outer;
    this.searches = searches;
  }

  @Override
  public String name() {
    return outer;
  }

  @Override
  public String description() {
    return "the best of several searches";
  }

  long evaluations() {
    return evaluations.get();
  }

  @Override
  public CostlySolution solve(CostlyProblem problem, CostlySettings settings, Solvers solvers) {
    Solvers inner = solvers.withRole(Role.OUTER, outer);
    CostlySolution best = inner.solve(problem, settings);
    evaluations.addAndGet(best.evaluations());
    for (int k = 1; k < searches; k++) {
      CostlySolution other = inner.solve(problem, varied(settings, k));
      evaluations.addAndGet(other.evaluations());
      if (other.status() == Status.OPTIMAL
          && (best.status() != Status.OPTIMAL
              || problem.objectiveAt(other.point()) > problem.objectiveAt(best.point()))) {
        best = other;
      }
    }
    return best;
  }

  /** Each has a stream of its own. Some explore more, and some find their own starts. */
  private static CostlySettings varied(CostlySettings settings, int k) {
    CostlySettings own = settings.withSeed(settings.seed() + 1_000_003L * k);
    return switch (k % 4) {
      case 1 -> own.withExploration(0.3).withKernel(CostlySettings.Kernel.GAUSSIAN);
      case 2 -> own.withStarts(List.of());
      case 3 -> own.withTolerance(settings.tolerance() / 4);
      default -> own;
    };
  }
}
