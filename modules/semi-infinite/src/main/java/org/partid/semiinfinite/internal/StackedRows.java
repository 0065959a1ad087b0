package org.partid.semiinfinite.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.partid.solver.RowGenerator;

/** Several families of rows, one after another. */
final class StackedRows implements RowGenerator {
  private final List<Family> families;
  private final int[] start;

  /** Takes families that each have a row. */
  StackedRows(List<Family> families) {
    this.families = families;
    start = new int[families.size() + 1];
    for (int k = 0; k < families.size(); k++) {
      start[k + 1] = start[k] + families.get(k).rows();
    }
  }

  int familyOf(int row) {
    int found = Arrays.binarySearch(start, row);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns a row's position in its own family. */
  int within(int row) {
    return row - start[familyOf(row)];
  }

  @Override
  public int rows() {
    return start[families.size()];
  }

  @Override
  public double row(int row, double[] coefficients) {
    int family = familyOf(row);
    return families.get(family).row(row - start[family], coefficients);
  }

  @Override
  public boolean isEquality(int row) {
    int family = familyOf(row);
    return families.get(family).isEquality(row - start[family]);
  }

  @Override
  public double share(int row) {
    int family = familyOf(row);
    return families.get(family).share(row - start[family]);
  }

  @Override
  public void screen(double[] point, double[] radius, double weight, IntConsumer candidates) {
    for (int k = 0; k < families.size(); k++) {
      int first = start[k];
      families.get(k).screen(point, radius, weight, row -> candidates.accept(first + row));
    }
  }
}
