package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSolution;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Polytope;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * What every LP back end must do. Extend it in the back end's tests. It calls the back end through
 * {@link Solvers}, so a wrong answer shows as a failed status.
 */
public abstract class LpConformance {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 1e-7;

  protected LpConformance() {}

  /** Returns the back end under test. */
  protected abstract LpBackend backend();

  private Solvers solvers() {
    return Solvers.withDefaults().withLp(backend());
  }

  private LpSolution optimum(LinearProgram program) {
    LpSolution solution = solvers().solve(program);
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution;
  }

  private static double[] of(double... values) {
    return values;
  }

  /** Maximizes 3x + 5y, with the optimum 36 at (2, 6); the rows and y are in the given units. */
  private static LinearProgram textbook(double rowUnit, double yUnit) {
    return LinearProgram.maximize(3, 5 * yUnit)
        .bounds(0, 0, INF)
        .bounds(1, 0, INF)
        .row(-INF, of(1, 0), 4)
        .row(-INF, of(0, 2 * yUnit * rowUnit), 12 * rowUnit)
        .row(-INF, of(3 / rowUnit, 2 * yUnit / rowUnit), 18 / rowUnit)
        .build();
  }

  @Test
  public void findsTheOptimumAndItsDuals() {
    LpSolution solution = optimum(textbook(1, 1));
    assertEquals(36, solution.objective(), TOLERANCE);
    assertArrayEquals(of(2, 6), solution.primal(), TOLERANCE);
    assertArrayEquals(of(0, 1.5, 1), solution.duals(), TOLERANCE);
  }

  @Test
  public void doesNotDependOnUnits() {
    for (double rowUnit : of(1e-7, 1, 1e7)) {
      for (double yUnit : of(1e-7, 1, 1e7)) {
        LpSolution solution = optimum(textbook(rowUnit, yUnit));
        assertEquals(36, solution.objective(), TOLERANCE);
        assertEquals(1.5, solution.duals()[1] * rowUnit, TOLERANCE);
      }
    }
  }

  @Test
  public void takesEqualitiesRangesAndFreeAndFixedVariables() {
    LinearProgram program =
        LinearProgram.minimize(1, 2, 7)
            .bounds(2, 3, 3)
            .row(1, of(1, 1, 1), 1)
            .row(-4, of(1, -1, 0), 6)
            .build();
    LpSolution solution = optimum(program);
    assertArrayEquals(of(2, -4, 3), solution.primal(), TOLERANCE);
    assertArrayEquals(of(1.5, -0.5), solution.duals(), TOLERANCE);
    assertArrayEquals(of(0, 0, 5.5), solution.reducedCosts(program), TOLERANCE);
  }

  @Test
  public void takesAProgramWithoutRows() {
    LinearProgram program =
        LinearProgram.minimize(1, -2, 0).bounds(0, -1, 5).bounds(1, 0, 3).build();
    assertEquals(-7, optimum(program).objective(), TOLERANCE);
  }

  @Test
  public void solvesBealesCyclingExample() {
    LinearProgram.Builder builder = LinearProgram.minimize(-0.75, 150, -0.02, 6);
    IntStream.range(0, 4).forEach(i -> builder.bounds(i, 0, INF));
    builder
        .row(-INF, of(0.25, -60, -0.04, 9), 0)
        .row(-INF, of(0.5, -90, -0.02, 3), 0)
        .row(-INF, of(0, 0, 1, 0), 1);
    assertEquals(-0.05, optimum(builder.build()).objective(), TOLERANCE);
  }

  @Test
  public void tellsInfeasibleFromUnbounded() {
    LinearProgram.Builder open = LinearProgram.maximize(1, 1).row(-1, of(1, -1), 1);
    assertEquals(Status.UNBOUNDED, solvers().solve(open.build()).status());
    // The objective still has a ray, but no point is feasible.
    LpSolution none = solvers().solve(open.row(2, of(1, -1), INF).build());
    assertEquals(Status.INFEASIBLE, none.status());
    assertThrows(SolverException.class, none::objective);
  }

  @Test
  public void dualsAreDerivativesOfTheValue() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      LinearProgram program = RandomProblems.tallProgram(random, 4, 12);
      LpSolution base = optimum(program);
      for (int row = 0; row < program.rows(); row++) {
        double change = optimum(shift(program, row, 1e-5)).objective() - base.objective();
        assertEquals(base.duals()[row], change / 1e-5, 1e-4 * (1 + Math.abs(change / 1e-5)));
      }
    }
  }

  private static LinearProgram shift(LinearProgram program, int row, double by) {
    double[] lower = IntStream.range(0, program.rows()).mapToDouble(program::rowLower).toArray();
    double[] upper = IntStream.range(0, program.rows()).mapToDouble(program::rowUpper).toArray();
    lower[row] += by;
    upper[row] += by;
    return program.withRowBounds(lower, upper);
  }

  @Test
  public void aSessionRecoversFromAnInfeasibleVariant() {
    LinearProgram program = textbook(1, 1);
    try (LpBackend.Session session = solvers().open(program)) {
      assertEquals(36, session.solve(program).objective(), TOLERANCE);
      assertEquals(Status.INFEASIBLE, session.solve(shift(program, 0, -5)).status());
      assertEquals(39, session.solve(shift(program, 2, 3)).objective(), TOLERANCE);
    }
  }

  @Test
  public void calibratesAFamilyWithAClosedForm() {
    // min over |x| <= 1 of max(a + x, b - x) is (a + b) / 2, until x reaches its bound.
    double[][] intercepts = {{1, 5, 0, -2}, {2, 0, 0, -3}};
    var family =
        new CalibrationFamily(new double[][] {{1}, {-1}}, intercepts, Polytope.box(of(-1), of(1)));
    assertArrayEquals(of(1.5, 4, 0, -2.5), solvers().values(family), TOLERANCE);
    assertEquals(3, solvers().feasibleDraws(family, 2));
    OrderStatistic third = solvers().orderStatistic(family, 3);
    assertEquals(1.5, third.value(), TOLERANCE);
    assertEquals(0, third.draw());
  }

  @Test
  public void givesTheSameAnswersFromSeveralThreads() {
    List<LinearProgram> programs =
        IntStream.range(0, 60)
            .mapToObj(seed -> RandomProblems.tallProgram(new SplittableRandom(seed), 5, 30))
            .toList();
    assertArrayEquals(
        programs.stream().mapToDouble(program -> optimum(program).objective()).toArray(),
        programs.parallelStream().mapToDouble(program -> optimum(program).objective()).toArray());
  }
}
