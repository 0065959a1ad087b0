package org.partid.solver;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves many small quadratic programs of one kind: the squared distance, in the metric of a
 * covariance S, from a vector x to the vectors that are at most 0, and in some places equal to 0.
 * Each is stated in its dual form, which needs no inverse:
 *
 * <pre>maximize 2 x'w - w'S w  subject to  w >= 0, except at the equalities</pre>
 *
 * <p>A QP back end that is named solves each one. Under {@link Solvers#AUTO} a built-in active-set
 * method goes first, and the back ends take any program whose optimality conditions it misses. For
 * one thread.
 */
public final class OrthantSession {
  static final String BUILT_IN = "active-set";

  private static final double ROUNDING = 1e-10;

  private final boolean[] equalities;
  private final Solvers solvers;
  private final @Nullable ActiveSet builtIn;

  OrthantSession(boolean[] equalities, Solvers solvers, boolean automatic) {
    this.equalities = equalities.clone();
    this.solvers = solvers;
    builtIn = automatic ? new ActiveSet(this.equalities) : null;
  }

  /**
   * Returns the squared distance; infinity if a singular covariance puts x out of reach.
   *
   * @param covariance symmetric and positive semidefinite
   * @param x finite, or minus infinity at an inequality that is to play no part
   * @throws SolverException if a back end fails
   */
  public double squaredDistance(double[][] covariance, double[] x) {
    boolean inside = true;
    for (int j = 0; j < equalities.length; j++) {
      inside &= (equalities[j] ? Math.abs(x[j]) : x[j]) <= 0;
    }
    if (inside) {
      return 0;
    }
    double quick = builtIn == null ? Double.NaN : builtIn.solve(covariance, x);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    // An entry that is only rounding would mislead a back end's scaling.
    double largest =
        IntStream.range(0, x.length)
            .mapToDouble(j -> Math.abs(x[j]) / Math.sqrt(covariance[j][j]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double[] cost = new double[x.length];
    double[][] hessian = new double[x.length][x.length];
    for (int j = 0; j < x.length; j++) {
      cost[j] =
          Double.isInfinite(x[j])
                  || Math.abs(x[j]) < ROUNDING * largest * Math.sqrt(covariance[j][j])
              ? 0
              : -x[j];
      for (int l = 0; l < x.length; l++) {
        hessian[j][l] =
            Math.abs(covariance[j][l]) < ROUNDING * Math.sqrt(covariance[j][j] * covariance[l][l])
                ? 0
                : covariance[j][l];
      }
    }
    LinearProgram.Builder builder = LinearProgram.minimize(cost);
    IntStream.range(0, x.length)
        .filter(j -> !equalities[j])
        .forEach(j -> builder.bounds(j, 0, Double.isInfinite(x[j]) ? 0 : Double.POSITIVE_INFINITY));
    Solution solution = solvers.solve(QuadraticProgram.of(builder.build(), hessian));
    return solution.status() == Status.UNBOUNDED
        ? Double.POSITIVE_INFINITY
        : -2 * solution.objective();
  }
}
