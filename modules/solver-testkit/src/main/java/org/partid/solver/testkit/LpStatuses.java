package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.SolverException;
import org.partid.solver.Status;

/** Programs that have no optimum. */
abstract class LpStatuses extends Topic {
  LpStatuses(LpBackend backend) {
    super(backend);
  }

  private void assertStatus(Status expected, LinearProgram.Builder program) {
    Solution solution = solvers.solve(program.build());
    assertEquals(expected, solution.status(), solution.message());
    assertThrows(SolverException.class, solution::objective);
    assertThrows(SolverException.class, solution::primal);
    assertThrows(SolverException.class, solution::duals);
  }

  @Test
  void tellsInfeasibleFromUnbounded() {
    LinearProgram.Builder open = LinearProgram.maximize(1, 1).row(-1, of(1, -1), 1);
    assertStatus(Status.UNBOUNDED, open);
    // The objective still has a ray, but no point is feasible.
    assertStatus(Status.INFEASIBLE, open.row(2, of(1, -1), INF));
  }

  @Test
  void findsARayWithoutRows() {
    assertStatus(Status.UNBOUNDED, LinearProgram.minimize(1, 1).bounds(0, 0, 1).bounds(1, -INF, 4));
  }

  @Test
  void findsARayWithASlightSlope() {
    assertStatus(
        Status.UNBOUNDED,
        LinearProgram.minimize(1, -1.0001).bounds(1, 0, INF).row(0, of(1, -1), INF));
  }

  @Test
  void findsAConflictBetweenARowAndTheBounds() {
    assertStatus(
        Status.INFEASIBLE,
        LinearProgram.minimize(1, 1).bounds(0, 0, 1).bounds(1, 0, 1).row(2.001, of(1, 1), INF));
  }

  @Test
  void findsAConflictBetweenEqualities() {
    assertStatus(
        Status.INFEASIBLE, LinearProgram.minimize(0, 0).row(1, of(1, 1), 1).row(3, of(2, 2), 3));
  }

  @Test
  void findsAnEmptyRowThatCannotHold() {
    assertStatus(Status.INFEASIBLE, LinearProgram.minimize(1).bounds(0, 0, 1).row(1, of(0), 2));
  }

  /** Two rows conflict by the rounding of ten printed digits. */
  @Test
  void doesNotCallAProgramInfeasibleForItsRounding() {
    for (double error : of(1e-13, 1e-11, 3e-10, 9e-10)) {
      LinearProgram program =
          LinearProgram.minimize(1, 2)
              .row(1, of(1, 1), 1)
              .row(1 + error, of(1, 1), INF)
              .bounds(1, 0.5, INF)
              .build();
      assertEquals(1.5, optimum(program).objective(), TOLERANCE);
    }
  }

  @Test
  void takesABoundOfMereRoundingForZero() {
    LinearProgram program =
        LinearProgram.maximize(1, 1)
            .bounds(0, -1, 0)
            .row(3e-17, of(1, 0), INF)
            .row(1, of(1, 1), 2)
            .build();
    assertEquals(2, optimum(program).objective(), TOLERANCE);
  }

  /** Every row of the program that looks for its ray passes through the origin. */
  @Test
  void findsARayInAConeOfManyRows() {
    for (int seed = 0; seed < 150; seed++) {
      var random = new SplittableRandom(seed);
      LinearProgram.Builder cone =
          LinearProgram.minimize(random.ints(6, -9, 0).asDoubleStream().toArray());
      for (int row = 0; row < 50; row++) {
        double[] normal = random.ints(6, -9, 10).asDoubleStream().toArray();
        double rise = Arrays.stream(normal).sum();
        cone.row(rise >= 0 ? -1 : -INF, normal, rise > 0 ? INF : 1);
      }
      assertStatus(Status.UNBOUNDED, cone);
    }
  }

  @Test
  void givesEverySmallDegenerateProgramAStatus() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < 400; seed++) {
      Solution solution = solvers.solve(RandomProblems.integerProgram(new SplittableRandom(seed)));
      assertNotEquals(Status.FAILED, solution.status(), "seed " + seed + ": " + solution.message());
      seen.add(solution.status());
    }
    assertEquals(EnumSet.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED), seen);
  }
}
