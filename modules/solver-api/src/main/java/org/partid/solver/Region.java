package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bounds problem as local searches see it: in a box, with a scale for each variable and curve.
 */
final class Region {
  final BoundsProblem problem;
  final WorkingRows working;
  final Solvers solvers;

  private final Polytope box;
  private final double[] scale;
  private final double[] units;
  private final double[] centre;

  /**
   * Takes positive scales.
   *
   * @param centre a point well inside the linear part
   */
  Region(
      BoundsProblem problem,
      WorkingRows working,
      Polytope box,
      double[] scale,
      double[] units,
      double[] centre,
      Solvers solvers) {
    this.problem = problem;
    this.working = working;
    this.box = box;
    this.scale = scale;
    this.units = units;
    this.centre = centre;
    this.solvers = solvers;
  }

  /** Returns the region of a relaxation, whose curves are in their units already. */
  Region lift(Relaxation relaxation) {
    double[] longer = Arrays.copyOf(scale, scale.length + 1);
    longer[scale.length] = 1;
    double[] ones =
        DoubleStream.generate(() -> 1).limit(relaxation.lifted.curves().count()).toArray();
    return new Region(
        relaxation.lifted,
        new WorkingRows(relaxation.lifted),
        box.withVariable(0, Double.POSITIVE_INFINITY),
        longer,
        ones,
        Arrays.copyOf(centre, longer.length),
        solvers);
  }

  /** Returns the same region, for a search on another clock. */
  Region on(Solvers others) {
    return new Region(problem, working, box, scale, units, centre, others);
  }

  double[] scaleAt(double[] point) {
    double[] local = scale.clone();
    for (int i = 0; i < local.length; i++) {
      local[i] = Double.isFinite(box.width(i)) ? local[i] : Math.max(local[i], Math.abs(point[i]));
    }
    return local;
  }

  /** Returns whether a point of the linear part meets the curves. */
  boolean holds(double[] point) {
    BoundsProblem.Curves curves = problem.curves();
    double[] values = new double[curves.count()];
    curves.functions().evaluate(point, values, null);
    return IntStream.range(0, values.length)
        .allMatch(j -> curves.excess(j, values[j]) <= LocalBound.FEASIBLE * units[j]);
  }

  /** Returns the program on the rows taken so far. */
  NonlinearProgram program(Objective objective) {
    BoundsProblem.Curves curves = problem.curves();
    VectorFunction functions =
        (point, values, gradients) -> {
          double[] own = Arrays.copyOf(point, scale.length);
          double[] levels = new double[units.length];
          double[][] slopes =
              gradients == null ? null : Arrays.copyOfRange(gradients, 1, 1 + units.length);
          values[0] = objective.loss(own, gradients == null ? null : gradients[0]);
          curves.functions().evaluate(own, levels, slopes);
          for (int j = 0; j < units.length; j++) {
            values[1 + j] = levels[j] / units[j];
            for (int i = 0; slopes != null && i < own.length; i++) {
              slopes[j][i] /= units[j];
            }
          }
        };
    return new NonlinearProgram(
        functions, curves.inequalities(), curves.equalities(), working.cut(problem, box));
  }

  /**
   * Returns a point, or one just inside if the objective has no finite slope there, as sqrt at 0.
   */
  double[] definedNear(double[] point, Objective objective) {
    double[] gradient = new double[point.length];
    if (Double.isFinite(objective.loss(point, gradient) + Vectors.terms(gradient, scale))) {
      return point;
    }
    return IntStream.range(0, point.length)
        .mapToDouble(i -> point[i] + 1e-10 * (centre[i] - point[i]))
        .toArray();
  }

  /**
   * Returns the tangent program at a point.
   *
   * @throws SolverException if a gradient is not finite, or the back end fails
   */
  Tangent tangent(double[] point, Objective objective) {
    double[] gradient = new double[point.length];
    objective.loss(definedNear(point, objective), gradient);
    double[] values = new double[units.length];
    double[][] gradients = new double[units.length][point.length];
    problem.curves().functions().evaluate(point, values, gradients);
    List<LinearConstraint> curves = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      double lower = j < problem.curves().inequalities() ? Double.NEGATIVE_INFINITY : -values[j];
      curves.add(new LinearConstraint(Extremum.Kind.CURVE, j, lower, gradients[j], -values[j], 0));
    }
    if (!Double.isFinite(
        Vectors.terms(gradient, scale) + curves.stream().mapToDouble(c -> c.reach(scale)).sum())) {
      throw new SolverException("a gradient is not finite where the search stopped");
    }
    return new Tangent(problem, working, point, scaleAt(point), gradient, curves, solvers);
  }
}
