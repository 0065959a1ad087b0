package org.partid.moments.internal.cells;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.Covariate;
import org.partid.moments.Design;
import org.partid.moments.Instruments;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;

/**
 * Sets of observations, whose indicators are instruments. A cell is some runs of sorted {@link
 * Atoms}, so a sum over it is a difference of cumulative sums for each run; with one conditioning
 * variable it has one run. No cell is without weight. Immutable.
 */
public final class Cells {
  private static final int MOST_CUBES = 20_000;

  private final Atoms atoms;
  private final List<Cell> cells;
  private final List<Covariate> given;

  /** The weight of the atoms before each. */
  private final double[] before;

  /** Some runs of atoms, as from, to, from, to..., and the instrument's weight. */
  record Cell(int[] runs, double weight) {}

  private Cells(Atoms atoms, List<Cell> cells, List<Covariate> given) {
    this.atoms = atoms;
    before = new double[atoms.count() + 1];
    for (int atom = 0; atom < atoms.count(); atom++) {
      before[atom + 1] = before[atom] + atoms.weight(atom);
    }
    this.cells =
        atoms.design().isWeighted()
            ? cells.stream().filter(cell -> mass(cell) > 0).toList()
            : cells;
    this.given = given;
  }

  /** Returns the one cell that holds every observation. */
  public static Cells whole(Design design) {
    return new Cells(
        new Atoms(design, List.of()), List.of(new Cell(new int[] {0, 1}, 1)), List.of());
  }

  /**
   * Returns a conditional moment's instruments. Cubes of different sizes may hold the same rows.
   */
  public static Cells of(Moment moment, Instruments instruments) {
    return of(moment, moment.given(), instruments);
  }

  /** Returns the instruments for given values of a moment's conditioning variables. */
  public static Cells of(Moment moment, List<Covariate> given, Instruments instruments) {
    int count = instruments.count(given.size());
    return switch (instruments.kind()) {
      case CUBES -> cubes(moment, given, count);
      case BOXES -> {
        var boxes =
            new Boxes(moment.design(), Scores.whitened(moment, given), count, instruments.seed());
        Stream<int[]> held =
            IntStream.range(0, count).mapToObj(boxes::runs).filter(runs -> runs.length > 0);
        yield new Cells(boxes.atoms, held.map(runs -> new Cell(runs, 1.0 / count)).toList(), given);
      }
      case CELLS -> {
        moment.given().forEach(z -> Scores.requireFixed(z, moment));
        var atoms = new Atoms(moment.design(), given.stream().map(Cells::ranks).toList());
        yield new Cells(
            atoms,
            IntStream.range(0, atoms.count())
                .mapToObj(atom -> new Cell(new int[] {atom, atom + 1}, 1.0 / atoms.count()))
                .toList(),
            given);
      }
    };
  }

  /** A cube of side 1 / (2r) weighs (2r)^-d / (r^2 + 100), scaled so that all of them sum to 1. */
  private static Cells cubes(Moment moment, List<Covariate> given, int finest) {
    int[] sides = IntStream.rangeClosed(1, finest).map(r -> 2 * r).toArray();
    double count = Arrays.stream(sides).mapToDouble(m -> Math.pow(m, given.size())).sum();
    if (count > MOST_CUBES) {
      throw new ModelException(
          moment.place(),
          "with `cubes: %s` and %s, `%s` has %s cubes, past the limit of %s"
              .formatted(
                  finest,
                  Words.count(given.size(), "conditioning variable"),
                  moment.label(),
                  Words.number(count),
                  Words.count(MOST_CUBES, "cube")),
          "Lower `cubes`, condition on fewer variables, or set `instruments: boxes`.");
    }
    IntToDoubleFunction ofSize = m -> 1 / (m * m / 4.0 + 100);
    double total = Arrays.stream(sides).mapToDouble(ofSize).sum();
    return cut(
        moment,
        given,
        new Grids(moment.design(), Scores.whitened(moment, given), sides),
        m -> ofSize.applyAsDouble(m) / total / Math.pow(m, given.size()));
  }

  /**
   * Returns Flynn's cells (6): each variable is standardized alone, and cut into 1 to so many
   * parts.
   */
  public static Cells divided(Moment moment, int divisions) {
    List<double[]> scores = moment.given().stream().map(z -> Scores.of(z, moment)).toList();
    return cut(
        moment,
        moment.given(),
        new Grids(moment.design(), scores, IntStream.rangeClosed(1, divisions).toArray()),
        m -> 0);
  }

  private static Cells cut(
      Moment moment, List<Covariate> given, Grids grids, IntToDoubleFunction weight) {
    List<Cell> cells =
        grids
            .cells(weight)
            .orElseThrow(
                () ->
                    new ModelException(
                        moment.place(),
                        "`%s` has too many cells: they pass the limit of %s"
                            .formatted(moment.label(), Words.count(Grids.MOST_RUNS, "piece")),
                        "Lower `divisions` or `cubes`, or condition on fewer variables."));
    return new Cells(grids.atoms, cells, given);
  }

  private static int[] ranks(Covariate covariate) {
    double[] values = new double[covariate.observations()];
    Arrays.setAll(values, i -> covariate.value(i) + 0.0);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    // A search for equal values ends at the same one of them each time.
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(sorted, value)).toArray();
  }

  /** Merges the cells that hold the same observations, adding their weights. */
  public Cells distinct() {
    Map<IntBuffer, Cell> merged = new LinkedHashMap<>();
    cells.forEach(
        cell ->
            merged.merge(
                IntBuffer.wrap(cell.runs), cell, (a, b) -> new Cell(a.runs, a.weight + b.weight)));
    return new Cells(atoms, List.copyOf(merged.values()), given);
  }

  /** Returns an instrument's weight. With those of the empty ones, the weights sum to 1. */
  public double weight(int cell) {
    return cells.get(cell).weight;
  }

  public Atoms atoms() {
    return atoms;
  }

  public int count() {
    return cells.size();
  }

  public int runs(int cell) {
    return cells.get(cell).runs.length / 2;
  }

  /** Returns the first atom of one of a cell's runs. */
  public int from(int cell, int run) {
    return cells.get(cell).runs[2 * run];
  }

  /** Returns the atom after the last of one of a cell's runs. */
  public int to(int cell, int run) {
    return cells.get(cell).runs[2 * run + 1];
  }

  /** Returns the number of observations in a cell. */
  public int size(int cell) {
    int size = 0;
    for (int run = 0; run < runs(cell); run++) {
      size += atoms.start(to(cell, run)) - atoms.start(from(cell, run));
    }
    return size;
  }

  private double mass(Cell cell) {
    double mass = 0;
    for (int k = 0; k < cell.runs.length; k += 2) {
      mass += before[cell.runs[k + 1]] - before[cell.runs[k]];
    }
    return mass;
  }

  /** Returns the part of the sample's weight that is in a cell. */
  public double share(int cell) {
    return mass(cells.get(cell)) / before[atoms.count()];
  }

  /** Returns the observations in a cell. */
  public int[] members(int cell) {
    int[] members = new int[size(cell)];
    if (members.length > atoms.observations() / 32) {
      return inOrder(cell, members);
    }
    for (int run = 0, next = 0; run < runs(cell); run++) {
      for (int k = atoms.start(from(cell, run)); k < atoms.start(to(cell, run)); k++) {
        members[next++] = atoms.at(k);
      }
    }
    return members;
  }

  /** A pass over a large cell's observations is faster in their own order, than by atom. */
  private int[] inOrder(int cell, int[] members) {
    byte[] inside = new byte[atoms.count()];
    for (int run = 0; run < runs(cell); run++) {
      Arrays.fill(inside, from(cell, run), to(cell, run), (byte) 1);
    }
    for (int i = 0, next = 0; next < members.length; i++) {
      members[next] = i;
      next += inside[atoms.of(i)];
    }
    return members;
  }

  /** Returns the range of each variable in a cell, as in {@code 12 <= age <= 15; 40 rows}. */
  public String describe(int cell) {
    int[] members = members(cell);
    var ranges = new StringJoiner(", ");
    for (Covariate z : given) {
      int least = members[0];
      int most = members[0];
      for (int i : members) {
        least = z.value(i) < z.value(least) ? i : least;
        most = z.value(i) > z.value(most) ? i : most;
      }
      String name = z.name().matches("[\\p{L}\\p{N}_.]+|`.*`") ? z.name() : "(" + z.name() + ")";
      ranges.add(
          least == most
              ? name + " = " + z.describe(least)
              : z.describe(least) + " <= " + name + " <= " + z.describe(most));
    }
    return ranges + "; " + Words.count(members.length, "row");
  }

  /** Returns a warning if most cells hold one observation, as those of a continuous variable do. */
  public Optional<String> sparseness(Moment moment) {
    long single = IntStream.range(0, count()).filter(cell -> size(cell) == 1).count();
    return 2 * single <= count()
        ? Optional.empty()
        : Optional.of(
            ("%s: most cells of `%s` hold one row, so they restrict single observations and not"
                    + " means; use `instruments: cubes` with few `cubes`, or group the values")
                .formatted(moment.place(), moment.label()));
  }
}
