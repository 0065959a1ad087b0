package org.partid.backend.joptimizer.internal;

import java.util.Optional;
import org.partid.solver.Backend;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.QpBackend;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * JOptimizer's primal-dual interior-point method, for convex programs. Its general class, given a
 * feasible start, is several times as fast as its class for linear programs.
 */
public final class JOptimizerBackend implements LpBackend, QpBackend, NlpBackend {
  /** A scaled program's duality gap, and its violation, at which the method stops. */
  private static final double TOLERANCE = 1e-10;

  private final ElasticSearch search;

  public JOptimizerBackend() {
    this(ElasticSearch.NARROW);
  }

  private JOptimizerBackend(ElasticSearch search) {
    this.search = search;
  }

  @Override
  public Optional<Backend> withOtherSettings() {
    return search.equals(ElasticSearch.NARROW)
        ? Optional.of(new JOptimizerBackend(ElasticSearch.WIDE))
        : Optional.empty();
  }

  @Override
  public String name() {
    return "joptimizer";
  }

  @Override
  public String description() {
    return "the interior-point method of JOptimizer, for convex programs";
  }

  @Override
  public int preference(int variables, int constraints) {
    return 5;
  }

  @Override
  public boolean needsConvexity() {
    return true;
  }

  @Override
  public Session open(LinearProgram program) {
    return (variant, limits) -> solve(ConvexProgram.of(variant, null), limits);
  }

  @Override
  public Solution solve(QuadraticProgram program, Limits limits) {
    return solve(ConvexProgram.of(program.linearPart(), program), limits);
  }

  private Solution solve(ConvexProgram program, Limits limits) {
    ElasticSearch.Outcome outcome = search.run(program, TOLERANCE, 1e-8, limits);
    return outcome.status() == Status.OPTIMAL
        ? Solution.withoutDuals(outcome.point())
        : Solution.without(outcome.status(), outcome.message());
  }

  @Override
  public NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    var smooth = new SmoothFunctions(program, start, settings);
    if (!smooth.isFiniteAtStart()) {
      return new NlpSolution(
          Status.FAILED,
          "a function or its gradient is not finite at the start",
          start,
          Double.NaN);
    }
    ElasticSearch.Outcome outcome =
        ElasticSearch.WHOLE.run(
            smooth.convexProgram(),
            smooth.gapTolerance(),
            smooth.feasibilityTolerance(),
            solvers.limits().withIterations(settings.iterations()));
    double[] point = smooth.point(outcome.point());
    return outcome.status() == Status.OPTIMAL && !outcome.converged()
        ? new NlpSolution(Status.FAILED, outcome.message(), point, Double.NaN)
        : new NlpSolution(outcome.status(), outcome.message(), point, program.valuesAt(point)[0]);
  }
}
