package org.partid.backend.dense.internal;

import java.util.Arrays;

/**
 * A compact simplex tableau. The <em>activities</em> are the n variables, then the rows, then the
 * objective. A basis holds n of them at a bound, each in one <em>slot</em>, and the tableau gives
 * every activity as a combination of those. A pivot costs n times the number of activities, which
 * suits programs with few variables and many rows.
 */
final class Tableau {
  /** Where a slot's activity is held, and so which sign its reduced cost may have. */
  static final int AT_LOWER = 1;

  static final int AT_UPPER = -1;

  /** Held at no bound: its reduced cost is zero, and it may move either way. */
  static final int FREE = 0;

  /** Held by an equality: it never leaves. */
  static final int FIXED = 2;

  /** The usual least pivot, as a share of the largest entry in its row. */
  static final double LEAST_PIVOT = 1e-10;

  private static final double DUAL_TOLERANCE = 1e-12;

  final int slots;
  final int objective;

  /** For each slot, the change in every activity when the slot's own rises by 1. */
  final double[][] columns;

  final int[] member;
  final int[] side;

  /** Every activity's value at the basic point. */
  final double[] values;

  private final double[][] original;
  private final int[] candidates;
  private final double[] candidatePivots;
  private int pivots;

  /** Takes each variable's column: a unit vector, its rows' coefficients, and its cost. */
  Tableau(double[][] original, int activities) {
    this.original = original;
    slots = original.length;
    objective = activities - 1;
    columns = new double[slots][activities];
    member = new int[slots];
    side = new int[slots];
    values = new double[activities];
    candidates = new int[slots];
    candidatePivots = new double[slots];
    reset();
  }

  /** Returns to the basis that holds the variables themselves. The caller sets the sides. */
  void reset() {
    for (int slot = 0; slot < slots; slot++) {
      System.arraycopy(original[slot], 0, columns[slot], 0, values.length);
      member[slot] = slot;
    }
    pivots = 0;
  }

  /** Returns the number of pivots whose rounding the tableau carries. */
  int pivots() {
    return pivots;
  }

  double reducedCost(int slot) {
    return columns[slot][objective];
  }

  /** Recomputes the basic point from the values at which the slots are held. */
  void place(double[] held) {
    Arrays.fill(values, 0);
    for (int slot = 0; slot < slots; slot++) {
      if (held[slot] != 0) {
        addMultiple(values, held[slot], columns[slot]);
      }
    }
  }

  /**
   * Harris's ratio test: among the slots whose ratios are within a tolerance of the least, the one
   * with the largest pivot. Returns -1 if no slot can move the activity in that direction.
   *
   * @param direction 1 if the activity must rise, -1 if it must fall
   * @param lowestIndex whether to break ties by Bland's rule instead, which cannot cycle
   */
  int leavingSlot(int activity, int direction, double leastPivot, boolean lowestIndex) {
    double largest = 0;
    int count = 0;
    for (int slot = 0; slot < slots; slot++) {
      largest = Math.max(largest, Math.abs(columns[slot][activity]));
      double pivot = usablePivot(slot, activity, direction);
      // Written always and kept by the count, since a branch here could not be predicted.
      candidates[count] = slot;
      candidatePivots[count] = pivot;
      count += (int) (Double.doubleToRawLongBits(0 - pivot) >>> 63);
    }
    double least = leastPivot * largest;
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      if (candidatePivots[k] > least) {
        limit = Math.min(limit, (dualSlack(candidates[k]) + DUAL_TOLERANCE) / candidatePivots[k]);
      }
    }
    int chosen = -1;
    double best = 0;
    for (int k = 0; k < count; k++) {
      int slot = candidates[k];
      double pivot = candidatePivots[k];
      if (pivot > least
          && dualSlack(slot) <= limit * pivot
          && (lowestIndex ? chosen < 0 || member[slot] < member[chosen] : pivot > best)) {
        chosen = slot;
        best = pivot;
      }
    }
    return chosen;
  }

  private double usablePivot(int slot, int activity, int direction) {
    double entry = columns[slot][activity];
    // The remainder is the side itself at a bound, and 0 for a fixed slot, which cannot move.
    return side[slot] == FREE ? Math.abs(entry) : entry * (side[slot] % FIXED * direction);
  }

  private double dualSlack(int slot) {
    return Math.max(0, side[slot] * reducedCost(slot));
  }

  /**
   * Sets a slot's reduced cost to zero if its sign is wrong, so that a small pivot cannot magnify
   * the error. This changes the cost by that much, until the tableau is rebuilt.
   */
  void forgiveDual(int slot) {
    if (dualSlack(slot) == 0) {
      columns[slot][objective] = 0;
    }
  }

  /**
   * Returns the slot whose reduced cost is wrong by the most, and by more than a tolerance; or -1.
   */
  int wrongSignedSlot(double tolerance) {
    int worst = -1;
    double largest = tolerance;
    for (int slot = 0; slot < slots; slot++) {
      if (side[slot] != FIXED && dualSlack(slot) == 0 && Math.abs(reducedCost(slot)) > largest) {
        largest = Math.abs(reducedCost(slot));
        worst = slot;
      }
    }
    return worst;
  }

  /** Holds an activity at a bound in place of a slot's member, and moves the basic point. */
  void exchange(int slot, int activity, int newSide, double bound) {
    pivot(slot, activity);
    side[slot] = newSide;
    addMultiple(values, bound - values[activity], columns[slot]);
    values[activity] = bound;
  }

  private void pivot(int slot, int activity) {
    double[] column = columns[slot];
    double inverse = 1 / column[activity];
    for (int r = 0; r < column.length; r++) {
      column[r] *= inverse;
    }
    column[activity] = 1;
    for (int other = 0; other < slots; other++) {
      double factor = columns[other][activity];
      if (other != slot && factor != 0) {
        addMultiple(columns[other], -factor, column);
      }
    }
    member[slot] = activity;
    pivots++;
  }

  /**
   * Rebuilds the same basis from the original numbers, which clears the rounding of past pivots.
   * Members may change slots. Returns false if the basis is singular.
   */
  boolean refactor() {
    int[] wanted = member.clone();
    int[] wantedSide = side.clone();
    boolean[] taken = new boolean[slots];
    reset();
    for (int k = 0; k < slots; k++) {
      if (wanted[k] < slots) {
        taken[wanted[k]] = true;
        side[wanted[k]] = wantedSide[k];
      }
    }
    for (int k = 0; k < slots; k++) {
      if (wanted[k] >= slots) {
        int slot = largestEntry(wanted[k], taken);
        if (slot < 0) {
          return false;
        }
        pivot(slot, wanted[k]);
        taken[slot] = true;
        side[slot] = wantedSide[k];
      }
    }
    pivots = 0;
    return true;
  }

  private int largestEntry(int activity, boolean[] taken) {
    int best = -1;
    double largest = 0;
    for (int slot = 0; slot < slots; slot++) {
      if (!taken[slot] && Math.abs(columns[slot][activity]) > largest) {
        largest = Math.abs(columns[slot][activity]);
        best = slot;
      }
    }
    return best;
  }

  static void addMultiple(double[] sum, double factor, double[] term) {
    for (int r = 0; r < sum.length; r++) {
      sum[r] += factor * term[r];
    }
  }
}
