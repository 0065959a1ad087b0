package org.partid.semiinfinite.internal;

import org.partid.solver.RowGenerator;

/**
 * The rows of one moment, linearized at a point: in the distance from it, {@code a'x <= d}. For a
 * linear moment the point is 0, and the rows are exact.
 */
interface Family extends RowGenerator {
  /** A sum this small beside its absolute terms is their rounding; left in, it could bound x. */
  double ROUNDING = 1e-13;

  /** Returns whether every row is finite. */
  boolean isFinite();
}
