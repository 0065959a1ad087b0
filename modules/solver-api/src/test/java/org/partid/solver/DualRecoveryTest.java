package org.partid.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DualRecoveryTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Maximizes x + y under three rows that all meet at (1, 1). */
  private static final LinearProgram DEGENERATE =
      LinearProgram.maximize(1, 1)
          .row(-INF, new double[] {1, 0}, 1)
          .row(-INF, new double[] {0, 1}, 1)
          .row(-INF, new double[] {1, -1}, 0)
          .build();

  private static Verdict judge(LinearProgram program, double... point) {
    return Verdict.of(new Problem(program), Limits.none(), () -> Solution.withoutDuals(point));
  }

  @Test
  void movesAnInteriorPointOntoItsVertex() {
    Solution solution = judge(DEGENERATE, 1 - 3e-7, 1 - 2e-7).solution();
    assertArrayEquals(new double[] {1, 1}, solution.primal(), 1e-14);
    assertEquals(2, solution.duals()[0] + solution.duals()[1], 1e-14);
    assertArrayEquals(new double[2], solution.reducedCosts(DEGENERATE), 1e-14);
  }

  @Test
  void doesNotMendAWrongPoint() {
    assertEquals(Status.FAILED, judge(DEGENERATE, 0.999, 0.999).status());
    assertEquals(Status.FAILED, judge(DEGENERATE, 1.001, 1.001).status());
    assertEquals(Status.FAILED, judge(DEGENERATE, 1, Double.NaN).status());
    assertEquals(Status.FAILED, judge(DEGENERATE, 1).status());
  }

  @Test
  void aPointFarOutDoesNotExcuseItsOwnErrors() {
    LinearProgram flat = LinearProgram.minimize(1, -1).row(1, new double[] {1, -1}, INF).build();
    double[] duals = {1};
    for (double[] point : new double[][] {{1e7 + 1.1, 1e7}, {1e7 + 0.9, 1e7}, {1e12 + 1, 1e12}}) {
      var claim = Solution.optimal(point[0] - point[1], point, duals);
      assertTrue(
          new AnswerCheck(new Problem(flat), claim).defect().isPresent(), Arrays.toString(point));
    }
    var sound = Solution.optimal(1, new double[] {1e5 + 1, 1e5}, duals);
    assertEquals(Optional.empty(), new AnswerCheck(new Problem(flat), sound).defect());
  }

  /** The fit is best if no column points along its residual, and no used one against it. */
  @Property(tries = 500, seed = "1")
  void nonnegativeLeastSquaresMeetsItsOptimalityConditions(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int length = random.nextInt(1, 8);
    int[] everywhere = IntStream.range(0, length).toArray();
    Supplier<double[]> vector = () -> random.ints(length, -2, 3).asDoubleStream().toArray();
    List<SparseVector> columns =
        Stream.generate(() -> new SparseVector(everywhere, vector.get()))
            .limit(random.nextInt(15))
            .toList();
    double[] residual = vector.get();
    double[] weights = NonnegativeLeastSquares.solve(columns, residual.clone(), Limits.none());
    for (int j = 0; j < weights.length; j++) {
      Vectors.addMultiple(residual, -weights[j], columns.get(j).value());
    }
    for (int j = 0; j < weights.length; j++) {
      double slope = columns.get(j).dot(residual);
      assertTrue(weights[j] >= 0 && slope < 1e-9 && Math.abs(weights[j] * slope) < 1e-8);
    }
  }
}
