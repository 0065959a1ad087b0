package org.partid.backend.eam.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.solver.CheapProblem;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** What the stages of one search share: the archive, the scales, and the cheap subproblems. */
final class Workspace {
  /** Subproblems are solved to this share of the width, and of the level's scale. */
  private static final double PRECISION = 2e-6;

  private static final double FEASIBILITY = 1e-7;

  final CostlyProblem problem;
  final CostlySettings settings;
  final Solvers solvers;
  final Archive archive;
  final SplittableRandom random;
  final double scale;
  private double leastWidth = Double.MIN_NORMAL;
  private double resolution;

  Workspace(CostlyProblem problem, CostlySettings settings, Solvers solvers) {
    this.problem = problem;
    this.settings = settings;
    this.solvers = solvers;
    archive = new Archive(problem, settings.evaluations());
    random = new SplittableRandom(settings.seed());
    scale = problem.levelScale();
    resolution = FEASIBILITY * scale;
  }

  int dimension() {
    return problem.domain().dimension();
  }

  /** Returns the objective's range over the feasible set, as far as it is known. */
  double width() {
    return Math.max(leastWidth, archive.feasibleRange());
  }

  /** Keeps tolerances meaningful while the known feasible set is a point or a sliver. */
  void assumeWidth(double width) {
    leastWidth = Math.max(leastWidth, width);
  }

  /** Returns the gain in the objective that is too small to pursue. */
  double negligibleGain() {
    return settings.tolerance() * width();
  }

  /** Returns the violation that a subproblem's solution may have. */
  double resolution() {
    return resolution;
  }

  /** Allows for variables so far from zero that their last digit moves a binding constraint. */
  void allowForRounding(Evaluation at) {
    double[] point = at.point();
    double[][] gradients = new double[problem.count()][point.length];
    problem.constraints().evaluate(point, new double[problem.count()], gradients);
    for (double[] gradient : gradients) {
      double change =
          IntStream.range(0, point.length)
              .mapToDouble(i -> Math.abs(gradient[i]) * Math.ulp(point[i]))
              .sum();
      resolution = 4 * change > resolution ? Math.min(4 * change, 1e-3 * scale) : resolution;
    }
  }

  double[] objectiveGradient(double[] point) {
    double[][] gradient = new double[1][point.length];
    problem.objective().evaluate(point, new double[1], gradient);
    return gradient[0];
  }

  Evaluation evaluateUniformDraw() {
    return archive.evaluate(problem.domain().sample(random, solvers));
  }

  /** Maximizes a cheap problem's objective locally. */
  NlpSolution best(CheapProblem cheap, double[] start, double[] steps) {
    double rounding = 4 * Math.ulp(problem.objectiveAt(start));
    NlpSettings tolerances = NlpSettings.of(Math.max(PRECISION * width(), rounding), resolution);
    return solvers.solve(cheap.best(), start, tolerances.withSteps(steps).withIterations(400));
  }

  /** Minimizes a cheap problem's violation locally, down to minus the level's scale. */
  NlpSolution deepest(CheapProblem cheap, double[] start, double[] steps) {
    NlpSolution rough = deepest(cheap, start, steps, 10 * PRECISION * scale);
    // A feasible set may have next to no thickness, so a close call is worth more digits.
    boolean close = rough.status() == Status.OPTIMAL && Math.abs(rough.objective()) < 1e-3 * scale;
    return close ? deepest(cheap, rough.point(), steps, resolution) : rough;
  }

  private NlpSolution deepest(
      CheapProblem cheap, double[] start, double[] steps, double tolerance) {
    double[] lifted = cheap.lift(start);
    double violation = lifted[start.length];
    if (!Double.isFinite(violation)) {
      return new NlpSolution(Status.FAILED, "a constraint is not finite", start, violation);
    }
    double[] liftedSteps = Arrays.copyOf(steps, lifted.length);
    liftedSteps[start.length] = 10 * (scale + Math.abs(violation));
    NlpSettings tolerances = NlpSettings.of(tolerance, Math.max(tolerance / 20, resolution));
    NlpSolution solution =
        solvers.solve(
            cheap.deepest(-scale), lifted, tolerances.withSteps(liftedSteps).withIterations(400));
    double[] point = Arrays.copyOf(solution.point(), start.length);
    return new NlpSolution(solution.status(), solution.message(), point, solution.objective());
  }

  /** Evaluates where a subproblem ended; or returns {@code otherwise}, if outside the domain. */
  Evaluation evaluate(double[] point, Evaluation otherwise) {
    return problem.domain().nearest(point, solvers).map(archive::evaluate).orElse(otherwise);
  }

  /** Returns the constraints that are at or above a threshold at which the level may jump. */
  int[] aboveThresholds(double[] constraints) {
    return IntStream.range(0, constraints.length)
        .filter(
            j -> Double.isFinite(problem.threshold(j)) && constraints[j] >= problem.threshold(j))
        .toArray();
  }
}
