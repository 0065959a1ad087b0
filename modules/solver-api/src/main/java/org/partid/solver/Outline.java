package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What linear programs tell of a problem's linear part before a nonlinear search: a box around it,
 * and points spread over it. The points are the same in every run.
 */
final class Outline {
  /** Most points are within so many times a variable's scale. */
  static final double FAR = 100;

  private final BoundsProblem problem;
  private final WorkingRows working;
  private final Solvers solvers;
  private final List<double[]> vertices = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(0);

  final Polytope box;

  /** Each variable's range or, where that is endless or nil, its size. */
  final double[] scale;

  /**
   * Outlines a set of which one point is known.
   *
   * @throws SolverException if a linear program fails
   */
  Outline(BoundsProblem problem, WorkingRows working, Solvers solvers, double[] known) {
    this.problem = problem;
    this.working = working;
    this.solvers = solvers;
    double[] lower = new double[known.length];
    double[] upper = new double[known.length];
    scale = new double[known.length];
    Polytope domain = problem.domain();
    for (int i = 0; i < known.length; i++) {
      double least = furthest(i, -1);
      double most = Math.max(least, furthest(i, 1));
      double size =
          DoubleStream.of(least, most).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      double width = most - least;
      scale[i] = Double.isFinite(width) && width > 1e-6 * size ? width : size > 0 ? size : 1;
      // A margin leaves the rows, and not this box's rounding, to decide what is inside.
      lower[i] = Math.max(domain.lower(i), least - 1e-3 * scale[i]);
      upper[i] = Math.max(lower[i], Math.min(domain.upper(i), most + 1e-3 * scale[i]));
    }
    box = Polytope.box(lower, upper);
    if (vertices.isEmpty()) {
      vertices.add(domain.clamp(known));
    }
  }

  private double furthest(int variable, int way) {
    double[] cost = new double[problem.dimension()];
    cost[variable] = -way;
    Solution solution = new LinearBound(problem, working, solvers).minimize(cost);
    if (solution.status() == Status.UNBOUNDED) {
      return way * Double.POSITIVE_INFINITY;
    }
    vertices.add(problem.domain().clamp(solution.primal()));
    return vertices.get(vertices.size() - 1)[variable];
  }

  /** Returns the furthest points along each axis, and so many drawn ones. */
  List<double[]> points(int drawn) {
    List<double[]> points = new ArrayList<>(vertices);
    double[] nearZero = box.clamp(new double[scale.length]);
    for (int k = 0; k < drawn; k++) {
      // Boxes are often far too wide, with conditions that are flat over most of them.
      double share = k % 4 > 0 ? 1 : Math.pow(0.3, 1 + (k / 4) % 12);
      boolean far = k % 4 == 1;
      double[] point = new double[scale.length];
      Arrays.setAll(point, i -> nearZero[i] + share * (draw(i, nearZero[i], far) - nearZero[i]));
      inside(point).ifPresent(points::add);
    }
    return points;
  }

  /** Returns whether a point is among those drawn far out along an endless side. */
  boolean isFar(double[] point) {
    return IntStream.range(0, point.length)
        .anyMatch(i -> Double.isInfinite(box.width(i)) && Math.abs(point[i]) > FAR * scale[i]);
  }

  private double draw(int i, double centre, boolean far) {
    if (Double.isFinite(box.width(i))) {
      return box.lower(i) + random.nextDouble() * box.width(i);
    }
    double distance =
        scale[i] * Math.pow(10, far ? random.nextDouble(2, 11) : random.nextDouble(-2, 2));
    double way = random.nextBoolean() ? 1 : -1;
    return centre + (centre == box.lower(i) ? 1 : centre == box.upper(i) ? -1 : way) * distance;
  }

  private Optional<double[]> inside(double[] point) {
    Optional<double[]> nearest;
    do {
      nearest = working.cut(problem, box).nearest(point, solvers);
    } while (nearest.isPresent() && working.addViolated(problem, nearest.get()));
    return nearest;
  }
}
