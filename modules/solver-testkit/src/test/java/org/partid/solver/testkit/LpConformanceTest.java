package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSolution;

class LpConformanceTest {
  @Test
  void aBackEndThatAlwaysAnswersZeroFailsTheSuite() {
    var suite =
        new LpConformance() {
          @Override
          protected LpBackend backend() {
            return new Zeros();
          }
        };
    assertThrows(AssertionError.class, suite::findsTheOptimumAndItsDuals);
    assertThrows(AssertionError.class, suite::tellsInfeasibleFromUnbounded);
    assertThrows(AssertionError.class, suite::dualsAreDerivativesOfTheValue);
  }

  private static final class Zeros implements LpBackend {
    @Override
    public String name() {
      return "zeros";
    }

    @Override
    public String description() {
      return "calls the origin optimal";
    }

    @Override
    public Session open(LinearProgram program) {
      return variant ->
          LpSolution.optimal(0, new double[variant.variables()], new double[variant.rows()]);
    }
  }
}
