package org.partid.moments;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;

/** The distinct rows of some data terms, so that equal rows are evaluated once. */
final class RowGroups {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final Map<Node, Integer> position = new HashMap<>();
  private final int[] groupOf;
  private final double[][] columns;
  private double[] sizes = new double[16];
  private int[] slots = new int[32];
  private int count;

  RowGroups(Graph graph, List<Node> terms) {
    terms.forEach(term -> position.put(term, position.size()));
    groupOf = new int[graph.rows()];
    columns = new double[terms.size()][sizes.length];
    graph
        .overRows(terms)
        .run(
            new double[0],
            (first, length, block) -> {
              for (int i = 0; i < length; i++) {
                int group = findOrAdd(block, i);
                groupOf[first + i] = group;
                sizes[group]++;
              }
            });
    resize(count);
    slots = new int[0];
  }

  private int findOrAdd(double[][] block, int i) {
    int slot = slotOf(block, i);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    if (count == sizes.length) {
      resize(Math.min(2 * count, groupOf.length));
      slots = new int[2 * slots.length];
      for (int group = 0; group < count; group++) {
        slots[slotOf(columns, group)] = group + 1;
      }
      slot = slotOf(block, i);
    }
    for (int k = 0; k < columns.length; k++) {
      columns[k][count] = block[k][i];
    }
    slots[slot] = ++count;
    return count - 1;
  }

  /** Returns the slot of an open hash table that holds a row's group, or else a free one. */
  private int slotOf(double[][] block, int i) {
    long hash = 0;
    for (double[] column : block) {
      hash = (hash ^ Double.doubleToLongBits(column[i])) * GOLDEN_GAMMA;
      hash ^= hash >>> 32;
    }
    int slot = (int) ((hash * GOLDEN_GAMMA) >>> 33) & (slots.length - 1);
    while (slots[slot] > 0 && !matches(slots[slot] - 1, block, i)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean matches(int group, double[][] block, int i) {
    for (int k = 0; k < columns.length; k++) {
      if (Double.compare(columns[k][group], block[k][i]) != 0) {
        return false;
      }
    }
    return true;
  }

  private void resize(int capacity) {
    sizes = Arrays.copyOf(sizes, capacity);
    Arrays.setAll(columns, k -> Arrays.copyOf(columns[k], capacity));
  }

  int rows() {
    return groupOf.length;
  }

  int count() {
    return count;
  }

  /** Returns a row's group. */
  int of(int row) {
    return groupOf[row];
  }

  /** Returns the number of rows in each group. */
  double[] sizes() {
    return sizes;
  }

  /** Returns a term's value in each group. */
  double[] values(Node term) {
    return columns[Objects.requireNonNull(position.get(term))];
  }

  /** Writes how many more rows of each group a bootstrap resample has than the sample. */
  void surplus(long seed, int draw, double[] surplus) {
    int n = groupOf.length;
    SplittableRandom random = Resamples.stream(seed, draw, n);
    for (int group = 0; group < count; group++) {
      surplus[group] = -sizes[group];
    }
    for (int i = 0; i < n; i++) {
      surplus[groupOf[(int) (n * random.nextDouble())]]++;
    }
  }
}
