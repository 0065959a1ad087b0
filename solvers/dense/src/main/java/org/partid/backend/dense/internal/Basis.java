package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * A dual feasible basis of the kernel's simplex: one side in each <em>slot</em>, and the inverse of
 * their matrix. The draws share their matrix and cost, so it bounds every draw from below.
 */
final class Basis {
  private static final double LEAST_PIVOT = 1e-10;
  private static final double DUAL_TOLERANCE = 1e-12;

  /** What is left of a variable's cost when it is this small is rounding. */
  private static final double BALANCED = 1e-11;

  final int[] members;

  /** After {@link #certify}, each member's weight in the lower bound. */
  final double[] weights;

  private final Sides sides;
  private final int slots;

  /**
   * The change in each variable when a slot's limit rises by 1. Loops this short are mostly
   * overhead, so each takes four variables, and these stand together for one slot after another.
   */
  private final double[] inverse;

  /** The fall in the level when a slot's limit rises by 1. */
  private final double[] duals;

  private double constant;

  /** Holds the first row, and each variable at the bound that lowers it. */
  Basis(Sides sides) {
    this.sides = sides;
    slots = sides.variables + 1;
    members = new int[slots];
    weights = new double[slots];
    duals = new double[slots];
    inverse = new double[slots * sides.padded];
    for (int i = 0; i < sides.variables; i++) {
      double slope = sides.normals[0][i];
      members[i] = slope == 0 ? sides.free : sides.bound(i, slope > 0);
      inverse[(i & ~3) * slots + 4 * i + (i & 3)] = slope > 0 ? -1 : 1;
      duals[i] = Math.abs(slope);
    }
    duals[slots - 1] = 1;
  }

  Basis(Basis other) {
    sides = other.sides;
    slots = other.slots;
    members = other.members.clone();
    weights = new double[slots];
    duals = other.duals.clone();
    inverse = other.inverse.clone();
  }

  /** Writes the point at which every member binds, followed by the level. */
  void place(double[] point) {
    Arrays.fill(point, 0);
    for (int slot = 0; slot < slots; slot++) {
      move(point, slot, sides.limits[members[slot]]);
    }
  }

  private void move(double[] point, int slot, double rise) {
    int padded = sides.padded;
    for (int i = 0, at = 4 * slot; i != padded; i += 4, at += 4 * slots) {
      point[i] += rise * inverse[at];
      point[i + 1] += rise * inverse[at + 1];
      point[i + 2] += rise * inverse[at + 2];
      point[i + 3] += rise * inverse[at + 3];
    }
    point[padded] -= rise * duals[slot];
  }

  /**
   * Takes in a violated side, and moves the point onto it. A variable whose whole range cannot mend
   * it goes to its other bound instead of leaving. Returns false if there is no sound pivot.
   */
  boolean enter(int side, double[] point, double[] entries) {
    double excess = sides.violation(side, point);
    express(side, entries);
    for (int slot = leaving(entries); slot >= 0; slot = leaving(entries)) {
      int member = members[slot];
      if (member >= 2 * sides.firstBound) {
        int other = member == sides.free ? sides.bound(slot, entries[slot] > 0) : member ^ 1;
        double range = sides.limits[member] + sides.limits[other];
        double mended = Math.abs(entries[slot]) * range;
        if (mended < 0.999 * excess) {
          move(point, slot, -Math.copySign(range, entries[slot]));
          excess -= mended;
          if (entries[slot] > 0) {
            negate(slot);
            entries[slot] = -entries[slot];
          }
          members[slot] = other;
          continue;
        }
      }
      exchange(slot, side, entries);
      move(point, slot, -excess);
      return Math.abs(entries[slot]) >= 1e-8;
    }
    return false;
  }

  /** Writes the change in a side's activity when each slot's limit rises by 1. */
  private void express(int side, double[] entries) {
    double[] normal = sides.normals[side >> 1];
    double sign = 1 - 2 * (side & 1);
    double[] from = side < 2 * sides.firstCut ? duals : sides.zeros;
    for (int i = 0; i != normal.length; i += 4) {
      double n0 = sign * normal[i];
      double n1 = sign * normal[i + 1];
      double n2 = sign * normal[i + 2];
      double n3 = sign * normal[i + 3];
      for (int slot = 0; slot < slots; slot++) {
        int at = i * slots + 4 * slot;
        entries[slot] =
            from[slot]
                + (n0 * inverse[at] + n1 * inverse[at + 1])
                + (n2 * inverse[at + 2] + n3 * inverse[at + 3]);
      }
      from = entries;
    }
  }

  /**
   * The ratio test, in one pass and without branches. The tolerance in each ratio makes the largest
   * pivot win a tie, as in Harris's test.
   */
  private int leaving(double[] entries) {
    long mask = 2L * Integer.highestOneBit(slots) - 1;
    long best = mask;
    for (int slot = 0; slot < slots; slot++) {
      double pivot = members[slot] == sides.free ? Math.abs(entries[slot]) : entries[slot];
      double dual = duals[slot];
      double score = (pivot - LEAST_PIVOT) / (dual + Math.abs(dual) + 2 * DUAL_TOLERANCE);
      // Doubles that are not negative are in the same order as their bits.
      long key = (Double.doubleToRawLongBits(score) & ~mask) | slot;
      long gap = (key & ~(key >> 63)) - best;
      best += gap & ~(gap >> 63);
    }
    return best == mask ? -1 : (int) (best & mask);
  }

  private void exchange(int slot, int side, double[] entries) {
    double factor = 1 / entries[slot];
    for (int first = 0; first != inverse.length; first += 4 * slots) {
      int own = first + 4 * slot;
      double f0 = factor * inverse[own];
      double f1 = factor * inverse[own + 1];
      double f2 = factor * inverse[own + 2];
      double f3 = factor * inverse[own + 3];
      for (int other = 0; other < slots; other++) {
        int at = first + 4 * other;
        double entry = entries[other];
        inverse[at] -= f0 * entry;
        inverse[at + 1] -= f1 * entry;
        inverse[at + 2] -= f2 * entry;
        inverse[at + 3] -= f3 * entry;
      }
      inverse[own] = f0;
      inverse[own + 1] = f1;
      inverse[own + 2] = f2;
      inverse[own + 3] = f3;
    }
    // A small pivot must not magnify a dual that is only rounding.
    double dual = duals[slot] < 0 || members[slot] == sides.free ? 0 : factor * duals[slot];
    for (int other = 0; other < slots; other++) {
      duals[other] -= dual * entries[other];
    }
    duals[slot] = dual;
    members[slot] = side;
  }

  private void negate(int slot) {
    for (int i = 0; i < sides.padded; i++) {
      inverse[(i & ~3) * slots + 4 * slot + (i & 3)] *= -1;
    }
    duals[slot] *= -1;
  }

  /**
   * Makes a lower bound from the duals and the original numbers, so that rounding in the inverse
   * cannot overstate a draw.
   */
  void certify(double[] costs) {
    Arrays.fill(costs, 0);
    double total = 0;
    for (int slot = 0; slot < slots; slot++) {
      int side = members[slot];
      weights[slot] = 0;
      if (side < 2 * sides.firstBound) {
        weights[slot] = (duals[slot] + Math.abs(duals[slot])) / 2;
        total += side < 2 * sides.firstCut ? weights[slot] : 0;
        double[] normal = sides.normals[side >> 1];
        double weight = weights[slot] * (1 - 2 * (side & 1));
        for (int i = 0; i != normal.length; i += 4) {
          costs[i] += weight * normal[i];
          costs[i + 1] += weight * normal[i + 1];
          costs[i + 2] += weight * normal[i + 2];
          costs[i + 3] += weight * normal[i + 3];
        }
      }
    }
    double share = 1 / total;
    constant = 0;
    for (int i = 0; i < sides.variables; i++) {
      if (!(Math.abs(costs[i]) < BALANCED)) {
        constant -= share * Math.abs(costs[i]) * sides.limits[sides.bound(i, costs[i] > 0)];
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      weights[slot] *= share;
    }
  }

  /** Returns the certified lower bound on the draw that the sides hold. */
  double lowerBound() {
    double[] limits = sides.limits;
    double bound = constant;
    for (int slot = 0; slot < members.length; slot++) {
      bound -= weights[slot] * limits[members[slot]];
    }
    return bound;
  }
}
