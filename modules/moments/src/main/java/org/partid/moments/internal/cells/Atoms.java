package org.partid.moments.internal.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.moments.Design;

/**
 * The observations sorted by some whole-number keys, the first key first. An atom is a run of
 * observations with equal keys, so every atom holds at least one.
 */
public final class Atoms {
  private final Design design;
  private final int[] order;
  private final int[] atomOf;
  private final int[] start;
  private final long[] signatures;
  private final double[] weights;

  /** Sorts by counting; {@code keys} has an array of ranks, from 0, for each variable. */
  public Atoms(Design design, List<int[]> keys) {
    this.design = design;
    int observations = design.rows();
    int[] sorted = IntStream.range(0, observations).toArray();
    for (int v = keys.size() - 1; v >= 0; v--) {
      sorted = stablySorted(sorted, keys.get(v));
    }
    order = sorted;
    atomOf = new int[observations];
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int k = 1, atom = 0; k < observations; k++) {
      if (differ(keys, order[k - 1], order[k])) {
        starts.add(k);
        atom++;
      }
      atomOf[order[k]] = atom;
    }
    start = starts.add(observations).build().toArray();
    weights = new double[count()];
    for (int i = 0; i < observations; i++) {
      weights[atomOf[i]] += design.weight(i);
    }
    signatures = new long[count()];
    for (int[] key : keys) {
      Arrays.setAll(signatures, atom -> signatures[atom] * 0x9E3779B97F4A7C15L + key[first(atom)]);
    }
  }

  private static int[] stablySorted(int[] observations, int[] key) {
    int[] next = new int[Arrays.stream(key).max().orElse(0) + 2];
    for (int rank : key) {
      next[rank + 1]++;
    }
    for (int rank = 1; rank < next.length; rank++) {
      next[rank] += next[rank - 1];
    }
    int[] sorted = new int[observations.length];
    for (int observation : observations) {
      sorted[next[key[observation]]++] = observation;
    }
    return sorted;
  }

  private static boolean differ(List<int[]> keys, int first, int second) {
    for (int[] key : keys) {
      if (key[first] != key[second]) {
        return true;
      }
    }
    return false;
  }

  public int count() {
    return start.length - 1;
  }

  public int observations() {
    return order.length;
  }

  public Design design() {
    return design;
  }

  /** Returns an atom's weight, where the mean observation has 1. */
  public double weight(int atom) {
    return weights[atom];
  }

  /** Returns the atom that holds an observation. */
  public int of(int observation) {
    return atomOf[observation];
  }

  /** Returns the number of observations in the atoms before one; it may be one past the last. */
  public int start(int atom) {
    return start[atom];
  }

  /** Returns the observation at a position of the sorted order. */
  public int at(int position) {
    return order[position];
  }

  /** Returns an atom's first observation. */
  public int first(int atom) {
    return order[start[atom]];
  }

  /** Returns a hash of an atom's keys, which does not depend on what other atoms there are. */
  public long signature(int atom) {
    return signatures[atom];
  }
}
