package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** Most of the bounds stand for infinity, so scaling by them would hide the real ones. */
  @Test
  void isNotMisledByHugeBoundsThatOutnumberTheRest() {
    for (double huge : of(1e9, 1e12, 1e15, 1e18)) {
      LinearProgram.Builder builder =
          LinearProgram.minimize(2, 3)
              .bounds(0, 0, huge)
              .bounds(1, 0, huge)
              .row(2, of(1, 1), INF)
              .row(-INF, of(1, 2), huge)
              .row(-INF, of(2, 1), huge)
              .row(-huge, of(1, -1), huge);
      assertEquals(4, optimum(builder.build()).objective(), TOLERANCE);
      assertEquals(
          Status.INFEASIBLE, solvers.solve(builder.row(-INF, of(1, 1), 1).build()).status());
      LinearProgram flat =
          LinearProgram.minimize(0, 0)
              .bounds(0, -huge, huge)
              .row(2, of(1, 1), INF)
              .row(-INF, of(1, 1), 1)
              .build();
      assertEquals(Status.INFEASIBLE, solvers.solve(flat).status());
    }
  }

  @Test
  void doesNotOverlookASmallCostBesideAPenalty() {
    for (double penalty : of(1e3, 1e5, 1e7)) {
      LinearProgram program =
          LinearProgram.minimize(penalty, -0.001)
              .bounds(0, 0, INF)
              .bounds(1, 0, INF)
              .row(1, of(1, 1), INF)
              .row(-INF, of(-1, 1), 5000)
              .build();
      assertEquals(-5, optimum(program).objective(), 1e-6);
    }
  }

  /** Their optima lie so far out that a back end may fail on them; it may not deny them. */
  @Test
  void givesNoWrongStatusToProgramsThatAreNearlySingular() {
    Map<LinearProgram, Double> optima = new LinkedHashMap<>();
    for (double angle : of(0x1p-24, 0x1p-30)) {
      optima.put(
          LinearProgram.minimize(0, 1)
              .bounds(1, 0, INF)
              .row(1, of(1, -1), INF)
              .row(-INF, of(1, -1 - angle), 0)
              .build(),
          1 / angle);
      optima.put(
          LinearProgram.maximize(0, 1)
              .row(0, of(1, -1), INF)
              .row(-INF, of(1, -1 + angle), 1)
              .build(),
          1 / angle);
    }
    double[] last = new double[15];
    last[14] = 1;
    LinearProgram.Builder rising = LinearProgram.minimize(last).bounds(0, 1, INF);
    LinearProgram.Builder capped = LinearProgram.maximize(last).bounds(0, 0, 1);
    for (int k = 0; k < 14; k++) {
      rising.row(0, new int[] {k, k + 1}, of(-10, 1), INF);
      capped.row(-INF, new int[] {k, k + 1}, of(-10, 1), 0);
    }
    optima.put(rising.build(), 1e14);
    optima.put(capped.build(), 1e14);
    optima.forEach(
        (program, value) -> {
          Solution solution = solvers.solve(program);
          if (solution.status() != Status.FAILED) {
            assertEquals(1, optimal(solution).objective() / value, 1e-6);
          }
        });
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
