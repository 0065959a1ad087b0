package org.partid.moments;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;

/** The distinct rows of some data terms, so that equal rows are evaluated once. */
final class RowGroups {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final Map<Node, Integer> position = new HashMap<>();
  private final Design design;
  private final int[] groupOf;
  private final double[][] columns;
  private double[] sizes = new double[16];
  private int[] slots = new int[32];
  private int count;

  RowGroups(Graph graph, Design design, List<Node> terms) {
    this.design = design;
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
                sizes[group] += design.weight(first + i);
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

  /**
   * Renumbers the groups by a term whose values are the whole numbers below some count, and returns
   * where each value starts, and then the end.
   */
  int[] sortBy(Node term, int kinds) {
    double[] keys = values(term);
    int[] starts = new int[kinds + 1];
    for (double key : keys) {
      starts[(int) key + 1]++;
    }
    for (int kind = 0; kind < kinds; kind++) {
      starts[kind + 1] += starts[kind];
    }
    int[] next = starts.clone();
    int[] place = new int[count];
    for (int group = 0; group < count; group++) {
      place[group] = next[(int) keys[group]]++;
    }
    Arrays.setAll(groupOf, row -> place[groupOf[row]]);
    Arrays.setAll(columns, k -> moved(columns[k], place));
    sizes = moved(sizes, place);
    return starts;
  }

  private static double[] moved(double[] values, int[] place) {
    double[] moved = new double[values.length];
    for (int k = 0; k < moved.length; k++) {
      moved[place[k]] = values[k];
    }
    return moved;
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

  Design design() {
    return design;
  }

  /** Returns a value for each row, from one for each group. */
  double[] byRow(double[] byGroup) {
    double[] values = new double[groupOf.length];
    Arrays.setAll(values, row -> byGroup[groupOf[row]]);
    return values;
  }

  /** Returns each group's sum of a value for each row. */
  double[] sums(double[] byRow) {
    double[] sums = new double[count];
    for (int row = 0; row < byRow.length; row++) {
      sums[groupOf[row]] += byRow[row];
    }
    return sums;
  }

  /** Returns each group's weight, where the mean row has 1. */
  double[] sizes() {
    return sizes;
  }

  /** Returns a term's value in each group. */
  double[] values(Node term) {
    return columns[Objects.requireNonNull(position.get(term))];
  }

  /** Returns how much more weight each group has in a resample than in the sample. */
  double[] surplus(Resamples resamples, int draw) {
    boolean counted = resamples.hasRowCounts();
    double[] surplus = counted ? new double[count] : sums(resamples.weights(draw));
    for (int row : counted ? resamples.units(draw) : new int[0]) {
      surplus[groupOf[row]]++;
    }
    Vectors.addMultiple(surplus, -1, sizes);
    return surplus;
  }
}
