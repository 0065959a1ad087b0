package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.QpBackend;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.testkit.RandomProblems.KnownQuadratic;

/** Optima and duals of convex quadratic programs. */
abstract class QpOptima extends Topic {
  QpOptima(QpBackend backend) {
    super(backend);
  }

  private Solution optimum(LinearProgram.Builder linear, double[]... hessian) {
    return optimal(solvers.solve(QuadraticProgram.of(linear.build(), hessian)));
  }

  private static LinearProgram.Builder nonnegative(double... cost) {
    LinearProgram.Builder builder = LinearProgram.minimize(cost);
    IntStream.range(0, cost.length).forEach(i -> builder.bounds(i, 0, INF));
    return builder;
  }

  @Test
  void solvesAProgramWithoutConstraints() {
    Solution solution = optimum(LinearProgram.minimize(-4, -5), of(2, 1), of(1, 2));
    assertArrayEquals(of(1, 2), solution.primal(), TOLERANCE);
    assertEquals(-7, solution.objective(), TOLERANCE);
  }

  /** The point of x + y = 2 that is nearest to the origin, with z held at its bound. */
  @Test
  void givesDualsAndReducedCosts() {
    for (double upper : of(2, 5, INF)) {
      LinearProgram linear =
          LinearProgram.minimize(0, 0, -3).bounds(2, -INF, 1).row(2, of(1, 1, 0), upper).build();
      var program = QuadraticProgram.of(linear, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
      Solution solution = optimal(solvers.solve(program));
      assertArrayEquals(of(1, 1, 1), solution.primal(), TOLERANCE);
      assertArrayEquals(of(1), solution.duals(), TOLERANCE);
      assertArrayEquals(of(0, 0, -2), solution.reducedCosts(program), TOLERANCE);
    }
  }

  @Test
  void solvesHockSchittkowski21() {
    LinearProgram.Builder linear =
        LinearProgram.minimize(0, 0).bounds(0, 2, 50).bounds(1, -50, 50).row(10, of(10, -1), INF);
    assertEquals(-99.96, optimum(linear, of(0.02, 0), of(0, 2)).objective() - 100, TOLERANCE);
  }

  @Test
  void solvesHockSchittkowski35() {
    Solution solution =
        optimum(
            nonnegative(-8, -6, -4).row(-INF, of(1, 1, 2), 3),
            of(4, 2, 2),
            of(2, 4, 0),
            of(2, 0, 2));
    assertEquals(1.0 / 9, 9 + solution.objective(), TOLERANCE);
    assertArrayEquals(of(4.0 / 3, 7.0 / 9, 4.0 / 9), solution.primal(), TOLERANCE);
    assertArrayEquals(of(-2.0 / 9), solution.duals(), TOLERANCE);
  }

  @Test
  void solvesHockSchittkowski76() {
    LinearProgram.Builder linear =
        nonnegative(-1, -3, 1, -1)
            .row(-INF, of(1, 2, 1, 1), 5)
            .row(-INF, of(3, 1, 2, -1), 4)
            .row(1.5, of(0, 1, 4, 0), INF);
    Solution solution =
        optimum(linear, of(2, 0, -1, 0), of(0, 1, 0, 0), of(-1, 0, 2, 1), of(0, 0, 1, 1));
    assertEquals(-103.0 / 22, solution.objective(), TOLERANCE);
  }

  @Test
  void takesAHessianThatIsSingularOrZero() {
    LinearProgram.Builder linear = nonnegative(-2, -1).row(-INF, of(1, 1), 3);
    assertArrayEquals(of(1, 2), optimum(linear, of(1, 0), of(0, 0)).primal(), TOLERANCE);
    assertArrayEquals(of(3, 0), optimum(linear, of(0, 0), of(0, 0)).primal(), TOLERANCE);
  }

  @Test
  void doesNotDependOnUnits() {
    for (double unit : of(1e-7, 1e7)) {
      for (double worth : of(1e-7, 1, 1e7)) {
        Solution solution =
            optimum(
                LinearProgram.minimize(0, 0).row(2, of(1, unit), INF),
                of(worth, 0),
                of(0, worth * unit * unit));
        assertEquals(1, solution.objective() / worth, TOLERANCE);
        assertEquals(1, solution.primal()[1] * unit, TOLERANCE);
      }
    }
  }

  @Test
  void isNotMisledByAHugeBox() {
    LinearProgram.Builder linear =
        LinearProgram.minimize(0, 0)
            .bounds(0, -1e15, 1e15)
            .bounds(1, -1e15, 1e15)
            .row(2, of(1, 1), INF);
    assertArrayEquals(of(1, 1), optimum(linear, of(1, 0), of(0, 1)).primal(), TOLERANCE);
  }

  @Test
  void solvesDegenerateProgramsWithBadlyScaledRows() {
    for (int seed = 0; seed < 300; seed++) {
      var random = new SplittableRandom(seed);
      KnownQuadratic known =
          RandomProblems.quadraticProgram(random, random.nextInt(1, 13), random.nextInt(40));
      double value = optimal(solvers.solve(known.program())).objective();
      assertEquals(known.value(), value, TOLERANCE * (1 + Math.abs(value)), "seed " + seed);
    }
  }

  @Test
  void dualsAreDerivativesOfTheValue() {
    var random = new SplittableRandom(2);
    double[][] hessian = {{2, 1, 0}, {1, 2, 0}, {0, 0, 1}};
    ToDoubleFunction<LinearProgram> value =
        linear -> optimal(solvers.solve(QuadraticProgram.of(linear, hessian))).objective();
    for (int trial = 0; trial < 8; trial++) {
      LinearProgram.Builder builder = LinearProgram.minimize(random.doubles(3, -9, 9).toArray());
      IntStream.range(0, 6).forEach(row -> builder.row(-1, RandomProblems.normals(random, 3), 2));
      LinearProgram linear = builder.build();
      double[] duals = optimum(builder, hessian).duals();
      for (int row = 0; row < duals.length; row++) {
        double rise =
            value.applyAsDouble(shift(linear, row, 1e-4))
                - value.applyAsDouble(shift(linear, row, -1e-4));
        assertEquals(duals[row], rise / 2e-4, 1e-4 * (1 + Math.abs(duals[row])));
      }
    }
  }
}
