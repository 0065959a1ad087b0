package org.partid.solver;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set over which to find the least and greatest value of a target: a polytope, cut by generated
 * rows and perhaps by nonlinear conditions, its curves. Immutable.
 *
 * <p>With no curves and a linear {@link Objective}, it lowers to linear programs and the answer is
 * exact. Otherwise it lowers to local searches from many starts, which is no proof.
 */
public final class BoundsProblem {
  private final Polytope domain;
  private final RowGenerator rows;
  private final Curves curves;
  private final double scale;
  private final double epsilon;

  /** The inequalities {@code g(x) <= 0}, and then the equalities. */
  record Curves(VectorFunction functions, int inequalities, int equalities) {
    static final Curves NONE = new Curves((point, values, gradients) -> {}, 0, 0);

    int count() {
      return inequalities + equalities;
    }

    double[] valuesAt(double[] point) {
      double[] values = new double[count()];
      functions.evaluate(point, values, null);
      return values;
    }

    double excess(int curve, double value) {
      return curve < inequalities ? value : Math.abs(value);
    }
  }

  BoundsProblem(Polytope domain, RowGenerator rows, Curves curves, double scale, double epsilon) {
    this.domain = domain;
    this.rows = rows;
    this.curves = curves;
    this.scale = scale;
    this.epsilon = epsilon;
  }

  /** Returns the part of a polytope, which may be unbounded, that meets some rows. */
  public static BoundsProblem of(Polytope domain, RowGenerator rows) {
    return new BoundsProblem(domain, rows, Curves.NONE, 0, 1);
  }

  /**
   * Sets the curves.
   *
   * @param functions those that must be at most 0, then those that must be 0; continuous
   */
  public BoundsProblem withCurves(VectorFunction functions, int inequalities, int equalities) {
    if (inequalities < 0 || equalities < 0) {
      throw new IllegalArgumentException("a number of constraints cannot be negative");
    }
    return new BoundsProblem(
        domain, rows, new Curves(functions, inequalities, equalities), scale, epsilon);
  }

  public Polytope domain() {
    return domain;
  }

  public RowGenerator rows() {
    return rows;
  }

  Curves curves() {
    return curves;
  }

  int dimension() {
    return domain.dimension();
  }

  /** Returns the amount by which a row is relaxed. */
  double penalty(int row, double[] coefficients, double bound) {
    if (scale == 0) {
      return 0;
    }
    double largest = Math.abs(bound);
    for (double coefficient : coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    return largest * scale * Math.exp(-rows.share(row) / epsilon);
  }

  /** Makes one generated row, with its penalty. */
  LinearConstraint row(int row) {
    double[] coefficients = new double[dimension()];
    double bound = rows.row(row, coefficients);
    double penalty = penalty(row, coefficients, bound);
    double lower = rows.isEquality(row) ? bound - penalty : Double.NEGATIVE_INFINITY;
    return new LinearConstraint(
        Extremum.Kind.ROW, row, lower, coefficients, bound + penalty, penalty);
  }

  /**
   * Returns one linear program with every row, each with its penalty: the domain's rows, then the
   * generated ones. It is for export and comparison; {@link Solvers} never builds it.
   *
   * @throws IllegalStateException if the objective is not linear, or there are curves
   */
  public LinearProgram lower(Objective objective) {
    if (curves.count() > 0) {
      throw new IllegalStateException("a problem with curves is no linear program");
    }
    Stream<LinearConstraint> all = IntStream.range(0, rows.rows()).mapToObj(this::row);
    return LinearConstraint.program(
        objective.maximizes(),
        objective.slope(),
        domain,
        Stream.concat(LinearConstraint.rowsOf(domain), all));
  }
}
