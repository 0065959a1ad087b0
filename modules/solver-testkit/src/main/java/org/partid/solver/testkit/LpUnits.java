package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Status;
import org.partid.solver.testkit.RandomProblems.KnownProgram;

/** Badly scaled programs. */
abstract class LpUnits extends Topic {
  LpUnits(LpBackend backend) {
    super(backend);
  }

  @Test
  void doesNotDependOnUnits() {
    for (double rowUnit : of(1e-7, 1, 1e7)) {
      for (double yUnit : of(1e-7, 1, 1e7)) {
        Solution solution = optimum(textbook(rowUnit, yUnit));
        assertEquals(36, solution.objective(), TOLERANCE);
        assertEquals(1.5, solution.duals()[1] * rowUnit, TOLERANCE);
      }
    }
  }

  @Test
  void doesNotCallTinyCoefficientsInfeasible() {
    LinearProgram program =
        LinearProgram.minimize(1, 1)
            .bounds(0, 0, INF)
            .bounds(1, 0, INF)
            .row(1, of(1e-7, 2e-7), INF)
            .build();
    assertEquals(1, optimum(program).objective() / 5e6, TOLERANCE);
  }

  @Test
  void isNotMisledByDistantBounds() {
    LinearProgram program =
        LinearProgram.minimize(1, 1)
            .bounds(0, -1e9, 1e9)
            .bounds(1, -1e9, 1e9)
            .row(0.3, of(1, 2), INF)
            .row(0.3, of(2, 1), INF)
            .build();
    assertEquals(0.2, optimum(program).objective(), TOLERANCE);
  }

  @Test
  void solvesTallProgramsWhoseRowsSpanEightOrdersOfMagnitude() {
    List<Status> kinds =
        List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.OPTIMAL, Status.UNBOUNDED);
    for (int seed = 0; seed < 80; seed++) {
      var random = new SplittableRandom(seed);
      Status expected = kinds.get(seed % kinds.size());
      KnownProgram known =
          RandomProblems.scaledProgram(
              random, random.nextInt(2, 12), random.nextInt(10, 200), expected);
      Solution solution = solvers.solve(known.program());
      assertEquals(expected, solution.status(), "seed " + seed + ": " + solution.message());
      if (expected == Status.OPTIMAL) {
        assertEquals(
            known.value(), solution.objective(), TOLERANCE * (1 + Math.abs(known.value())));
      }
    }
  }
}
