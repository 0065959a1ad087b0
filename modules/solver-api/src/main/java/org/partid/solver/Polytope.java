package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A box, cut by linear rows {@code rowLower <= a'x <= rowUpper}. Immutable. */
public final class Polytope {
  private static final double TOLERANCE = 1e-10;

  private final double[] lower;
  private final double[] upper;
  private final List<Row> rows;

  private record Row(double lower, double[] coefficients, double upper) {}

  private Polytope(double[] lower, double[] upper, List<Row> rows) {
    this.lower = lower;
    this.upper = upper;
    this.rows = rows;
  }

  /** Returns a box. Its bounds may be infinite. */
  public static Polytope box(double[] lower, double[] upper) {
    Require.length(upper, lower.length, "upper bounds");
    for (int i = 0; i < lower.length; i++) {
      Require.range(lower[i], upper[i]);
    }
    return new Polytope(lower.clone(), upper.clone(), List.of());
  }

  /** Returns the part in which {@code least <= coefficients'x <= most}. */
  public Polytope withRow(double least, double[] coefficients, double most) {
    Require.range(least, most);
    Require.finite(Require.length(coefficients, dimension(), "coefficients"), "coefficients");
    List<Row> more = new ArrayList<>(rows);
    more.add(new Row(least, coefficients.clone(), most));
    return new Polytope(lower, upper, more);
  }

  /** Returns the product of this set with an interval, which becomes the last coordinate. */
  public Polytope withVariable(double least, double most) {
    Require.range(least, most);
    int n = dimension();
    List<Row> longer = new ArrayList<>();
    for (Row row : rows) {
      longer.add(new Row(row.lower, Arrays.copyOf(row.coefficients, n + 1), row.upper));
    }
    var product = new Polytope(Arrays.copyOf(lower, n + 1), Arrays.copyOf(upper, n + 1), longer);
    product.lower[n] = least;
    product.upper[n] = most;
    return product;
  }

  /** Starts the linear program that maximizes an objective over the set. */
  public LinearProgram.Builder maximizing(double[] objective) {
    LinearProgram.Builder builder = LinearProgram.maximize(objective);
    IntStream.range(0, dimension()).forEach(i -> builder.bounds(i, lower[i], upper[i]));
    rows.forEach(row -> builder.row(row.lower, row.coefficients.clone(), row.upper));
    return builder;
  }

  public int dimension() {
    return lower.length;
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  /** Returns the length of one side of the box. */
  public double width(int variable) {
    return upper[variable] - lower[variable];
  }

  public int rows() {
    return rows.size();
  }

  public double rowLower(int row) {
    return rows.get(row).lower;
  }

  public double rowUpper(int row) {
    return rows.get(row).upper;
  }

  public double[] coefficients(int row) {
    return rows.get(row).coefficients.clone();
  }

  /** Returns a row's value at a point. */
  public double activity(int row, double[] point) {
    double[] coefficients = rows.get(row).coefficients;
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      sum += coefficients[i] * point[i];
    }
    return sum;
  }

  /** Returns whether a point is in the box exactly, and meets the rows up to rounding. */
  public boolean contains(double[] point) {
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= point[i] && point[i] <= upper[i])) {
        return false;
      }
    }
    for (int row = 0; row < rows(); row++) {
      if (!meets(row, point)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a point meets one row, up to rounding. */
  public boolean meets(int row, double[] point) {
    double[] coefficients = rows.get(row).coefficients;
    double terms = 0;
    for (int i = 0; i < coefficients.length; i++) {
      // A coordinate near zero carries the rounding of the larger values that it came from.
      double history = Double.isFinite(width(i)) ? 1e-4 * width(i) : 0;
      terms += Math.abs(coefficients[i]) * (Math.abs(point[i]) + history);
    }
    double value = activity(row, point);
    return Math.max(rowLower(row) - value, value - rowUpper(row)) <= TOLERANCE * terms;
  }

  /** Returns the nearest point of the box, whatever the rows say. */
  public double[] clamp(double[] point) {
    double[] inside = new double[lower.length];
    for (int i = 0; i < inside.length; i++) {
      inside[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return inside;
  }

  /**
   * Returns the nearest point of the set, by the sum of distances as shares of the box's sides, or
   * nothing if the set is empty.
   *
   * @throws SolverException if the LP back end fails
   */
  public Optional<double[]> nearest(double[] point, Solvers solvers) {
    double[] from = clamp(point);
    if (contains(from)) {
      return Optional.of(from);
    }
    Solution moves = solvers.solve(leastMoves(from));
    if (moves.status() == Status.INFEASIBLE) {
      return Optional.empty();
    }
    double[] upAndDown = moves.primal();
    for (int i = 0; i < from.length; i++) {
      from[i] += upAndDown[2 * i] - upAndDown[2 * i + 1];
    }
    return Optional.of(clamp(from)).filter(this::contains);
  }

  private LinearProgram leastMoves(double[] from) {
    double[] cost = new double[2 * from.length];
    Arrays.setAll(
        cost, k -> width(k / 2) > 0 && Double.isFinite(width(k / 2)) ? 1 / width(k / 2) : 1);
    LinearProgram.Builder builder = LinearProgram.minimize(cost);
    for (int i = 0; i < from.length; i++) {
      builder.bounds(2 * i, 0, upper[i] - from[i]).bounds(2 * i + 1, 0, from[i] - lower[i]);
    }
    for (int row = 0; row < rows(); row++) {
      double[] coefficients = rows.get(row).coefficients;
      double[] split = new double[cost.length];
      Arrays.setAll(split, k -> k % 2 == 0 ? coefficients[k / 2] : -coefficients[k / 2]);
      double value = activity(row, from);
      builder.row(rowLower(row) - value, split, rowUpper(row) - value);
    }
    return builder.build();
  }

  /**
   * Draws a point of a bounded set uniformly. Where the rows leave too little of the box for that,
   * as an equality does, it draws from the box and takes the nearest point of the set.
   *
   * @throws SolverException if the set is empty
   */
  public double[] sample(SplittableRandom random, Solvers solvers) {
    double[] point = new double[lower.length];
    for (int attempt = 0; attempt < 100; attempt++) {
      Arrays.setAll(point, i -> lower[i] + random.nextDouble() * width(i));
      if (contains(point)) {
        return point;
      }
    }
    return nearest(point, solvers)
        .orElseThrow(() -> new SolverException("no point meets the linear constraints"));
  }
}
