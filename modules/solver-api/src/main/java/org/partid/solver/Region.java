package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounds problem as local searches see it. Every tolerance comes from the sizes of things at the
 * point in hand: over a wide box a curve or a target can be larger by any factor than it is there.
 */
final class Region {
  /** A point meets a curve if moving each coordinate by this share of itself would mend it. */
  static final double FEASIBLE = 1e-8;

  /** The rounding of a coordinate that should be 0, as a share of its range. */
  private static final double NOUGHT = 1e-15;

  private static final int RESTARTS = 12;

  final BoundsProblem problem;
  final WorkingRows working;
  final Solvers solvers;

  private final Polytope box;
  private final double[] range;
  private final double[] centre;

  /** The curves and their gradients at a point. */
  private record Local(double[] values, double[][] gradients) {}

  /**
   * Takes a box around the linear part.
   *
   * @param range each variable's, or a positive stand-in
   * @param centre a point well inside the linear part
   */
  Region(
      BoundsProblem problem,
      WorkingRows working,
      Polytope box,
      double[] range,
      double[] centre,
      Solvers solvers) {
    this.problem = problem;
    this.working = working;
    this.box = box;
    this.range = range;
    this.centre = centre;
    this.solvers = solvers;
  }

  /** Returns the region of a relaxation. */
  Region lift(Relaxation relaxation) {
    double[] longer = Arrays.copyOf(range, range.length + 1);
    longer[range.length] = 1;
    return new Region(
        relaxation.lifted,
        new WorkingRows(relaxation.lifted),
        box.withVariable(0, Double.POSITIVE_INFINITY),
        longer,
        Arrays.copyOf(centre, longer.length),
        solvers);
  }

  /** Returns the same region, for a search on another clock. */
  Region on(Solvers others) {
    return new Region(problem, working, box, range, centre, others);
  }

  double range(int variable) {
    return range[variable];
  }

  /** Returns whether a variable is so many times its range out, along an endless side. */
  boolean isOut(double[] point, int variable, double times) {
    return Double.isInfinite(box.width(variable))
        && Math.abs(point[variable]) > times * range[variable];
  }

  private Local local(double[] point) {
    var local =
        new Local(
            new double[problem.curves().count()],
            new double[problem.curves().count()][point.length]);
    problem.curves().functions().evaluate(point, local.values, local.gradients);
    return local;
  }

  /**
   * Returns each variable's scale: its own size or, if more, the least move that changes the
   * objective or a curve by that function's size; but no more than its range.
   */
  double[] scaleAt(double[] point, @Nullable Objective objective) {
    double[] moves = new double[point.length];
    Arrays.fill(moves, Double.POSITIVE_INFINITY);
    Local curves = local(point);
    for (int j = 0; j < curves.values.length; j++) {
      shorten(moves, point, curves.values[j], curves.gradients[j]);
    }
    if (objective != null) {
      double[] gradient = new double[point.length];
      shorten(moves, point, objective.loss(point, gradient), gradient);
    }
    double[] scale = new double[point.length];
    for (int i = 0; i < scale.length; i++) {
      double own = Math.max(Math.abs(point[i]), Math.min(moves[i], range[i]));
      own = own < 100 * NOUGHT * range[i] ? 1e-7 * range[i] : own;
      scale[i] = Double.isFinite(box.width(i)) ? Math.min(own, range[i]) : own;
    }
    return scale;
  }

  private static void shorten(double[] moves, double[] point, double value, double[] gradient) {
    double size = Math.abs(value) + Vectors.terms(gradient, point);
    for (int i = 0; i < moves.length; i++) {
      moves[i] = size / Math.abs(gradient[i]) < moves[i] ? size / Math.abs(gradient[i]) : moves[i];
    }
  }

  /** Returns each curve's size, with its change over the variables' scales. */
  double[] unitsAt(double[] point) {
    Local curves = local(point);
    double[] scale = scaleAt(point, null);
    return IntStream.range(0, curves.values.length)
        .mapToDouble(j -> Math.abs(curves.values[j]) + Vectors.terms(curves.gradients[j], scale))
        .map(size -> size > 0 && Double.isFinite(size) ? size : 1)
        .toArray();
  }

  /** Returns each curve's violation, or NaN; below 0 where an inequality has slack. */
  double[] excesses(double[] point) {
    double[] values = problem.curves().valuesAt(point);
    return IntStream.range(0, values.length)
        .mapToDouble(j -> problem.curves().excess(j, values[j]))
        .toArray();
  }

  /** Returns whether a point of the linear part meets the curves. */
  boolean holds(double[] point) {
    return holds(point, FEASIBLE, NOUGHT);
  }

  private boolean holds(double[] point, double ofItself, double ofRange) {
    Local curves = local(point);
    double[] allowed = new double[point.length];
    Arrays.setAll(allowed, i -> ofItself * Math.abs(point[i]) + ofRange * range[i]);
    return IntStream.range(0, curves.values.length)
        .allMatch(
            j ->
                Double.isFinite(curves.values[j])
                    && problem.curves().excess(j, curves.values[j])
                        <= Math.min(Vectors.terms(curves.gradients[j], allowed), Double.MAX_VALUE));
  }

  /**
   * Runs the NLP back end, taking each generated row that it violates.
   *
   * @param units the size against which each curve's violation counts
   */
  NlpSolution search(Objective objective, double[] start, double[] units, double tolerance) {
    double[] steps = Arrays.stream(scaleAt(start, objective)).map(scale -> 0.1 * scale).toArray();
    NlpSettings settings =
        NlpSettings.of(Math.max(tolerance, 1e-200), FEASIBLE / 10)
            .withSteps(steps)
            .withIterations(300);
    NlpSolution stop;
    do {
      stop = solvers.solve(program(objective, units), start, settings);
    } while (working.addViolated(problem, stop.point()));
    return stop;
  }

  private NonlinearProgram program(Objective objective, double[] units) {
    BoundsProblem.Curves curves = problem.curves();
    VectorFunction functions =
        (point, values, gradients) -> {
          double[] own = Arrays.copyOf(point, range.length);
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
   * Lowers the curves' violation from a point of the linear part, starting again in the units of
   * each stop for as long as that helps, well past the tolerance. The point that it returns may
   * still violate them.
   */
  double[] restore(double[] start) {
    double[] point = start;
    for (int restart = 0; restart < RESTARTS && !holds(point, 1e-14, 0); restart++) {
      var relaxation = new Relaxation(problem, 0, unitsAt(point));
      Region lifted = lift(relaxation);
      double[] from = relaxation.lift(point);
      double before = from[point.length];
      if (!Double.isFinite(
          before
              + Arrays.stream(local(point).gradients)
                  .mapToDouble(g -> Vectors.terms(g, range))
                  .sum())) {
        break;
      }
      double[] ones =
          DoubleStream.generate(() -> 1).limit(relaxation.lifted.curves().count()).toArray();
      double[] stop =
          before < Tangent.RADIUS / 10
              ? lifted.tangent(from, relaxation.amount, lifted.withLastOne(from)).trial
              : lifted.search(relaxation.amount, from, ones, 1e-12).point();
      double after = relaxation.lift(Arrays.copyOf(stop, point.length))[point.length];
      point = after < before ? Arrays.copyOf(stop, point.length) : point;
      if (!(after < 0.3 * before)) {
        break;
      }
    }
    return point;
  }

  /** Returns the scales of a relaxation whose amount is in units of the curves' sizes. */
  private double[] withLastOne(double[] point) {
    double[] scale = scaleAt(point, null);
    scale[point.length - 1] = 1;
    return scale;
  }

  /**
   * Returns a point, or one just inside if the objective has no finite slope there, as sqrt at 0.
   */
  double[] definedNear(double[] point, Objective objective) {
    double[] gradient = new double[point.length];
    if (Double.isFinite(objective.loss(point, gradient) + Vectors.terms(gradient, range))) {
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
  Tangent tangent(double[] point, Objective objective, double[] scale) {
    double[] gradient = new double[point.length];
    objective.loss(definedNear(point, objective), gradient);
    Local local = local(point);
    List<LinearConstraint> curves = new ArrayList<>();
    for (int j = 0; j < local.values.length; j++) {
      double lower =
          j < problem.curves().inequalities() ? Double.NEGATIVE_INFINITY : -local.values[j];
      curves.add(
          new LinearConstraint(
              Extremum.Kind.CURVE, j, lower, local.gradients[j], -local.values[j], 0));
    }
    if (!Double.isFinite(
        Vectors.terms(gradient, scale) + curves.stream().mapToDouble(c -> c.reach(scale)).sum())) {
      throw new SolverException("a gradient is not finite where the search stopped");
    }
    return new Tangent(problem, working, point, scale, gradient, curves, solvers);
  }
}
