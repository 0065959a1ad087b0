package org.partid.moments.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.moments.Design;

/**
 * Cuts the unit cube into m equal parts on each side, for several m. A part is open on the left.
 */
final class Grids {
  static final int MOST_RUNS = 10_000_000;

  private record Fraction(int k, int m) {
    double value() {
      return (double) k / m;
    }
  }

  /** Observations that no border separates. */
  final Atoms atoms;

  private final int[] parts;

  /** For each variable and atom, the nearest border at or above it. */
  private final Fraction[][] ceilings;

  Grids(Design design, List<double[]> scores, int[] parts) {
    this.parts = parts;
    Set<Fraction> sorted = new TreeSet<>(Comparator.comparingDouble(Fraction::value));
    for (int m : parts) {
      IntStream.rangeClosed(1, m).forEach(k -> sorted.add(new Fraction(k, m)));
    }
    List<Fraction> fractions = List.copyOf(sorted);
    double[] borders = fractions.stream().mapToDouble(f -> Scores.border(f.k, f.m)).toArray();
    List<int[]> ranks =
        scores.stream()
            .map(all -> Arrays.stream(all).mapToInt(s -> Scores.rank(borders, s, false)).toArray())
            .toList();
    atoms = new Atoms(design, ranks);
    ceilings = new Fraction[ranks.size()][atoms.count()];
    for (int v = 0; v < ceilings.length; v++) {
      int[] rank = ranks.get(v);
      Arrays.setAll(ceilings[v], atom -> fractions.get(rank[atoms.first(atom)]));
    }
  }

  /** Returns the cells, weighed by their number of parts; nothing if there are too many. */
  Optional<List<Cells.Cell>> cells(IntToDoubleFunction weight) {
    List<Cells.Cell> all = new ArrayList<>();
    int runs = 0;
    for (int m : parts) {
      Map<List<Integer>, IntStream.Builder> cells = new LinkedHashMap<>();
      for (int from = 0, to = 1; from < atoms.count(); from = to++) {
        while (to < atoms.count() && together(from, to, m)) {
          to++;
        }
        if (++runs > MOST_RUNS) {
          return Optional.empty();
        }
        cells.computeIfAbsent(key(from, m), unused -> IntStream.builder()).add(from).add(to);
      }
      cells
          .values()
          .forEach(
              cell -> all.add(new Cells.Cell(cell.build().toArray(), weight.applyAsDouble(m))));
    }
    return Optional.of(all);
  }

  private boolean together(int first, int second, int m) {
    for (Fraction[] ceiling : ceilings) {
      if (part(ceiling[first], m) != part(ceiling[second], m)) {
        return false;
      }
    }
    return true;
  }

  private List<Integer> key(int atom, int m) {
    return Arrays.stream(ceilings).map(ceiling -> part(ceiling[atom], m)).toList();
  }

  /** Returns which of m parts holds the values just below a border. */
  private static int part(Fraction border, int m) {
    return (m * border.k - 1) / border.m;
  }
}
