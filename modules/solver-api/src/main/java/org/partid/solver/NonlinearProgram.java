package org.partid.solver;

/**
 * Minimize an objective over a polytope, subject to inequalities {@code g(x) <= 0} and equalities
 * {@code h(x) = 0}.
 *
 * @param functions the objective, then the inequalities, then the equalities
 * @param inequalities how many inequalities there are
 * @param equalities how many equalities there are
 * @param domain the bounds and the linear constraints
 * @param convex the caller's word that the objective and the inequalities are convex and smooth,
 *     and the equalities linear
 */
public record NonlinearProgram(
    VectorFunction functions, int inequalities, int equalities, Polytope domain, boolean convex) {
  /** Refuses negative counts. */
  public NonlinearProgram {
    if (inequalities < 0 || equalities < 0) {
      throw new IllegalArgumentException("a number of constraints cannot be negative");
    }
  }

  /** States a program that is not known to be convex. */
  public NonlinearProgram(
      VectorFunction functions, int inequalities, int equalities, Polytope domain) {
    this(functions, inequalities, equalities, domain, false);
  }

  /** Returns the number of functions, with the objective. */
  public int size() {
    return 1 + inequalities + equalities;
  }

  /** Returns the functions' values at a point. */
  public double[] valuesAt(double[] point) {
    double[] values = new double[size()];
    functions.evaluate(point, values, null);
    return values;
  }

  /** Returns the largest violation among the functions' values: at least 0, or NaN. */
  public double violation(double[] values) {
    double worst = 0;
    for (int j = 1; j < size(); j++) {
      worst = Math.max(worst, j <= inequalities ? values[j] : Math.abs(values[j]));
    }
    return worst;
  }
}
