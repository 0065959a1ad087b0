package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.moments.Covariate;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.cells.Atoms;
import org.partid.moments.internal.cells.Scores;

/**
 * The sets of observations at or above each corner of a grid, on some standardized variables. A sum
 * over every one of them comes from cumulative sums along each axis. Immutable.
 */
final class Orthants {
  static final int MOST_CORNERS = 7_000;
  private static final int MOST_POINTS = 2_000_000;

  private final List<Covariate> given;

  /** By variable and observation: how many of the grid's borders are at or below it. */
  private final List<int[]> ranks = new ArrayList<>();

  private final int[] sides;
  private final int[] strides;
  private final int points;
  private final double[] held;

  final Atoms atoms;

  /** The share of the sample at or above each point of the grid. */
  final double[] shares;

  /** The points whose sets are distinct and not empty. */
  final int[] corners;

  /** By variable and corner, its part of the point's index. */
  private final int[][] parts;

  Orthants(Moment moment, int divisions) {
    given = moment.given();
    double[] borders =
        IntStream.range(1, divisions).mapToDouble(k -> Scores.border(k, divisions)).toArray();
    sides = new int[given.size()];
    strides = new int[given.size()];
    long size = 1;
    for (int v = 0; v < sides.length; v++) {
      int[] rank =
          Arrays.stream(Scores.of(given.get(v), moment))
              .mapToInt(s -> Scores.rank(borders, s, true))
              .toArray();
      int[] held = Arrays.stream(rank).distinct().sorted().toArray();
      ranks.add(Arrays.stream(rank).map(r -> Arrays.binarySearch(held, r)).toArray());
      sides[v] = held.length;
      strides[v] = (int) size;
      size *= held.length;
      if (size > MOST_POINTS) {
        throw tooMany(moment);
      }
    }
    points = (int) size;
    atoms = new Atoms(moment.design(), ranks);
    double[] counts = cumulative(atoms::weight);
    shares = Arrays.stream(counts).map(count -> count / atoms.observations()).toArray();
    double[] own = new double[atoms.count()];
    IntStream.range(0, atoms.observations())
        .filter(i -> moment.design().weight(i) > 0)
        .forEach(i -> own[atoms.of(i)]++);
    held = cumulative(atom -> own[atom]);
    corners = IntStream.range(0, points).filter(this::isCorner).toArray();
    if (corners.length > MOST_CORNERS) {
      throw tooMany(moment);
    }
    parts = new int[sides.length][corners.length];
    for (int v = 0; v < parts.length; v++) {
      int variable = v;
      Arrays.setAll(parts[v], corner -> strides[variable] * rank(corners[corner], variable));
    }
  }

  private static ModelException tooMany(Moment moment) {
    return new ModelException(
        moment.place(),
        "`%s` has a row for each two corners of its grid, which passes the limit of %s"
            .formatted(moment.label(), Words.count(MOST_CORNERS, "corner")),
        "Lower `divisions`, or condition on fewer variables.");
  }

  private int rank(int point, int variable) {
    return point / strides[variable] % sides[variable];
  }

  /** A point stands for its set if a step up along any axis would lose an observation. */
  private boolean isCorner(int point) {
    return IntStream.range(0, sides.length)
        .allMatch(
            v -> held[point] > (rank(point, v) + 1 < sides[v] ? held[point + strides[v]] : 0));
  }

  /** Returns the number of observations with weight at or above a point of the grid. */
  long observations(int point) {
    return (long) held[point];
  }

  /** Returns, for each point of the grid, the total of a value over the atoms at or above it. */
  double[] cumulative(IntToDoubleFunction ofAtom) {
    double[] sums = new double[points];
    for (int atom = 0; atom < atoms.count(); atom++) {
      int point = 0;
      for (int v = 0; v < sides.length; v++) {
        point += strides[v] * ranks.get(v)[atoms.first(atom)];
      }
      sums[point] = ofAtom.applyAsDouble(atom);
    }
    for (int v = 0; v < sides.length; v++) {
      for (int point = points - 1; point >= 0; point--) {
        sums[point] += rank(point, v) + 1 < sides[v] ? sums[point + strides[v]] : 0;
      }
    }
    return sums;
  }

  /** Returns the point whose set is the intersection of two corners'. */
  int meet(int first, int second) {
    int point = 0;
    for (int[] part : parts) {
      point += Math.max(part[first], part[second]);
    }
    return point;
  }

  /** Returns, for each atom, whether it is at or above a corner. */
  boolean[] holds(int corner) {
    boolean[] inside = new boolean[atoms.count()];
    for (int atom = 0; atom < inside.length; atom++) {
      inside[atom] = true;
      for (int v = 0; v < sides.length; v++) {
        inside[atom] &= strides[v] * ranks.get(v)[atoms.first(atom)] >= parts[v][corner];
      }
    }
    return inside;
  }

  /** Returns a corner's set by each variable's least value, as in {@code age >= 30}. */
  String describe(int corner) {
    var text = new StringJoiner(", ").setEmptyValue("all rows");
    for (int v = 0; v < sides.length; v++) {
      int least = rank(corners[corner], v);
      int[] rank = ranks.get(v);
      Covariate z = given.get(v);
      if (least > 0) {
        double value =
            IntStream.range(0, rank.length)
                .filter(i -> rank[i] >= least)
                .mapToDouble(z::value)
                .min()
                .orElseThrow();
        text.add(z.name() + " >= " + Words.number(value));
      }
    }
    return text.toString();
  }
}
