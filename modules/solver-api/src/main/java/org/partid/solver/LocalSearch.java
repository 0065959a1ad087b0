package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Solves a costly-constraint problem with an NLP back end alone. From each start it follows the
 * cheap constraints with the level held fixed. From the best point, and from some near it, it then
 * searches on the true level, and tries the far side of each jump, until a round gains nothing.
 */
final class LocalSearch {
  private static final int CORRECTIONS = 5;
  private static final int JUMPS_TRIED = 16;
  private static final int RESTARTS = 3;

  /** One search on the true level may cost as much as this many gradients by differences. */
  private static final int GRADIENTS = 50;

  /** The first steps of the searches on the true level, in units that move a constraint by 1. */
  private static final double[] RADII = {1, 0.3, 0.1};

  /** The violation that a subproblem may have, as a share of the level's scale. */
  private static final double FEASIBILITY = 1e-7;

  private final CostlyProblem problem;
  private final CostlySettings settings;
  private final Solvers solvers;
  private final Incumbent incumbent;
  private final SplittableRandom random;
  private final double scale;
  private double width;

  /** Takes a problem whose level the incumbent watches. */
  LocalSearch(
      CostlyProblem watched, Incumbent incumbent, CostlySettings settings, Solvers solvers) {
    this.settings = settings;
    this.solvers = solvers;
    this.incumbent = incumbent;
    problem =
        watched.withLevel(
            point -> {
              requireBudget();
              return watched.levelAt(point);
            });
    random = new SplittableRandom(settings.seed());
    scale = problem.levelScale();
  }

  private void requireBudget() {
    if (incumbent.evaluations() >= settings.evaluations()) {
      throw new SolverException(
          Status.LIMIT, "the limit of " + settings.evaluations() + " evaluations was reached");
    }
  }

  CostlySolution run() {
    List<double[]> starts = starts();
    starts.forEach(problem::levelAt);
    for (int k = 0; k < starts.size() && !incumbent.isFeasible(); k++) {
      deepen(starts.get(k));
    }
    if (!incumbent.isFeasible()) {
      NlpSolution deepest = deepen(incumbent.point());
      if (!incumbent.isFeasible()) {
        return conclude(Status.INFEASIBLE, "no feasible point was found", deepest);
      }
    }
    measureWidth();
    starts.forEach(start -> follow(start, new int[0]));
    double before;
    do {
      before = reach();
      crossJumps();
      for (double radius : RADII) {
        searchTrueLevel(incumbent.point(), radius);
      }
      for (int k = 0; k < RESTARTS; k++) {
        searchTrueLevel(scatter(incumbent.point()), RADII[0]);
      }
    } while (reach() - before > settings.tolerance() * width);
    double[] best = incumbent.point();
    return conclude(Status.OPTIMAL, "converged", follow(best, aboveThresholds(best)));
  }

  /** The best point is an answer only if a cheap problem next to it could be solved. */
  private CostlySolution conclude(Status status, String message, NlpSolution last) {
    return last.status() == Status.OPTIMAL
        ? incumbent.stop(status, message)
        : incumbent.stop(Status.FAILED, "the last local search failed (" + last.message() + ")");
  }

  private List<double[]> starts() {
    Polytope domain = problem.domain();
    List<double[]> starts = new ArrayList<>();
    settings.starts().forEach(start -> domain.nearest(start, solvers).ifPresent(starts::add));
    for (int k = starts.isEmpty() ? 2 * domain.dimension() + 4 : 2; k > 0; k--) {
      starts.add(domain.sample(random, solvers));
    }
    return starts;
  }

  private double reach() {
    return problem.objectiveAt(incumbent.point());
  }

  /** Lowers the violation with the level held fixed, and evaluates the level where that ends. */
  private NlpSolution deepen(double[] start) {
    double level = problem.levelAt(start);
    double violation = problem.largestConstraintAt(start) - level;
    if (!Double.isFinite(violation)) {
      return new NlpSolution(Status.FAILED, "a constraint is not finite", start, violation);
    }
    CheapProblem cheap = problem.replaceLevel(level);
    double[] steps = Arrays.copyOf(steps(start, 1), start.length + 1);
    steps[start.length] = 10 * (scale + Math.abs(violation));
    NlpSettings tolerances = NlpSettings.of(FEASIBILITY * scale, FEASIBILITY * scale);
    NlpSolution solution =
        solvers.solve(cheap.deepest(-scale), cheap.lift(start), tolerances.withSteps(steps));
    problem
        .domain()
        .nearest(Arrays.copyOf(solution.point(), start.length), solvers)
        .ifPresent(problem::levelAt);
    return solution;
  }

  /** Takes the objective's range at a feasible point's level, to which tolerances are relative. */
  private void measureWidth() {
    double[] point = incumbent.point();
    double[] steps = steps(point, 1);
    double[][] gradient = new double[1][point.length];
    problem.objective().evaluate(point, new double[1], gradient);
    width = 1e6 * Math.ulp(reach());
    for (int i = 0; i < point.length; i++) {
      width += Math.abs(gradient[0][i]) * steps[i] / 100;
    }
    double level = problem.levelAt(point);
    NlpSolution near = solvers.solve(problem.replaceLevel(level).best(), point, local(steps));
    NlpSolution far =
        solvers.solve(problem.reversed().replaceLevel(level).best(), point, local(steps));
    if (near.status() == Status.OPTIMAL && far.status() == Status.OPTIMAL) {
      width = Math.max(width, -near.objective() - far.objective());
    }
  }

  private NlpSettings local(double[] steps) {
    return NlpSettings.of(Math.max(1e-5 * width, Double.MIN_NORMAL), FEASIBILITY * scale)
        .withSteps(steps);
  }

  /**
   * Maximizes at the level of the latest point, until the true level agrees. Each miss lowers the
   * next level a little more. Returns the first cheap problem's outcome.
   */
  private NlpSolution follow(double[] start, int[] held) {
    double[] point = start;
    double level = problem.levelAt(point);
    var first = new NlpSolution(Status.FAILED, "the level is not finite", start, Double.NaN);
    for (int k = 0; k < CORRECTIONS && Double.isFinite(level); k++) {
      CheapProblem cheap = problem.replaceLevel(level - 3 * FEASIBILITY * scale).holding(held);
      NlpSolution solution = solvers.solve(cheap.best(), point, local(steps(point, 1)));
      first = k == 0 ? solution : first;
      if (solution.status() == Status.INFEASIBLE
          || (k > 0 && -solution.objective() <= reach() + 1e-4 * width)) {
        break;
      }
      point = solution.point();
      level = problem.levelAt(point);
      level -= 0.15 * (k + 1) * Math.max(0, problem.largestConstraintAt(point) - level);
    }
    return first;
  }

  /**
   * Holds one more constraint above its threshold at a time, where the level tends to be higher.
   */
  private void crossJumps() {
    double[] values = problem.constraintsAt(incumbent.point());
    IntStream.range(0, values.length)
        .filter(j -> values[j] < problem.threshold(j))
        .boxed()
        .sorted(Comparator.comparingDouble(j -> problem.threshold(j) - values[j]))
        .limit(JUMPS_TRIED)
        .forEach(
            j -> {
              double[] best = incumbent.point();
              IntStream held =
                  IntStream.concat(Arrays.stream(aboveThresholds(best)), IntStream.of(j));
              follow(best, held.distinct().toArray());
            });
  }

  private int[] aboveThresholds(double[] point) {
    double[] values = problem.constraintsAt(point);
    return IntStream.range(0, values.length)
        .filter(j -> Double.isFinite(problem.threshold(j)) && values[j] >= problem.threshold(j))
        .toArray();
  }

  /** The level is rough, so this search seldom converges; its evaluations count all the same. */
  private void searchTrueLevel(double[] start, double radius) {
    int[] held = aboveThresholds(start);
    NlpSettings loose =
        NlpSettings.of(Math.max(1e-4 * width, Double.MIN_NORMAL), 1e-3 * scale)
            .withSteps(steps(start, radius))
            .withIterations(20);
    int allowed = incumbent.evaluations() + GRADIENTS * (start.length + 1);
    CostlyProblem rationed =
        problem.withLevel(
            point -> {
              if (incumbent.evaluations() >= allowed) {
                throw new Enough(point);
              }
              return problem.levelAt(point);
            });
    double[] end;
    try {
      end =
          solvers.solve(rationed.withTrueLevel(solvers).holding(held).best(), start, loose).point();
    } catch (Enough e) {
      end = e.point;
    }
    follow(end, held);
  }

  /** Ends one search on the true level, whatever its back end counts as an iteration. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;

    final double[] point;

    Enough(double[] point) {
      super(null, null, false, false);
      this.point = point.clone();
    }
  }

  /** Returns a random point of the domain, a few natural steps away. */
  private double[] scatter(double[] point) {
    double[] moved = steps(point, 3);
    Arrays.setAll(moved, i -> point[i] + moved[i] * random.nextGaussian());
    return problem.domain().nearest(moved, solvers).orElse(point);
  }

  /** Returns, for each variable, the move that changes some constraint by so many scales. */
  private double[] steps(double[] point, double radius) {
    double[][] gradients = new double[problem.count()][point.length];
    problem.constraints().evaluate(point, new double[problem.count()], gradients);
    double[] steps = new double[point.length];
    Arrays.setAll(
        steps,
        i -> {
          double steepest =
              Arrays.stream(gradients).mapToDouble(g -> Math.abs(g[i])).max().orElse(0);
          double side = 0.1 * problem.domain().width(i);
          return radius * (steepest > 0 ? Math.min(side, scale / steepest) : side);
        });
    return steps;
  }
}
