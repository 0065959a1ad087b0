package org.partid.moments.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.moments.Design;
import org.partid.moments.internal.Streams;

/** Random boxes in the unit cube, each open on the left. */
final class Boxes {
  private static final long STREAM = 0x626f786573L;

  /** Observations that no side of a box separates. */
  final Atoms atoms;

  /** By variable and box, the first rank inside it and the first beyond. */
  private final int[][][] spans;

  private final List<int[]> ranks = new ArrayList<>();

  Boxes(Design design, List<double[]> scores, int count, long seed) {
    var random = new SplittableRandom(Streams.seed(seed, STREAM));
    double[][] sides = new double[scores.size()][2 * count];
    for (int box = 0; box < count; box++) {
      for (double[] side : sides) {
        double centre = random.nextDouble();
        double half = random.nextDouble() / 2;
        side[2 * box] = Scores.quantile(Math.max(0, centre - half));
        side[2 * box + 1] = Scores.quantile(Math.min(1, centre + half));
      }
    }
    spans = new int[sides.length][count][];
    for (int v = 0; v < sides.length; v++) {
      double[] side = sides[v];
      double[] borders = Arrays.stream(side).distinct().sorted().toArray();
      ranks.add(
          Arrays.stream(scores.get(v))
              .mapToInt(score -> Scores.rank(borders, score, false))
              .toArray());
      Arrays.setAll(
          spans[v],
          box ->
              new int[] {
                Scores.rank(borders, side[2 * box], true),
                Scores.rank(borders, side[2 * box + 1], true)
              });
    }
    atoms = new Atoms(design, ranks);
  }

  /** Returns a box's runs of atoms, as from, to, from, to... */
  int[] runs(int box) {
    IntStream.Builder runs = IntStream.builder();
    boolean inside = false;
    for (int atom = 0; atom <= atoms.count(); atom++) {
      if (inside != (atom < atoms.count() && holds(box, atoms.first(atom)))) {
        runs.add(atom);
        inside = !inside;
      }
    }
    return runs.build().toArray();
  }

  private boolean holds(int box, int observation) {
    for (int v = 0; v < spans.length; v++) {
      int rank = ranks.get(v)[observation];
      if (rank < spans[v][box][0] || rank >= spans[v][box][1]) {
        return false;
      }
    }
    return true;
  }
}
