package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The linear program for a very short step from a point. Its duals are the point's multipliers on
 * any LP back end, and its step shows whether the point is an optimum.
 */
final class Tangent {
  /** The longest step, as a share of each variable's scale. */
  static final double RADIUS = 1e-5;

  private final double[] point;
  private final double[] radius;
  private final double[] gradient;

  /** The constraints within reach, in the distance from the point; the box's sides come first. */
  private final List<LinearConstraint> limits = new ArrayList<>();

  private final double[] duals;

  /** Where the step ends. */
  final double[] trial;

  /** By how much the linear model says that the step lowers the loss. */
  final double gain;

  /**
   * Solves for the step.
   *
   * @param gradient the loss's
   * @param curves the curves, as linear constraints on the step
   * @throws SolverException if the back end fails
   */
  Tangent(
      BoundsProblem problem,
      WorkingRows working,
      double[] point,
      double[] scale,
      double[] gradient,
      List<LinearConstraint> curves,
      Solvers solvers) {
    this.point = point;
    this.gradient = gradient;
    radius = Arrays.stream(scale).map(size -> RADIUS * size).toArray();
    Polytope domain = problem.domain();
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      limits.add(
          LinearConstraint.side(i, point.length, domain.lower(i), domain.upper(i)).from(point));
      lower[i] = Math.max(-1, limits.get(i).lower() / radius[i]);
      upper[i] = Math.min(1, limits.get(i).upper() / radius[i]);
    }
    Stream<LinearConstraint> rows =
        Stream.concat(
            working.limits(problem).stream(), working.near(problem, point, radius).stream());
    Stream.concat(rows.map(row -> row.from(point)), curves.stream())
        .filter(
            row -> Math.min(-row.lower(), row.upper()) < row.reach(radius) && row.reach(radius) > 0)
        .forEach(limits::add);
    LinearProgram program =
        LinearConstraint.program(
            false,
            perShare(gradient),
            Polytope.box(lower, upper),
            limits.stream().skip(point.length).map(this::inShares));
    Solution solution = solvers.solve(program);
    double[] step = solution.primal();
    gain = -solution.objective();
    trial =
        domain.clamp(
            IntStream.range(0, step.length)
                .mapToDouble(i -> point[i] + radius[i] * step[i])
                .toArray());
    duals = Arrays.copyOf(solution.reducedCosts(program), limits.size());
    for (int i = 0; i < point.length; i++) {
      boolean byBox = (duals[i] > 0 ? -lower[i] : upper[i]) < 1;
      duals[i] = byBox ? duals[i] / radius[i] : 0;
    }
    System.arraycopy(solution.duals(), 0, duals, point.length, program.rows());
  }

  /** The point meets its constraints up to a tolerance, so a step of zero must stay allowed. */
  private LinearConstraint inShares(LinearConstraint row) {
    double reach = 2 * row.reach(radius);
    return new LinearConstraint(
        row.kind(),
        row.index(),
        row.lower() < -reach ? Double.NEGATIVE_INFINITY : Math.min(0, row.lower()),
        perShare(row.normal()),
        row.upper() > reach ? Double.POSITIVE_INFINITY : Math.max(0, row.upper()),
        0);
  }

  private double[] perShare(double[] slopes) {
    double negligible = 1e-12 * Vectors.terms(slopes, radius);
    return IntStream.range(0, slopes.length)
        .mapToDouble(i -> slopes[i] * radius[i])
        .map(entry -> Math.abs(entry) < negligible ? 0 : entry)
        .toArray();
  }

  /** Returns the gain that the step would promise with no constraints. */
  double most() {
    return Vectors.terms(gradient, radius);
  }

  /** Returns the point as an optimum. */
  Vertex vertex(double loss, double sign, boolean exactDuals) {
    double[] clean = Vertex.withoutRounding(limits, duals, radius, 1e-7 * most());
    List<Vertex.Contact> contacts = new ArrayList<>();
    for (int k = 0; k < clean.length; k++) {
      LinearConstraint limit = limits.get(k);
      Vertex.Contact.of(limit, 0, 1e-3 * limit.reach(radius), sign, clean[k])
          .ifPresent(contacts::add);
    }
    return new Vertex(sign * loss, point, gradient, contacts, exactDuals, List.of());
  }
}
