package org.partid.moments.internal.cells;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.partid.moments.Covariate;
import org.partid.moments.Instruments;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;

/**
 * Sets of observations, whose indicators are instruments. A cell is some runs of sorted {@link
 * Atoms}, so a sum over it is a difference of cumulative sums for each run; with one conditioning
 * variable it has one run. No cell is empty. Immutable.
 */
public final class Cells {
  private final Atoms atoms;
  private final List<int[]> runs;
  private final List<Covariate> given;

  private Cells(Atoms atoms, List<int[]> runs, List<Covariate> given) {
    this.atoms = atoms;
    this.runs = runs;
    this.given = given;
  }

  /** Returns the one cell that holds every observation. */
  public static Cells whole(int observations) {
    return new Cells(new Atoms(observations, List.of()), List.of(new int[] {0, 1}), List.of());
  }

  /**
   * Returns a conditional moment's instruments. Cubes of different sizes may hold the same rows.
   */
  public static Cells of(Moment moment, Instruments instruments) {
    if (instruments.kind() == Instruments.Kind.CUBES) {
      int[] sides =
          IntStream.rangeClosed(1, instruments.cubes(moment.given().size()))
              .map(r -> 2 * r)
              .toArray();
      return cut(moment, Scores.whitened(moment), sides, "cubes");
    }
    List<int[]> ranks = moment.given().stream().map(Cells::ranks).toList();
    var atoms = new Atoms(ranks.get(0).length, ranks);
    return new Cells(
        atoms,
        IntStream.range(0, atoms.count()).mapToObj(atom -> new int[] {atom, atom + 1}).toList(),
        moment.given());
  }

  /**
   * Returns Flynn's cells (6): each variable is standardized alone, and cut into 1 to so many
   * parts.
   */
  public static Cells divided(Moment moment, int divisions) {
    List<double[]> scores = moment.given().stream().map(z -> Scores.of(z, moment)).toList();
    return cut(moment, scores, IntStream.rangeClosed(1, divisions).toArray(), "divisions");
  }

  private static Cells cut(Moment moment, List<double[]> scores, int[] parts, String option) {
    var grids = new Grids(scores, parts);
    List<int[]> runs =
        grids
            .cells()
            .orElseThrow(
                () ->
                    new ModelException(
                        moment.place(),
                        "`%s` has too many cells: they pass the limit of %s"
                            .formatted(moment.label(), Words.count(Grids.MOST_RUNS, "piece")),
                        "Lower `" + option + "`, or condition on fewer variables."));
    return new Cells(grids.atoms, runs, moment.given());
  }

  private static int[] ranks(Covariate covariate) {
    double[] values = new double[covariate.observations()];
    Arrays.setAll(values, i -> covariate.value(i) + 0.0);
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    // A search for equal values ends at the same one of them each time.
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(sorted, value)).toArray();
  }

  /** Leaves out each cell that holds the same observations as an earlier one. */
  public Cells distinct() {
    Set<IntBuffer> seen = new HashSet<>();
    return new Cells(
        atoms, runs.stream().filter(cell -> seen.add(IntBuffer.wrap(cell))).toList(), given);
  }

  public Atoms atoms() {
    return atoms;
  }

  public int count() {
    return runs.size();
  }

  public int runs(int cell) {
    return runs.get(cell).length / 2;
  }

  /** Returns the first atom of one of a cell's runs. */
  public int from(int cell, int run) {
    return runs.get(cell)[2 * run];
  }

  /** Returns the atom after the last of one of a cell's runs. */
  public int to(int cell, int run) {
    return runs.get(cell)[2 * run + 1];
  }

  /** Returns the number of observations in a cell. */
  public int size(int cell) {
    int size = 0;
    for (int run = 0; run < runs(cell); run++) {
      size += atoms.start(to(cell, run)) - atoms.start(from(cell, run));
    }
    return size;
  }

  /** Returns the part of the sample in a cell. */
  public double share(int cell) {
    return (double) size(cell) / atoms.observations();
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
