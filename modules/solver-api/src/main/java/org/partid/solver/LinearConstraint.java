package org.partid.solver;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One linear constraint {@code lower <= normal'x <= upper} of a bounds problem, and where it came
 * from. Its bounds include its penalty.
 */
record LinearConstraint(
    Extremum.Kind kind, int index, double lower, double[] normal, double upper, double penalty) {
  static Stream<LinearConstraint> rowsOf(Polytope domain) {
    return IntStream.range(0, domain.rows())
        .mapToObj(
            r ->
                new LinearConstraint(
                    Extremum.Kind.DOMAIN,
                    r,
                    domain.rowLower(r),
                    domain.coefficients(r),
                    domain.rowUpper(r),
                    0));
  }

  static LinearConstraint side(int variable, int dimension, double lower, double upper) {
    double[] axis = new double[dimension];
    axis[variable] = 1;
    return new LinearConstraint(Extremum.Kind.BOX, variable, lower, axis, upper, 0);
  }

  /** Returns the program on a polytope's box, with these rows alone. */
  static LinearProgram program(
      boolean maximizes, double[] cost, Polytope box, Stream<LinearConstraint> rows) {
    LinearProgram.Builder builder =
        maximizes ? LinearProgram.maximize(cost) : LinearProgram.minimize(cost);
    for (int i = 0; i < cost.length; i++) {
      builder.bounds(i, box.lower(i), box.upper(i));
    }
    rows.forEachOrdered(row -> builder.row(row.lower, row.normal, row.upper));
    return builder.build();
  }

  /** Returns how far its value can move when each coordinate moves by at most a radius. */
  double reach(double[] radius) {
    return Vectors.terms(normal, radius);
  }

  /** Returns the constraint on a step from a point. */
  LinearConstraint from(double[] point) {
    double value = Vectors.dot(normal, point);
    return new LinearConstraint(kind, index, lower - value, normal, upper - value, penalty);
  }

  /** Returns the constraint on a direction that never leaves this one. */
  LinearConstraint receded() {
    return new LinearConstraint(
        kind,
        index,
        Double.isFinite(lower) ? 0 : lower,
        normal,
        Double.isFinite(upper) ? 0 : upper,
        0);
  }
}
