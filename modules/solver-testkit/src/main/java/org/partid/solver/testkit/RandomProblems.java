package org.partid.solver.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.LinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Status;

/** Seeded problems for property tests. */
public final class RandomProblems {
  private static final double INF = Double.POSITIVE_INFINITY;

  private RandomProblems() {}

  /** Returns a program that has an optimum, which is almost surely not degenerate. */
  public static LinearProgram tallProgram(SplittableRandom random, int variables, int rows) {
    double[] cost = normals(random, variables);
    LinearProgram.Builder builder =
        random.nextBoolean() ? LinearProgram.minimize(cost) : LinearProgram.maximize(cost);
    IntStream.range(0, variables).forEach(i -> builder.bounds(i, -3, 3));
    for (int row = 0; row < rows; row++) {
      double lower = row % 3 == 0 ? -INF : -0.5 - random.nextDouble();
      builder.row(
          lower, normals(random, variables), row % 3 == 1 ? INF : 0.5 + random.nextDouble());
    }
    return builder.build();
  }

  /**
   * Returns a program whose rows are in units from 1e-4 to 1e4, with an outcome that is known by
   * construction. An optimum is often degenerate; variables may be free, and rows equalities.
   *
   * @param status optimal, infeasible or unbounded
   */
  public static KnownProgram scaledProgram(
      SplittableRandom random, int variables, int rows, Status status) {
    return new Planted(random, variables, rows, status).linear();
  }

  /**
   * Returns a quadratic program with a known optimum, on constraints like those of {@link
   * #scaledProgram}. Its Hessian may be singular.
   */
  public static KnownQuadratic quadraticProgram(SplittableRandom random, int variables, int rows) {
    return new Planted(random, variables, rows, Status.OPTIMAL).quadratic();
  }

  /** A program and its optimal value, which is NaN if there is none. */
  public record KnownProgram(LinearProgram program, double value) {}

  /** A program and its optimal value. */
  public record KnownQuadratic(QuadraticProgram program, double value) {}

  /** Returns a small, degenerate program in whole numbers. It may be infeasible or unbounded. */
  public static LinearProgram integerProgram(SplittableRandom random) {
    int variables = random.nextInt(1, 7);
    Supplier<double[]> vector = () -> random.ints(variables, -2, 3).asDoubleStream().toArray();
    Supplier<double[]> range =
        () -> {
          double lower = random.nextInt(-3, 2);
          double upper = lower + random.nextInt(6);
          return new double[] {
            random.nextInt(3) == 0 ? -INF : lower, random.nextInt(3) == 0 ? INF : upper
          };
        };
    LinearProgram.Builder builder = LinearProgram.minimize(vector.get());
    for (int i = 0; i < variables; i++) {
      double[] bounds = range.get();
      builder.bounds(i, bounds[0], bounds[1]);
    }
    for (int row = random.nextInt(9); row > 0; row--) {
      double[] bounds = range.get();
      builder.row(bounds[0], vector.get(), bounds[1]);
    }
    return builder.build();
  }

  /**
   * Returns a family that is degenerate as real ones are: rows that repeat, mirror or add up to
   * others, variables that do nothing, tied draws, uneven units, and a local set whose border
   * passes through the origin.
   */
  public static CalibrationFamily degenerateFamily(SplittableRandom random) {
    int variables = random.nextInt(1, 9);
    int draws = random.nextInt(1, 120);
    boolean whole = random.nextInt(3) == 0;
    List<double[]> rows = new ArrayList<>();
    for (int j = random.nextInt(1, 30); j > 0; j--) {
      double[] row = normals(random, variables + draws);
      Arrays.setAll(
          row,
          k -> k < variables && random.nextInt(3) == 0 ? 0 : whole ? Math.rint(row[k]) : row[k]);
      if (!rows.isEmpty() && random.nextBoolean()) {
        double[] a = rows.get(random.nextInt(rows.size()));
        double[] b = rows.get(random.nextInt(rows.size()));
        int kind = random.nextInt(4);
        Arrays.setAll(
            row,
            k ->
                kind == 0
                    ? a[k]
                    : kind == 1 ? -a[k] - b[k] : kind == 2 && k >= variables ? -a[k] - 1 : -a[k]);
      }
      rows.add(row);
    }
    double[] units = new double[variables];
    Arrays.setAll(
        units,
        i ->
            random.nextInt(4) > 0
                ? 1
                : random.nextInt(5) == 0 ? 0 : Math.pow(10, random.nextInt(-4, 5)));
    double[][] slopes = new double[rows.size()][variables];
    double[][] intercepts = new double[rows.size()][];
    for (int j = 0; j < slopes.length; j++) {
      double[] row = rows.get(j);
      Arrays.setAll(slopes[j], i -> row[i] * units[i]);
      intercepts[j] = Arrays.copyOfRange(row, variables, row.length);
    }
    return new CalibrationFamily(slopes, intercepts, localSet(random, variables));
  }

  private static Polytope localSet(SplittableRandom random, int variables) {
    double[] sides = {0, 0.3, 5, 5, 5, 200};
    double[] lower = new double[variables];
    double[] upper = new double[variables];
    Arrays.setAll(lower, i -> -sides[random.nextInt(sides.length)]);
    Arrays.setAll(upper, i -> sides[random.nextInt(sides.length)]);
    Polytope set = Polytope.box(lower, upper);
    for (int r = random.nextInt(5); r > 0; r--) {
      double[] row = random.ints(variables, -1, 2).asDoubleStream().toArray();
      int kind = random.nextInt(3);
      set = set.withRow(kind == 0 ? 0 : -INF, row, kind == 2 ? random.nextDouble() : 0);
    }
    return set;
  }

  static double[] normals(SplittableRandom random, int count) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
