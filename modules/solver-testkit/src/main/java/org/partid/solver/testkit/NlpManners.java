package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.partid.solver.Limits;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Status;

/** Nonlinear programs without an optimum; limits, bad input, threads and silence. */
abstract class NlpManners extends NlpTopic {
  private static final NonlinearProgram NONE_FEASIBLE =
      convex(cube(2, -2, 2), 1, 0, x -> of(x[0], square(x[0]) + square(x[1]) + 1));

  NlpManners(NlpBackend backend) {
    super(backend);
  }

  @Test
  void reportsAnInfeasibleProgram() {
    NlpSolution solution = solvers.solve(NONE_FEASIBLE, of(1, 1), SETTINGS);
    assertEquals(Status.INFEASIBLE, solution.status(), solution.message());
  }

  @Test
  void doesNotCallAnUnboundedProgramSolvedOrInfeasible() {
    var slope = convex(cube(2, 0, INF), 0, 0, x -> of(x[1] - x[0]));
    Status status = solvers.solve(slope, of(1, 1), SETTINGS).status();
    assertTrue(status == Status.UNBOUNDED || status == Status.LIMIT, status.toString());
  }

  @Test
  void reportsItsLimits() {
    double[] start = of(-2, 1.5);
    assertEquals(
        Status.LIMIT, solvers.solve(disc(3, 4), start, SETTINGS.withIterations(2)).status());
    for (Limits limits :
        List.of(Limits.none().withIterations(2), Limits.none().withSeconds(1e-9))) {
      assertEquals(
          Status.LIMIT, solvers.withLimits(limits).solve(disc(3, 4), start, SETTINGS).status());
    }
  }

  @Test
  void failsOnAFunctionThatIsNaN() {
    var undefined = convex(cube(1, 0, 1), 0, 0, x -> of(Double.NaN));
    assertEquals(Status.FAILED, solvers.solve(undefined, of(0.5), SETTINGS).status());
  }

  @Test
  void passesOnAnExceptionFromTheFunctions() {
    var trouble = new IllegalStateException("from the functions");
    var trap =
        convex(
            cube(1, 0, 1),
            0,
            0,
            x -> {
              if (x[0] < 0.3) {
                throw trouble;
              }
              return of(x[0]);
            });
    assertSame(
        trouble,
        assertThrows(RuntimeException.class, () -> solvers.solve(trap, of(0.9), SETTINGS)));
  }

  @Test
  void givesTheSameAnswersFromSeveralThreads() {
    assertSameOnThreads(16, k -> optimum(disc(1 + k, 4), 0.5, -0.5).objective());
  }

  @Test
  void printsNothing() {
    assertSilent(
        () -> {
          solvers.solve(disc(3, 4), of(0, 0), SETTINGS);
          solvers.solve(disc(3, 4), of(0, 0), SETTINGS.withIterations(1));
          solvers.solve(NONE_FEASIBLE, of(1, 1), SETTINGS);
        });
  }
}
