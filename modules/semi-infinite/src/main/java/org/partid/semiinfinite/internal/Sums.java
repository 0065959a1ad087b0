package org.partid.semiinfinite.internal;

import org.apache.commons.numbers.core.DD;
import org.partid.moments.internal.cells.Cells;

/**
 * Running sums in twice the precision of a double, so that the difference of two cumulative sums
 * keeps every digit of a small cell.
 */
final class Sums {
  /** Each sum's leading part, and then its rounding error. */
  private final double[] parts;

  Sums(int count) {
    parts = new double[2 * count];
  }

  /** Adds by Knuth's two-sum. */
  void add(int index, double term) {
    double before = parts[2 * index];
    double after = before + term;
    double taken = after - before;
    parts[2 * index] = after;
    parts[2 * index + 1] += (before - (after - taken)) + (term - taken);
  }

  DD get(int index) {
    return DD.ofSum(parts[2 * index], parts[2 * index + 1]);
  }

  void set(int index, DD value) {
    parts[2 * index] = value.hi();
    parts[2 * index + 1] = value.lo();
  }

  /** Replaces each sum by the total of those before it. The last must be a spare. */
  void accumulate() {
    DD total = DD.ZERO;
    for (int index = 0; 2 * index < parts.length; index++) {
      DD own = get(index);
      set(index, total);
      total = total.add(own);
    }
  }

  /** Returns the total over a cell, after {@link #accumulate}. */
  DD over(Cells cells, int cell) {
    DD total = DD.ZERO;
    for (int run = 0; run < cells.runs(cell); run++) {
      total = total.add(get(cells.to(cell, run)).subtract(get(cells.from(cell, run))));
    }
    return total;
  }
}
