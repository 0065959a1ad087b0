package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.internal.Vectors;
import org.partid.solver.LinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/**
 * Remark 4.2: where the studentized moments, the constraints and the targets are linear, and the
 * level is calibrated once, an end is one linear program after the one for the sample's own end.
 */
final class LinearEnds {
  private final CriticalLevel level;
  private final Polytope space;
  private final double[] origin;
  private final double[] rows;
  private final double[][] slopes;

  private LinearEnds(CriticalLevel level) {
    this.level = level;
    space = level.space.polytope();
    origin = level.space.interior();
    rows = new double[level.moments.rows()];
    slopes = new double[rows.length][origin.length];
    level.moments.evaluate(origin, rows, slopes);
  }

  /** Returns the ends; nothing if the model is not linear, or some program has no optimum. */
  static Optional<List<End>> solve(CriticalLevel level, List<Goal> goals) {
    boolean linear =
        level.space.curves().rows() == 0
            && goals.stream().allMatch(goal -> goal.target().function().isLinear())
            && IntStream.range(0, level.moments.rows())
                .allMatch(row -> level.moments.moment(row).isLinear())
            && hasFixedDeviations(level);
    if (!linear) {
      return Optional.empty();
    }
    var programs = new LinearEnds(level);
    List<End> ends = goals.stream().flatMap(goal -> programs.end(goal).stream()).toList();
    return ends.size() == goals.size() ? Optional.of(ends) : Optional.empty();
  }

  /**
   * A linear moment's variance is a quadratic, so it is constant if it is the same at random
   * points.
   */
  private static boolean hasFixedDeviations(CriticalLevel level) {
    var random = new SplittableRandom(0);
    Function<double[], double[]> units =
        point -> level.moments.units(level.moments.at(point, false).values());
    double[] first = units.apply(level.space.interior());
    return Stream.generate(
            () -> units.apply(level.space.polytope().sample(random, level.tuning.solvers)))
        .limit(3)
        .allMatch(
            other ->
                IntStream.range(0, first.length)
                    .allMatch(row -> Math.abs(other[row] - first[row]) < 1e-12 * first[row]));
  }

  private Optional<End> end(Goal open) {
    Goal goal = furthest(open, 0).map(open::anchoredAt).orElse(null);
    if (goal == null) {
      return Optional.empty();
    }
    double fixed = level.forSearch(goal.calibratedAt(origin), goal.aim());
    End end =
        End.unsearched(
            goal, goal.problem(level.moments, level.space, level.space.curves(), point -> fixed));
    return furthest(goal, fixed - CriticalLevel.ROUNDING / 10)
        .filter(end::accepts)
        .map(point -> new End(goal, end.problem(), Status.OPTIMAL, "solved", point, true));
  }

  private Optional<double[]> furthest(Goal goal, double bound) {
    LinearProgram.Builder builder =
        space.maximizing(
            Arrays.stream(goal.target().function().gradient(origin))
                .map(part -> goal.way() * part)
                .toArray());
    for (int row = 0; row < rows.length; row++) {
      builder.row(
          Double.NEGATIVE_INFINITY,
          slopes[row],
          bound - rows[row] + Vectors.dot(slopes[row], origin));
    }
    Solution solution = level.tuning.solvers.solve(builder.build());
    return solution.status() == Status.OPTIMAL
        ? Optional.of(space.clamp(solution.primal()))
        : Optional.empty();
  }
}
