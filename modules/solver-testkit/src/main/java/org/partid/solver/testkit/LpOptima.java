package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;

/** Optima of small programs, of every shape that a program may have. */
abstract class LpOptima extends Topic {
  LpOptima(LpBackend backend) {
    super(backend);
  }

  @Test
  void findsTheOptimumOfATextbookProgram() {
    Solution solution = optimum(textbook(1, 1));
    assertEquals(36, solution.objective(), TOLERANCE);
    assertArrayEquals(of(2, 6), solution.primal(), TOLERANCE);
    assertEquals(backend.name(), solution.backend());
  }

  @Test
  void takesEqualitiesRangesAndFreeAndFixedVariables() {
    LinearProgram program =
        LinearProgram.minimize(1, 2, 7)
            .bounds(2, 3, 3)
            .row(1, of(1, 1, 1), 1)
            .row(-4, of(1, -1, 0), 6)
            .build();
    Solution solution = optimum(program);
    assertArrayEquals(of(2, -4, 3), solution.primal(), TOLERANCE);
    assertArrayEquals(of(1.5, -0.5), solution.duals(), TOLERANCE);
    assertArrayEquals(of(0, 0, 5.5), solution.reducedCosts(program), TOLERANCE);
  }

  @Test
  void takesVariablesThatAreNegativeOrBoundedOnlyAbove() {
    LinearProgram program =
        LinearProgram.maximize(1, -1)
            .bounds(0, -INF, -2)
            .bounds(1, -7, -3)
            .row(-8, of(1, 1), INF)
            .build();
    assertArrayEquals(of(-2, -6), optimum(program).primal(), TOLERANCE);
  }

  @Test
  void takesAProgramWithoutRows() {
    LinearProgram program =
        LinearProgram.minimize(1, -2, 0).bounds(0, -1, 5).bounds(1, 0, 3).build();
    assertEquals(-7, optimum(program).objective(), TOLERANCE);
  }

  @Test
  void takesRowsThatAreEmptyOrFree() {
    LinearProgram program =
        LinearProgram.minimize(1).bounds(0, 2, INF).row(-1, of(0), 1).row(-INF, of(3), INF).build();
    assertEquals(2, optimum(program).objective(), TOLERANCE);
    assertArrayEquals(of(0, 0), optimum(program).duals(), TOLERANCE);
  }

  @Test
  void takesAProgramWhoseVariablesAreAllFixed() {
    LinearProgram program =
        LinearProgram.minimize(1, 2).bounds(0, 1, 1).bounds(1, 3, 3).row(4, of(1, 1), 9).build();
    assertEquals(7, optimum(program).objective(), TOLERANCE);
  }

  @Test
  void findsAFeasiblePointWhereThereIsNoObjective() {
    LinearProgram program =
        LinearProgram.minimize(0, 0).row(3, of(1, 1), 3).row(1, of(1, -1), 1).build();
    assertArrayEquals(of(2, 1), optimum(program).primal(), TOLERANCE);
  }

  @Test
  void takesEqualitiesThatRepeatOrLeaveNoInterior() {
    LinearProgram program =
        LinearProgram.minimize(1, 3, 2)
            .bounds(0, 0, INF)
            .bounds(1, 0, INF)
            .bounds(2, 0, INF)
            .row(2, of(1, 1, 1), 2)
            .row(4, of(2, 2, 2), 4)
            .row(-INF, of(1, -1, 0), 0)
            .row(0, of(1, -1, 0), INF)
            .row(-INF, of(0, 0, 1), 0)
            .build();
    assertArrayEquals(of(1, 1, 0), optimum(program).primal(), TOLERANCE);
  }

  @Test
  void solvesBealesCyclingExample() {
    LinearProgram.Builder builder = LinearProgram.minimize(-0.75, 150, -0.02, 6);
    IntStream.range(0, 4).forEach(i -> builder.bounds(i, 0, INF));
    builder
        .row(-INF, of(0.25, -60, -0.04, 9), 0)
        .row(-INF, of(0.5, -90, -0.02, 3), 0)
        .row(-INF, of(0, 0, 1, 0), 1);
    assertEquals(-0.05, optimum(builder.build()).objective(), TOLERANCE);
  }

  @Test
  void doesNotLeaveAVariableOnAnArtificialBound() {
    // Every point of the line x - y = 1 is optimal.
    Solution solution =
        optimum(LinearProgram.minimize(1, -1).bounds(0, 0, INF).row(1, of(1, -1), INF).build());
    assertEquals(1, solution.objective(), TOLERANCE);
    assertTrue(solution.primal()[0] < 1e4, Arrays.toString(solution.primal()));
  }

  /** Two of its columns are alike and cost nothing, which misleads a search for the basis. */
  @Test
  void readsThePointOffAnAmbiguousTableau() {
    LinearProgram program =
        LinearProgram.minimize(0, -2, 0, 1)
            .bounds(0, -INF, -3)
            .bounds(1, -2, -2)
            .bounds(2, -INF, 6)
            .row(-1, of(1, 1, -2, 0), INF)
            .row(1, of(0, 2, -2, -1), 4)
            .build();
    assertEquals(0, optimum(program).objective(), TOLERANCE);
  }
}
