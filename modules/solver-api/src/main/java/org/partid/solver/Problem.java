package org.partid.solver;

import org.jspecify.annotations.Nullable;

/**
 * A linear or a quadratic program, for the checks that treat them alike.
 *
 * @param curved the quadratic program of which {@code linear} is the linear part, or null
 */
record Problem(LinearProgram linear, @Nullable QuadraticProgram curved) {
  Problem(LinearProgram linear) {
    this(linear, null);
  }

  Problem(QuadraticProgram curved) {
    this(curved.linearPart(), curved);
  }

  Problem withLinear(LinearProgram other) {
    return new Problem(other, curved == null ? null : curved.withLinearPart(other));
  }

  double objectiveAt(double[] point) {
    return curved == null ? linear.objectiveAt(point) : curved.objectiveAt(point);
  }

  /** Returns the constraints that a ray must respect, if the objective is to stay linear on it. */
  LinearProgram rays() {
    return curved == null ? linear : curved.withStationaryRows();
  }

  /** Calls a back end that takes this kind of program, and keeps nothing. */
  Solution solveOn(Backend backend, Limits limits) {
    if (curved != null) {
      return ((QpBackend) backend).solve(curved, limits);
    }
    try (LpBackend.Session fresh = ((LpBackend) backend).open(linear)) {
      return fresh.solve(linear, limits);
    }
  }
}
