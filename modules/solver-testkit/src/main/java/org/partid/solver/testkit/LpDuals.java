package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;

/** Duals and reduced costs are derivatives of the optimal value, under one rule of signs. */
abstract class LpDuals extends Topic {
  private static final double STEP = 1e-4;

  LpDuals(LpBackend backend) {
    super(backend);
  }

  @Test
  void givesTheTextbooksDualsWithThatOfAOneVariableRow() {
    assertArrayEquals(of(0, 1.5, 1), optimum(textbook(1, 1)).duals(), TOLERANCE);
  }

  @Test
  void usesOneRuleForEachKindOfRowAndEachSense() {
    // The objective is 2x or -2x, and a row holds x at 3; so the value moves at that rate.
    for (double slope : of(2, -2)) {
      for (boolean maximizes : new boolean[] {false, true}) {
        boolean heldFromAbove = (slope > 0) == maximizes;
        double[][] ranges = {
          {3, 3}, heldFromAbove ? of(-INF, 3) : of(3, INF), heldFromAbove ? of(1, 3) : of(3, 5)
        };
        for (double[] range : ranges) {
          Supplier<LinearProgram.Builder> start =
              () -> maximizes ? LinearProgram.maximize(slope) : LinearProgram.minimize(slope);
          LinearProgram asRow = start.get().row(range[0], of(1), range[1]).build();
          assertArrayEquals(of(slope), optimum(asRow).duals(), TOLERANCE);
          LinearProgram asBound = start.get().bounds(0, range[0], range[1]).build();
          assertArrayEquals(of(slope), optimum(asBound).reducedCosts(asBound), TOLERANCE);
        }
      }
    }
  }

  @Test
  void dualsAreDerivativesOfTheValue() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      LinearProgram program = RandomProblems.tallProgram(random, 4, 12);
      Solution base = optimum(program);
      for (int row = 0; row < program.rows(); row++) {
        double slope = (optimum(shift(program, row, STEP)).objective() - base.objective()) / STEP;
        assertEquals(base.duals()[row], slope, 1e-4 * (1 + Math.abs(slope)));
      }
    }
  }

  /** Three rows meet at (1, 1), so the value has a kink, and each dual may lie in a range. */
  @Test
  void dualsAtADegenerateVertexLieBetweenTheOneSidedDerivatives() {
    LinearProgram program =
        LinearProgram.maximize(2, 3)
            .row(-INF, of(1, 0), 1)
            .row(-INF, of(0, 1), 1)
            .row(-INF, of(1, 1), 2)
            .row(-INF, of(-1, 1), 0)
            .build();
    Solution base = optimum(program);
    double[] duals = base.duals();
    assertArrayEquals(of(0, 0), base.reducedCosts(program), TOLERANCE);
    assertEquals(5, duals[0] + duals[1] + 2 * duals[2], TOLERANCE);
    for (int row = 0; row < program.rows(); row++) {
      double right = (optimum(shift(program, row, 0.01)).objective() - 5) / 0.01;
      double left = (5 - optimum(shift(program, row, -0.01)).objective()) / 0.01;
      assertTrue(right - 1e-5 <= duals[row] && duals[row] <= left + 1e-5, Arrays.toString(duals));
    }
  }
}
