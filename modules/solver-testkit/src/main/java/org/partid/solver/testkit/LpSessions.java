package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSession;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Polytope;
import org.partid.solver.Status;

/** Solvers that are kept between programs, and the calibration families that rely on them. */
abstract class LpSessions extends Topic {
  /** Over |x| <= 1, max(a + x, b - x) is least at (a + b) / 2, until x reaches its bound. */
  private static final CalibrationFamily FAMILY =
      new CalibrationFamily(
          new double[][] {{1}, {-1}},
          new double[][] {{1, 5, 0, -2}, {2, 0, 0, -3}},
          Polytope.box(of(-1), of(1)));

  LpSessions(LpBackend backend) {
    super(backend);
  }

  @Test
  void aSessionRecoversFromAnInfeasibleVariant() {
    LinearProgram program = textbook(1, 1);
    try (LpSession session = solvers.open(program)) {
      assertEquals(36, session.solve(program).objective(), TOLERANCE);
      assertEquals(Status.INFEASIBLE, session.solve(shift(program, 0, -5)).status());
      assertEquals(39, session.solve(shift(program, 2, 3)).objective(), TOLERANCE);
    }
  }

  /** The session is called directly, since the solver layer would open a new one after a fault. */
  @Test
  void aSessionFollowsEachChangeOfBounds() {
    LinearProgram program = textbook(1, 1);
    LinearProgram loose = program.withRowBounds(of(-INF, -INF, -INF), of(4, 12, INF));
    LinearProgram pinned = program.withRowBounds(of(3, -INF, -INF), of(3, 12, 18));
    try (LpBackend.Session session = ((LpBackend) backend).open(program)) {
      ToDoubleFunction<LinearProgram> value =
          variant -> variant.objectiveAt(optimal(session.solve(variant, Limits.none())).primal());
      assertEquals(36, value.applyAsDouble(program), 1e-5);
      assertEquals(39, value.applyAsDouble(shift(program, 2, 3)), 1e-5);
      assertEquals(42, value.applyAsDouble(loose), 1e-5);
      assertEquals(31.5, value.applyAsDouble(pinned), 1e-5);
      assertEquals(36, value.applyAsDouble(program), 1e-5);
    }
  }

  @Test
  void calibratesAFamilyWithAClosedForm() {
    assertArrayEquals(of(1.5, 4, 0, -2.5), solvers.values(FAMILY), TOLERANCE);
    OrderStatistic third = solvers.orderStatistic(FAMILY, 3);
    assertEquals(1.5, third.value(), TOLERANCE);
    assertEquals(0, third.draw());
  }

  /**
   * Only x + y matters, so a vertex of the box is optimal, and has no digits left for the value.
   */
  @Test
  void calibratesInAHugeBox() {
    for (double huge : of(1e9, 1e15)) {
      var family =
          new CalibrationFamily(
              new double[][] {{0.3, 0.3}, {-0.3, -0.3}},
              new double[][] {{1.1, 5.3, 0.7}, {2.2, 0.4, -0.2}},
              Polytope.box(of(-huge, -huge), of(huge, huge)));
      assertArrayEquals(of(1.65, 2.85, 0.25), solvers.values(family), TOLERANCE);
      assertEquals(1.65, solvers.orderStatistic(family, 2).value(), TOLERANCE);
      assertEquals(1.65, solvers.leastFeasibleLevel(family, 2).value(), 1e-6);
    }
  }

  @Test
  void findsTheSameLevelsFromFeasibility() {
    assertEquals(3, solvers.feasibleDraws(FAMILY, 1.75));
    assertEquals(2, solvers.feasibleDraws(FAMILY, 1.25));
    double[] sorted = of(-2.5, 0, 1.5, 4);
    for (int rank = 1; rank <= sorted.length; rank++) {
      assertEquals(sorted[rank - 1], solvers.leastFeasibleLevel(FAMILY, rank).value(), 1e-6);
    }
  }
}
