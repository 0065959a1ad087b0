package org.partid.conditional.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.Covariate;
import org.partid.moments.Design;
import org.partid.moments.Instruments;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.cells.Atoms;
import org.partid.moments.internal.cells.Cells;

/**
 * The instruments of a model's tested moments. Each instrument applies one cell to the moments on
 * one set of conditioning variables, and the whole sample to those that are not conditional. Where
 * there are several sets, they share the weight equally. Immutable.
 */
final class Layout {
  /** The cell that holds every observation. */
  static final int WHOLE = 0;

  private static final int MOST_CELLS = 20_000;

  /** Some moments, each with its cell. */
  record Instrument(double weight, int[] moments, int[] cells) {}

  /** Observations that no cell separates: the finest cells. */
  final Atoms atoms;

  /** For each atom, the cells that hold it. */
  final int[][] cellsOf;

  final int cells;

  /** Whether some instrument has both a moment in a cell and one in the whole. */
  final boolean mixesWhole;

  /** Whether sums over different atoms are independent: no cluster or block spans two. */
  final boolean hasIndependentAtoms;

  private int[][] atomsOf = {};
  final List<Instrument> instruments = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /**
   * Lays out the instruments.
   *
   * @param given each moment's conditioning variables, with their values
   */
  Layout(
      List<Moment> moments, IntFunction<List<Covariate>> given, Instruments kind, Design design) {
    Map<Set<Covariate>, List<Integer>> sets = new LinkedHashMap<>();
    IntStream.range(0, moments.size())
        .forEach(
            j ->
                sets.computeIfAbsent(
                        Set.copyOf(moments.get(j).given()), unused -> new ArrayList<>())
                    .add(j));
    List<Integer> plain = Objects.requireNonNullElse(sets.remove(Set.<Covariate>of()), List.of());
    List<Cells> families = new ArrayList<>();
    int next = WHOLE + 1;
    for (List<Integer> members : sets.values()) {
      Moment first = moments.get(members.get(0));
      Cells family = Cells.of(first, given.apply(members.get(0)), kind).distinct();
      if (next + family.count() > MOST_CELLS + 1) {
        throw new ModelException(
            first.place(),
            "with those of `%s`, the instruments pass the limit of %s"
                .formatted(first.label(), Words.count(MOST_CELLS, "cell")),
            "Use fewer `cubes` or `boxes`, or group the conditioning variable's values.");
      }
      family.sparseness(first).ifPresent(warnings::add);
      families.add(family);
      for (int cell = 0; cell < family.count(); cell++) {
        add(family.weight(cell) / sets.size(), members, next++, plain);
      }
    }
    // An empty cube keeps its weight, for the moments that are not conditional.
    double rest = 1 - instruments.stream().mapToDouble(Instrument::weight).sum();
    if (!plain.isEmpty() && rest > 1e-12) {
      add(rest, List.of(), WHOLE, plain);
    }
    cells = next;
    atoms =
        families.size() == 1
            ? families.get(0).atoms()
            : new Atoms(
                design,
                families.stream()
                    .map(
                        family ->
                            IntStream.range(0, design.rows()).map(family.atoms()::of).toArray())
                    .toList());
    cellsOf = membership(families);
    mixesWhole = !plain.isEmpty() && !sets.isEmpty();
    int[] atomOf = new int[design.units()];
    IntStream.range(0, design.rows()).forEach(row -> atomOf[design.unit(row)] = atoms.of(row));
    hasIndependentAtoms =
        design.blockLength() == 1
            && IntStream.range(0, design.rows())
                .allMatch(row -> atomOf[design.unit(row)] == atoms.of(row));
  }

  /** Returns the atoms in a cell. */
  synchronized int[] atomsOf(int cell) {
    if (atomsOf.length == 0) {
      List<IntStream.Builder> lists = Stream.generate(IntStream::builder).limit(cells).toList();
      for (int atom = 0; atom < cellsOf.length; atom++) {
        for (int holder : cellsOf[atom]) {
          lists.get(holder).add(atom);
        }
      }
      atomsOf = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    }
    return atomsOf[cell];
  }

  private void add(double weight, List<Integer> members, int cell, List<Integer> plain) {
    int[] all =
        Stream.concat(members.stream(), plain.stream()).mapToInt(Integer::intValue).toArray();
    instruments.add(
        new Instrument(
            weight,
            all,
            IntStream.range(0, all.length).map(k -> k < members.size() ? cell : WHOLE).toArray()));
  }

  private int[][] membership(List<Cells> families) {
    List<IntStream.Builder> lists =
        Stream.generate(() -> IntStream.builder().add(WHOLE)).limit(atoms.count()).toList();
    int next = WHOLE + 1;
    for (Cells family : families) {
      Map<Integer, List<Integer>> finer =
          IntStream.range(0, atoms.count())
              .boxed()
              .collect(Collectors.groupingBy(atom -> family.atoms().of(atoms.first(atom))));
      for (int cell = 0; cell < family.count(); cell++, next++) {
        for (int run = 0; run < family.runs(cell); run++) {
          for (int own = family.from(cell, run); own < family.to(cell, run); own++) {
            for (int atom : Objects.requireNonNull(finer.get(own))) {
              lists.get(atom).add(next);
            }
          }
        }
      }
    }
    return lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
  }
}
