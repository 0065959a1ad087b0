package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.QpBackend;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Quadratic programs without an optimum; limits, bad input, threads and silence. */
abstract class QpManners extends Topic {
  private static final double[][] FLAT_IN_Y = {{1, 0}, {0, 0}};

  QpManners(QpBackend backend) {
    super(backend);
  }

  private static QuadraticProgram random(int seed) {
    return RandomProblems.quadraticProgram(new SplittableRandom(seed), 8, 30).program();
  }

  private void assertStatus(Status expected, LinearProgram.Builder linear) {
    Solution solution = solvers.solve(QuadraticProgram.of(linear.build(), FLAT_IN_Y));
    assertEquals(expected, solution.status(), solution.message());
  }

  @Test
  void tellsInfeasibleFromUnbounded() {
    LinearProgram.Builder open = LinearProgram.minimize(1, -1).row(0, of(1, 1), INF);
    assertStatus(Status.UNBOUNDED, open);
    assertStatus(Status.INFEASIBLE, open.row(1, of(1, 0), INF).bounds(0, -1, 0));
  }

  @Test
  void seesThatCurvatureClosesARay() {
    assertStatus(Status.OPTIMAL, LinearProgram.minimize(-1, -1).row(0, of(1, -1), INF));
  }

  @Test
  void reportsItsLimits() {
    Solvers hurried = solvers.withLimits(Limits.none().withIterations(1));
    Set<Status> seen = EnumSet.noneOf(Status.class);
    IntStream.range(0, 10).forEach(seed -> seen.add(hurried.solve(random(seed)).status()));
    assertTrue(seen.contains(Status.LIMIT), seen.toString());
    assertFalse(seen.contains(Status.INFEASIBLE) || seen.contains(Status.UNBOUNDED));
    Solvers late = solvers.withLimits(Limits.none().withSeconds(1e-9));
    assertEquals(Status.LIMIT, late.solve(random(0)).status());
  }

  @Test
  void isNeverGivenANaNOrAProgramThatIsNotConvex() {
    LinearProgram linear = LinearProgram.minimize(0, 0).build();
    double[][][] hessians = {
      {{Double.NaN, 0}, {0, 1}}, {{1, 2}, {2, 1}}, {{1, 1}, {0, 1}}, {{0, 1}, {1, 0}}
    };
    for (double[][] hessian : hessians) {
      assertThrows(
          IllegalArgumentException.class,
          () -> solvers.solve(QuadraticProgram.of(linear, hessian)));
    }
  }

  @Test
  void givesTheSameAnswersFromSeveralThreads() {
    assertSameOnThreads(40, seed -> optimal(solvers.solve(random(seed))).objective());
  }

  @Test
  void printsNothing() {
    assertSilent(
        () -> {
          IntStream.range(0, 60).forEach(seed -> solvers.solve(random(seed)));
          tellsInfeasibleFromUnbounded();
        });
  }
}
