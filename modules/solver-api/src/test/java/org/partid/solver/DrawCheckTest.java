package org.partid.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class DrawCheckTest {
  /** The least of max(3 + x, 1 - x) with x + y = 0 and y at most 0.5 is 2.5, at x = -0.5. */
  private static final CalibrationFamily FAMILY =
      new CalibrationFamily(
          new double[][] {{1, 0}, {-1, 0}},
          new double[][] {{3}, {1}},
          Polytope.box(new double[] {-4, -4}, new double[] {4, 0.5})
              .withRow(0, new double[] {1, 1}, 0));

  private static double residual(double value, double x, double y, double... duals) {
    return DrawCheck.residual(
        FAMILY, 0, Solution.optimal(value, new double[] {x, y, value}, duals));
  }

  @Test
  void acceptsTheOptimum() {
    assertEquals(0, residual(2.5, -0.5, 0.5, -1, 0, 1), 1e-14);
  }

  @Test
  void refusesEveryOtherClaim() {
    assertTrue(residual(3, 0, 0, -1, 0, 1) > 0.1, "a point that is not the best");
    assertTrue(
        residual(2, -0.5, 0.5, -0.5, -0.5, 0) > 0.1, "a value that the point does not reach");
    assertTrue(residual(2.5, -0.5, 0.5, -1, 0, 0) > 0.1, "duals that prove too little");
    assertFalse(residual(2, -1, 0.5, -0.5, -0.5, 0) < 1, "a point off the equality");
    assertFalse(residual(2, -1, 1, -0.5, -0.5, 0) < 1, "a point outside the box");
    assertFalse(residual(2.5, -0.5, 0.5, 0, 0, 0) < 1, "no duals");
  }
}
