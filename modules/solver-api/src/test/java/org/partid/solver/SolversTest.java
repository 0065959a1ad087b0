package org.partid.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The solver layer against back ends that lie. */
class SolversTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Minimize x + y with x + y >= 1 and x <= 1, in [0, 1]^2. Its scaling changes nothing. */
  private static final LinearProgram PROGRAM =
      LinearProgram.minimize(1, 1)
          .bounds(0, 0, 1)
          .bounds(1, 0, 1)
          .row(1, of(1, 1), INF)
          .row(-INF, of(1, 0), 1)
          .build();

  private static final Polytope UNIT = Polytope.box(of(0), of(1));

  private abstract static class Mock implements Backend {
    @Override
    public String name() {
      return "mock";
    }

    @Override
    public String description() {
      return "says what it is told to";
    }
  }

  private static class MockLp extends Mock implements LpBackend {
    private final Session session;

    MockLp(Session session) {
      this.session = session;
    }

    @Override
    public Session open(LinearProgram program) {
      return session;
    }
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Solution believe(Solution claim) {
    return Solvers.withDefaults().withLp(new MockLp((program, limits) -> claim)).solve(PROGRAM);
  }

  private static void assertCaught(String defect, Solution claim) {
    Solution checked = believe(claim);
    assertEquals(Status.FAILED, checked.status());
    assertTrue(checked.message().contains(defect), checked.message());
    assertThrows(SolverException.class, checked::primal);
  }

  @Test
  void passesARightAnswer() {
    assertEquals(1, believe(Solution.optimal(1, of(0.5, 0.5), of(1, 0))).objective());
  }

  @Test
  void catchesEachKindOfWrongAnswer() {
    assertCaught("row 0 is violated", Solution.optimal(0.9, of(0.4, 0.5), of(1, 0)));
    assertCaught("outside its bounds", Solution.optimal(1, of(-1, 2), of(1, 0)));
    assertCaught("gap", Solution.optimal(1.5, of(1, 0.5), of(1, 0)));
    assertCaught("gap", Solution.optimal(1, of(0.5, 0.5), of(0, 0)));
    assertCaught("gap", Solution.optimal(1, of(0.5, 0.5), of(-1, 0)));
    assertCaught("objective is not", Solution.optimal(0, of(0.5, 0.5), of(1, 0)));
    assertCaught("not finite", Solution.optimal(1, of(Double.NaN, 0.5), of(1, 0)));
    assertCaught("number of values", Solution.optimal(1, of(0.5), of(1, 0)));
    assertCaught("not be confirmed", Solution.without(Status.INFEASIBLE, "trust me"));
    assertCaught("not be confirmed", Solution.without(Status.UNBOUNDED, "trust me"));
  }

  @Test
  void countsFailedDrawsAndDistrustsAKernel() {
    var lying =
        new MockLp(
            (program, limits) -> {
              throw new IllegalStateException("crash");
            }) {
          @Override
          public Optional<CalibrationKernel> calibrationKernel() {
            return Optional.of(
                (family, rank) ->
                    new DecidingDraw(
                        0, Solution.optimal(2, new double[] {1, 2}, new double[] {-1}), 1));
          }
        };
    var family = new CalibrationFamily(new double[][] {{1}}, new double[][] {{1, 2, 3}}, UNIT);
    var error =
        assertThrows(
            SolverException.class,
            () -> Solvers.withDefaults().withLp(lying).orderStatistic(family, 1));
    assertTrue(
        error.getMessage().startsWith("3 of 3 calibration draws failed"), error.getMessage());
  }

  @Test
  void catchesAnInfeasibleNonlinearAnswer() {
    class Idle extends Mock implements NlpBackend, CostlyBackend {
      @Override
      public NlpSolution solve(
          NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
        return new NlpSolution(Status.OPTIMAL, "done", start, 99);
      }

      @Override
      public CostlySolution solve(CostlyProblem problem, CostlySettings settings, Solvers solvers) {
        return new CostlySolution(Status.OPTIMAL, "done", of(1), 0);
      }
    }
    Solvers solvers = Solvers.withDefaults().withNlp(new Idle()).withCostly(new Idle());
    VectorFunction x = VectorFunction.linear(0, 1);
    CostlyProblem problem = CostlyProblem.maximize(x, x, 1, point -> 0.5, 1, UNIT);
    NlpSettings settings = NlpSettings.of(1e-9, 1e-9);
    assertEquals(Status.FAILED, solvers.solve(problem.lower(solvers), of(1), settings).status());
    assertEquals(-0.25, solvers.solve(problem.lower(solvers), of(0.25), settings).objective());
    assertEquals(Status.FAILED, solvers.solve(problem, CostlySettings.withDefaults()).status());
  }

  @Test
  void refusesNumbersThatAreNotNumbers() {
    assertThrows(IllegalArgumentException.class, () -> LinearProgram.minimize(Double.NaN));
    assertThrows(
        IllegalArgumentException.class, () -> LinearProgram.minimize(1).bounds(0, Double.NaN, 1));
    assertThrows(IllegalArgumentException.class, () -> LinearProgram.minimize(1).row(2, of(1), 1));
    assertThrows(
        IllegalArgumentException.class, () -> LinearProgram.minimize(1).row(0, of(INF), 1));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            new CalibrationFamily(
                new double[][] {{1}}, new double[][] {{1}}, Polytope.box(of(1), of(2))));
  }

  @Test
  void saysSoWhenNoBackEndFits() {
    assertThrows(SolverException.class, () -> Solvers.withDefaults().solve(PROGRAM));
    var error =
        assertThrows(IllegalArgumentException.class, () -> Solvers.withDefaults().withLp("cplex"));
    assertTrue(error.getMessage().contains("no back end named cplex"));
  }
}
