package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Optimizes a linear objective over a problem's linear part: it solves on the rows taken so far,
 * and takes those that the answer violates, until there are none.
 */
final class LinearBound {
  private final BoundsProblem problem;
  private final WorkingRows working;
  private final Solvers solvers;

  /** The last cost that was minimized, and its rows. */
  private record Round(List<LinearConstraint> rows, double[] cost, Solution solution) {}

  LinearBound(BoundsProblem problem, WorkingRows working, Solvers solvers) {
    this.problem = problem;
    this.working = working;
    this.solvers = solvers;
  }

  Extremum solve(Objective objective) {
    double sign = objective.sign();
    Round round = run(Arrays.stream(objective.slope()).map(slope -> sign * slope).toArray());
    if (round.solution.status() != Status.OPTIMAL) {
      return Extremum.without(round.solution.status(), round.solution.message());
    }
    Polytope domain = problem.domain();
    double[] point = domain.clamp(round.solution.primal());
    List<LinearConstraint> limits = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      limits.add(LinearConstraint.side(i, point.length, domain.lower(i), domain.upper(i)));
    }
    limits.addAll(round.rows);
    limits.addAll(
        working.near(
            problem,
            point,
            Arrays.stream(point).map(x -> Vertex.TOUCHING * Math.abs(x)).toArray()));
    LinearProgram program =
        LinearConstraint.program(false, round.cost, domain, round.rows.stream());
    double[] duals = Arrays.copyOf(round.solution.reducedCosts(program), limits.size());
    System.arraycopy(round.solution.duals(), 0, duals, point.length, round.rows.size());
    double value = sign * objective.loss(point, null);
    return Extremum.at(Vertex.ofLinear(value, point, objective.slope(), sign, limits, duals));
  }

  /** Returns the outcome of minimizing a cost; its duals are those of some of the rows only. */
  Solution minimize(double[] cost) {
    return run(cost).solution;
  }

  private Round run(double[] cost) {
    if (working.isEmpty()) {
      // A program with no rows would only be unbounded, and tells a back end nothing of its units.
      double[] descent = new double[cost.length];
      Arrays.setAll(descent, i -> -cost[i] * working.units[i] * working.units[i]);
      working.addBlocking(problem, descent);
    }
    while (true) {
      List<LinearConstraint> rows = working.limits(problem);
      Solution solution = inUnits(cost, problem.domain(), rows);
      if (solution.status() == Status.OPTIMAL && working.addViolated(problem, solution.primal())) {
        continue;
      }
      if (solution.status() == Status.UNBOUNDED) {
        Optional<Solution> verdict = confirmUnbounded(cost, rows, solution);
        if (verdict.isEmpty()) {
          continue;
        }
        solution = verdict.get();
      }
      return new Round(rows, cost, solution);
    }
  }

  /**
   * The whole program is unbounded if no row blocks a ray of this part, and some point is feasible.
   * Returns nothing if a row does block it.
   */
  private Optional<Solution> confirmUnbounded(
      double[] cost, List<LinearConstraint> rows, Solution part) {
    if (rows.size() == problem.domain().rows() + problem.rows().rows()) {
      return Optional.of(part);
    }
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.setAll(lower, i -> Double.isInfinite(problem.domain().lower(i)) ? -working.units[i] : 0);
    Arrays.setAll(upper, i -> Double.isInfinite(problem.domain().upper(i)) ? working.units[i] : 0);
    Solution ray =
        inUnits(
            cost,
            Polytope.box(lower, upper),
            rows.stream().map(LinearConstraint::receded).toList());
    if (ray.status() == Status.LIMIT || ray.status() == Status.FAILED) {
      return Optional.of(ray);
    }
    if (ray.status() != Status.OPTIMAL || !(ray.objective() < 0)) {
      return Optional.of(
          Solution.without(Status.FAILED, "a program was unbounded, but no ray was found"));
    }
    if (working.addBlocking(problem, ray.primal())) {
      return Optional.empty();
    }
    Solution any = minimize(new double[cost.length]);
    return Optional.of(any.status() == Status.OPTIMAL ? part : any);
  }

  /** Solves in the whole family's units, which the few rows of one round may not show. */
  private Solution inUnits(double[] cost, Polytope box, List<LinearConstraint> rows) {
    double[] units = working.units;
    LinearProgram.Builder builder = LinearProgram.minimize(Vectors.product(cost, units));
    for (int i = 0; i < units.length; i++) {
      builder.bounds(i, box.lower(i) / units[i], box.upper(i) / units[i]);
    }
    for (LinearConstraint row : rows) {
      // A row with no variable in it has no scale, so only the signs of its bounds count.
      DoubleUnaryOperator bound =
          row.reach(units) > 0
              ? value -> value
              : value -> Double.isFinite(value) ? Math.signum(value) : value;
      builder.row(
          bound.applyAsDouble(row.lower()),
          Vectors.product(row.normal(), units),
          bound.applyAsDouble(row.upper()));
    }
    Solution solution = solvers.solve(builder.build());
    return solution.status() == Status.OPTIMAL
        ? Solution.optimal(
            solution.objective(), Vectors.product(solution.primal(), units), solution.duals())
        : solution;
  }
}
