package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.solver.EstimatedProgram;
import org.partid.solver.EstimatedValue;
import org.partid.solver.LinearProgram;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;

class EstimatedProgramTest {
  private static final int N = 40;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** By row and column: the first row holds the costs, and the last column the right sides. */
  private static LinearProgram program(double[][][] data, boolean maximizes, double[] weights) {
    double[][] means =
        Arrays.stream(data)
            .map(
                row -> Arrays.stream(row).mapToDouble(x -> PlainProgram.mean(weights, x)).toArray())
            .toArray(double[][]::new);
    double[] cost = Arrays.copyOf(means[0], 3);
    LinearProgram.Builder builder =
        maximizes ? LinearProgram.maximize(cost) : LinearProgram.minimize(cost);
    IntStream.range(0, 3).forEach(i -> builder.bounds(i, -3, 3));
    for (int row = 1; row < means.length; row++) {
      double bound = means[row][3];
      builder.row(
          row == 1 ? bound : row % 2 == 0 ? -INFINITY : bound - 2,
          Arrays.copyOf(means[row], 3),
          row % 2 == 0 ? bound + 2 : bound);
    }
    return builder.build();
  }

  @ParameterizedTest
  @MethodSource("org.partid.semiinfinite.Samples#lp")
  void costsCoefficientsAndBoundsAgainstTheDerivativeInTheWeights(String lp) {
    var random = new SplittableRandom(6);
    for (int trial = 0; trial < 6; trial++) {
      double[][][] data = new double[5][4][];
      for (double[][] row : data) {
        Arrays.setAll(
            row,
            i -> {
              double centre = random.nextGaussian() * (i == 3 ? 0.1 : 1);
              return random.doubles(N, centre - 0.5, centre + 0.5).toArray();
            });
      }
      boolean maximizes = trial % 2 == 0;
      EstimatedProgram estimated =
          EstimatedProgram.of(
              program(data, maximizes, DoubleStream.generate(() -> 1).limit(N).toArray()));
      for (int i = 0; i < 3; i++) {
        estimated = estimated.withCost(i, data[0][i]);
        for (int row = 0; row < 4; row++) {
          estimated =
              estimated
                  .withCoefficient(row, i, data[row + 1][i])
                  .withRowBound(row, data[row + 1][3]);
        }
      }
      EstimatedValue value = estimated.solve(Solvers.withDefaults().withLp(lp));
      double expected =
          PlainProgram.numericalError(
              N, w -> Solvers.withDefaults().solve(program(data, maximizes, w)).objective());
      assertEquals(1, value.standardError() / expected, 1e-6);
      assertEquals(List.of(), value.warnings());
    }
  }

  @ParameterizedTest
  @MethodSource("org.partid.semiinfinite.Samples#lp")
  void tiesAreFlagged(String lp) {
    Solvers solvers = Solvers.withDefaults().withLp(lp);
    double[] first = {0, 1, 2};
    double[] second = {2, 1, 0};
    LinearProgram edge =
        LinearProgram.maximize(1, 1)
            .bounds(0, 0, 5)
            .bounds(1, 0, 5)
            .row(-INFINITY, new double[] {1, 1}, 1)
            .build();
    EstimatedValue flat = EstimatedProgram.of(edge).withCost(0, first).solve(solvers);
    assertEquals(
        List.of(false, false, false),
        List.of(flat.isUnique(), flat.isDegenerate(), flat.isReliable()));
    LinearProgram corner =
        LinearProgram.maximize(1).bounds(0, 0, 1).row(-INFINITY, new double[] {1}, 1).build();
    EstimatedValue kinked = EstimatedProgram.of(corner).withRowBound(0, second).solve(solvers);
    assertEquals(
        List.of(true, true, false),
        List.of(kinked.isUnique(), kinked.isDegenerate(), kinked.isReliable()));
    assertEquals(1, kinked.warnings().size());
  }

  @Test
  void misuseIsRefused() {
    EstimatedProgram program = EstimatedProgram.of(LinearProgram.maximize(1).build());
    Solvers solvers = Solvers.withDefaults();
    assertThrows(IllegalStateException.class, () -> program.solve(solvers));
    EstimatedProgram marked = program.withCost(0, new double[] {1, 2});
    assertThrows(SolverException.class, () -> marked.solve(solvers));
    assertThrows(IllegalArgumentException.class, () -> marked.withCost(0, new double[3]));
    assertThrows(IndexOutOfBoundsException.class, () -> marked.withRowBound(0, new double[2]));
  }
}
