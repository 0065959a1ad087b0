package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.CostlyProblem;
import org.partid.solver.LinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Finds the sides of the parameter box that hold an end back. */
final class BoxContact {
  private BoxContact() {}

  /** Returns a warning if the box holds an end back. */
  static Optional<String> holding(
      End end, StudentizedMoments moments, ParameterSpace space, double[] point, Solvers solvers) {
    return warning(end.goal(), space, point, binding(moments, end.problem(), point, solvers));
  }

  /** Returns a warning if an end touches the box at all. */
  static Optional<String> touching(
      Goal goal, StudentizedMoments moments, ParameterSpace space, double[] point) {
    Polytope box = space.polytope();
    return warning(
        goal, space, point, atBounds(box, point, Survey.naturalSteps(moments, box, point)));
  }

  private static Optional<String> warning(
      Goal goal, ParameterSpace space, double[] point, List<Integer> sides) {
    if (sides.isEmpty()) {
      return Optional.empty();
    }
    List<String> names = List.copyOf(space.name(point).keySet());
    boolean whole =
        IntStream.range(0, point.length)
            .allMatch(i -> !goal.target().function().uses(i) || sides.contains(i));
    return Optional.of(
        "%s touches the parameter box at %s: %s"
            .formatted(
                goal.name(),
                Words.list(
                    sides.stream()
                        .map(i -> names.get(i) + " = " + Words.number(point[i]))
                        .toList()),
                whole ? "the box set it, not the data" : "other bounds may move it"));
  }

  private static List<Integer> atBounds(Polytope space, double[] point, double[] steps) {
    return IntStream.range(0, point.length)
        .filter(i -> space.width(i) > 0)
        .filter(
            i -> Math.min(point[i] - space.lower(i), space.upper(i) - point[i]) <= 1e-3 * steps[i])
        .boxed()
        .toList();
  }

  /**
   * Returns the parameters that are at a bound, where moving that bound would move the end. That is
   * so where the bound has a reduced cost in the problem's linearization.
   */
  private static List<Integer> binding(
      StudentizedMoments moments, CostlyProblem problem, double[] point, Solvers solvers) {
    Polytope space = problem.domain();
    double[] steps = Survey.naturalSteps(moments, space, point);
    List<Integer> touching = atBounds(space, point, steps);
    if (touching.isEmpty()) {
      return touching;
    }
    double[][] objective = new double[1][point.length];
    problem.objective().evaluate(point, new double[1], objective);
    if (!Arrays.stream(objective[0]).allMatch(Double::isFinite)) {
      return touching;
    }
    LinearProgram tangent = linearize(moments, problem, point, objective[0], steps);
    Solution solution = solvers.solve(tangent);
    if (solution.status() != Status.OPTIMAL) {
      return touching;
    }
    double[] reduced = solution.reducedCosts(tangent);
    double size =
        IntStream.range(0, point.length)
            .mapToDouble(i -> Math.abs(objective[0][i]) * steps[i])
            .sum();
    IntToDoubleFunction outwards =
        i -> point[i] - space.lower(i) < space.upper(i) - point[i] ? -1 : 1;
    return touching.stream()
        .filter(
            i ->
                outwards.applyAsDouble(i) * reduced[i] * steps[i] > 1e-4 * size
                    || outwards.applyAsDouble(i) * objective[0][i] * steps[i] >= size)
        .toList();
  }

  private static LinearProgram linearize(
      StudentizedMoments moments,
      CostlyProblem problem,
      double[] point,
      double[] objective,
      double[] steps) {
    Polytope space = problem.domain();
    LinearProgram.Builder builder = LinearProgram.maximize(objective);
    for (int i = 0; i < point.length; i++) {
      builder.bounds(
          i,
          Math.max(-steps[i], space.lower(i) - point[i]),
          Math.min(steps[i], space.upper(i) - point[i]));
    }
    double[] values = new double[moments.rows() + problem.curveCount()];
    double[][] gradients = new double[values.length][point.length];
    moments
        .andThen(moments.rows(), problem.curves(), problem.curveCount())
        .evaluate(point, values, gradients);
    double level = problem.levelAt(point);
    for (int row = 0; row < values.length; row++) {
      builder.row(
          Double.NEGATIVE_INFINITY,
          gradients[row],
          Math.max(0, (row < moments.rows() ? level : 0) - values[row]));
    }
    for (int row = 0; row < space.rows(); row++) {
      double value = space.activity(row, point);
      builder.row(
          Math.min(0, space.rowLower(row) - value),
          space.coefficients(row),
          Math.max(0, space.rowUpper(row) - value));
    }
    return builder.build();
  }
}
