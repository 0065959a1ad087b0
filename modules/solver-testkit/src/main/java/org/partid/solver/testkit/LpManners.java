package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSession;
import org.partid.solver.Solution;
import org.partid.solver.SolverException;
import org.partid.solver.Status;

/** Limits, bad input, threads and silence. */
abstract class LpManners extends Topic {
  private static final LinearProgram LONG =
      RandomProblems.tallProgram(new SplittableRandom(3), 30, 90);

  LpManners(LpBackend backend) {
    super(backend);
  }

  @Test
  void reportsItsIterationLimitAndGivesNoValues() {
    Solution cut = solvers.withLimits(Limits.none().withIterations(2)).solve(LONG);
    assertEquals(Status.LIMIT, cut.status(), cut.message());
    assertThrows(SolverException.class, cut::objective);
    Solution ample = solvers.withLimits(Limits.none().withIterations(100_000)).solve(LONG);
    assertEquals(optimum(LONG).objective(), optimal(ample).objective());
  }

  @Test
  void reportsItsTimeLimit() {
    assertEquals(
        Status.LIMIT, solvers.withLimits(Limits.none().withSeconds(1e-9)).solve(LONG).status());
    optimal(solvers.withLimits(Limits.none().withSeconds(3600)).solve(LONG));
  }

  /** Some libraries call a program with a NaN optimal, so there must be no way to hand them one. */
  @Test
  void isNeverGivenANaN() {
    LinearProgram program = textbook(1, 1);
    try (LpSession session = solvers.open(program)) {
      assertThrows(
          IllegalArgumentException.class, () -> session.solve(shift(program, 1, Double.NaN)));
      assertEquals(36, session.solve(program).objective(), TOLERANCE);
    }
    List<Supplier<LinearProgram.Builder>> spoilt =
        List.of(
            () -> LinearProgram.minimize(Double.NaN),
            () -> LinearProgram.minimize(1).bounds(0, Double.NaN, 1),
            () -> LinearProgram.minimize(1).row(0, of(Double.NaN), 1),
            () -> LinearProgram.minimize(1).row(0, of(1), Double.NaN));
    for (Supplier<LinearProgram.Builder> builder : spoilt) {
      assertThrows(IllegalArgumentException.class, () -> solvers.solve(builder.get().build()));
    }
  }

  @Test
  void givesTheSameAnswersFromSeveralThreads() {
    assertSameOnThreads(
        60,
        seed -> optimum(RandomProblems.tallProgram(new SplittableRandom(seed), 5, 30)).objective());
  }

  @Test
  void printsNothing() {
    assertSilent(
        () -> {
          for (int seed = 0; seed < 40; seed++) {
            solvers.solve(RandomProblems.integerProgram(new SplittableRandom(seed)));
          }
          solvers.withLimits(Limits.none().withIterations(1)).solve(LONG);
        });
  }
}
