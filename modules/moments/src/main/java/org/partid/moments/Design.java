package org.partid.moments;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Vectors;

/**
 * A sample's weights and its sampling units: the clusters, or else the rows. It is the one place
 * that says what a mean, a variance and a resample are. Immutable.
 *
 * <p>A unit's deviation is the weighted sum of its rows' deviations from the weighted mean, over
 * the mean unit weight. A variance is the mean square of these; with blocks of length L, it adds
 * their autocovariances with the weights 1 - k / L.
 */
public final class Design {
  /** Deviations that cancel within the units to this share of their squares are rounding. */
  private static final double CANCELLED = 1e-26;

  private final int rows;
  private final int units;
  private final double @Nullable [] weights;
  private final int @Nullable [] unitOf;
  private final Sampling.Scheme scheme;
  private final int blockLength;

  /** Where there are clusters: the rows sorted by unit, and where each unit starts among them. */
  private final int[] members;

  private final int[] starts;

  /**
   * Creates a design.
   *
   * @param given each row's weight, in any units; or null, for equal ones
   * @param unitOf each row's unit, numbered from 0 with none left out; or null, for the rows
   * @param blockLength 1, unless the scheme takes blocks
   */
  public Design(
      int rows,
      double @Nullable [] given,
      int @Nullable [] unitOf,
      Sampling.Scheme scheme,
      int blockLength) {
    this.rows = rows;
    this.scheme = scheme;
    this.blockLength = blockLength;
    weights = given == null ? null : normalized(given);
    units = unitOf == null ? rows : Arrays.stream(unitOf).max().orElse(0) + 1;
    boolean single = unitOf == null || IntStream.range(0, rows).allMatch(row -> unitOf[row] == row);
    this.unitOf = single || unitOf == null ? null : unitOf.clone();
    members = new int[single ? 0 : rows];
    starts = new int[single ? 0 : units + 2];
    for (int row = 0; row < members.length; row++) {
      starts[unit(row) + 2]++;
    }
    for (int unit = 2; unit < starts.length; unit++) {
      starts[unit] += starts[unit - 1];
    }
    for (int row = 0; row < members.length; row++) {
      members[starts[unit(row) + 1]++] = row;
    }
  }

  /** Returns independent rows of equal weight. */
  public static Design plain(int rows) {
    return new Design(rows, null, null, Sampling.Scheme.BOOTSTRAP, 1);
  }

  private static double @Nullable [] normalized(double[] given) {
    double largest = Arrays.stream(given).max().orElse(0);
    double mean = Arrays.stream(given).map(weight -> weight / largest).sum() / given.length;
    return Arrays.stream(given).allMatch(weight -> weight == largest)
        ? null
        : Arrays.stream(given).map(weight -> weight / largest / mean).toArray();
  }

  public int rows() {
    return rows;
  }

  /** Returns the number of sampling units, which is the n of every formula. */
  public int units() {
    return units;
  }

  /** Returns a row's unit. Clusters are numbered from 0 by their first appearance. */
  public int unit(int row) {
    return unitOf == null ? row : unitOf[row];
  }

  /** Returns a row's weight, scaled so that the rows' mean weight is 1. */
  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  public boolean isWeighted() {
    return weights != null;
  }

  /** Returns whether its variances are those of independent rows of equal weight. */
  public boolean isPlain() {
    return weights == null && unitOf == null && blockLength == 1;
  }

  public Sampling.Scheme scheme() {
    return scheme;
  }

  /** Returns the units in a block: 1, unless the scheme takes blocks. */
  public int blockLength() {
    return blockLength;
  }

  /** Returns "cluster" or "row", for messages. */
  public String unitName() {
    return unitOf == null ? "row" : "cluster";
  }

  /** Returns a column's weighted mean; exactly its value, if it is constant. */
  public double mean(double[] column) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += weight(row) * (column[row] - column[0]);
    }
    return column[0] + sum / rows;
  }

  /** Returns what adds each column's weighted mean to an array, a block of rows at a time. */
  RowFunction.Blocks addingMeans(double[] means) {
    return (first, count, block) -> {
      for (int c = 0; c < means.length; c++) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
          sum += weight(first + i) * block[c][i];
        }
        means[c] += sum / rows;
      }
    };
  }

  /** Returns each unit's weighted sum of some values, over the mean unit weight. */
  public double[] unitSums(IntToDoubleFunction ofRow) {
    double[] sums = new double[units];
    double scale = (double) units / rows;
    for (int row = 0; row < rows; row++) {
      sums[unit(row)] += scale * weight(row) * ofRow.applyAsDouble(row);
    }
    return sums;
  }

  /**
   * Returns the sums over every run of a block's length that holds a unit, over the root of that
   * length. Their products sum to the Newey-West ones. With no blocks, it returns its argument.
   */
  public double[] windows(double[] byUnit) {
    return blockLength == 1 ? byUnit : movingSums(byUnit, units + blockLength - 1, 0);
  }

  /** The transpose of {@link #windows}. */
  double[] fromWindows(double[] byWindow) {
    return blockLength == 1 ? byWindow : movingSums(byWindow, units, blockLength - 1);
  }

  private double[] movingSums(double[] values, int count, int skipped) {
    double[] sums = new double[count];
    double factor = 1 / Math.sqrt(blockLength);
    double sum = 0;
    for (int last = 0; last < count + skipped; last++) {
      sum +=
          (last < values.length ? values[last] : 0)
              - (last >= blockLength ? values[last - blockLength] : 0);
      if (last >= skipped) {
        sums[last - skipped] = factor * sum;
      }
    }
    return sums;
  }

  /** Returns the vector whose inner product with another column's is their covariance. */
  public double[] deviations(double[] column) {
    double mean = mean(column);
    double[] deviations = windows(unitSums(row -> column[row] - mean));
    double factor = 1 / Math.sqrt(units);
    if (unitOf != null) {
      double squares = 0;
      for (int row = 0; row < rows; row++) {
        squares += weight(row) * (column[row] - mean) * (column[row] - mean);
      }
      factor =
          Vectors.dot(deviations, deviations) / units <= CANCELLED * squares / rows
                  && Double.isFinite(squares)
              ? 0
              : factor;
    }
    for (int k = 0; k < deviations.length; k++) {
      deviations[k] *= factor;
    }
    return deviations;
  }

  /** Returns, by row, the derivative of half a column's variance, given its {@link #deviations}. */
  double[] varianceSlopes(double[] deviations) {
    double[] byUnit = fromWindows(deviations);
    double[] slopes = new double[rows];
    Arrays.setAll(slopes, row -> weight(row) * byUnit[unit(row)] * Math.sqrt(units) / rows);
    double throughMean = Arrays.stream(slopes).sum() / rows;
    Arrays.setAll(slopes, row -> slopes[row] - throughMean * weight(row));
    return slopes;
  }

  /** Returns the standard deviation: sqrt(n) times the standard error of a column's mean. */
  public double sd(double[] column) {
    double[] deviations = deviations(column);
    return Math.sqrt(Vectors.dot(deviations, deviations));
  }

  /**
   * Restates the rows' influences as independent ones of equal weight, with the same standard
   * error.
   */
  public double[] independent(double[] influences) {
    if (isPlain()) {
      return influences;
    }
    double[] deviations = deviations(influences);
    return Arrays.stream(deviations)
        .map(part -> part * deviations.length / Math.sqrt(units))
        .toArray();
  }

  private int size(int unit) {
    return unitOf == null ? 1 : starts[unit + 1] - starts[unit];
  }

  /** Returns the most rows that a resample can have. */
  long mostRows() {
    return unitOf == null
        ? rows
        : (long) units * IntStream.range(0, units).map(this::size).max().orElse(1);
  }

  /** Returns the rows of some units, one unit after another. */
  int[] rowsOf(int[] chosen) {
    return unitOf == null
        ? chosen
        : Arrays.stream(chosen)
            .flatMap(unit -> Arrays.stream(members, starts[unit], starts[unit + 1]))
            .toArray();
  }

  /**
   * Returns the design of {@link #rowsOf} some units, in which a unit that is repeated counts anew.
   */
  Design of(int[] chosen) {
    int[] own = rowsOf(chosen);
    int[] places = new int[own.length];
    for (int place = 0, next = 0; place < chosen.length; next += size(chosen[place++])) {
      Arrays.fill(places, next, next + size(chosen[place]), place);
    }
    return new Design(
        own.length,
        Arrays.stream(own).mapToDouble(this::weight).toArray(),
        places,
        scheme,
        blockLength);
  }
}
