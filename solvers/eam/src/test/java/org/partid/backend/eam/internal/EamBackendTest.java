package org.partid.backend.eam.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySettings.Kernel;
import org.partid.solver.CostlySolution;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

class EamBackendTest {
  private static final Polytope SQUARE = Polytope.box(new double[] {-3, -3}, new double[] {3, 3});
  private static final CostlySettings DEFAULTS = CostlySettings.withDefaults();

  private static CostlyProblem maximizeFirst(
      Polytope domain, Function<double[], double[]> constraints, ToDoubleFunction<double[]> level) {
    double[] first = new double[domain.dimension()];
    int count = constraints.apply(first).length;
    first[0] = 1;
    return CostlyProblem.maximize(
        VectorFunction.linear(0, first),
        VectorFunction.differenced(constraints, domain, 1e-9),
        count,
        level,
        1,
        domain);
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double[] optimum(CostlyProblem problem, CostlySettings settings, String nlp) {
    CostlySolution solution = Solvers.withDefaults().withNlp(nlp).solve(problem, settings);
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution.point();
  }

  /** x^2 + y^2 <= 1 + y is the disc about (0, 1/2); with the level held fixed, one stops at 1. */
  private static CostlyProblem tiltedDisc() {
    return maximizeFirst(SQUARE, x -> of(x[0] * x[0] + x[1] * x[1]), x -> 1 + x[1]);
  }

  @ParameterizedTest
  @CsvSource({"MATERN, slp", "GAUSSIAN, slp", "MATERN, cobyla"})
  void followsTheSlopeOfTheLevel(Kernel kernel, String nlp) {
    assertEquals(Math.sqrt(1.25), optimum(tiltedDisc(), DEFAULTS.withKernel(kernel), nlp)[0], 3e-4);
  }

  @Test
  void theLoweredProblemHasTheSameOptimum() {
    Solvers solvers = Solvers.withDefaults();
    NlpSolution solution =
        solvers.solve(tiltedDisc().lower(solvers), of(0, 0), NlpSettings.of(1e-8, 1e-7));
    assertEquals(-Math.sqrt(1.25), solution.objective(), 1e-6);
  }

  @Property(tries = 12, seed = "1")
  void leavesTheRegionThatItStartsInForASeparateBetterOne(@ForAll long seed) {
    // The constraint is flat, so only the model of the level can lead to the second disc.
    ToDoubleFunction<double[]> twoHills =
        x ->
            Math.exp(-Math.pow(x[0] + 1.5, 2) - Math.pow(x[1] + 1, 2))
                + Math.exp(-Math.pow(x[0] - 1.5, 2) - Math.pow(x[1] - 1.5, 2));
    CostlyProblem problem = maximizeFirst(SQUARE, x -> of(0.6), twoHills);
    double[] point =
        optimum(problem, DEFAULTS.withSeed(seed).withStarts(List.of(of(-1.5, -1))), "slp");
    assertEquals(1.5 + Math.sqrt(-Math.log(0.6)), point[0], 2e-3);
  }

  @Property(tries = 12, seed = "2")
  void findsTheBetterOfTwoSmallRegionsOfTheConstraints(@ForAll long seed) {
    CostlyProblem problem =
        maximizeFirst(
            SQUARE, x -> of(30 * Math.pow(x[0] * x[0] - 4, 2) + 400 * x[1] * x[1]), x -> 1);
    assertEquals(
        Math.sqrt(4 + Math.sqrt(1.0 / 30)),
        optimum(problem, DEFAULTS.withSeed(seed), "slp")[0],
        5e-4);
  }

  @Test
  void followsAThinCurvedRidgeToItsEnd() {
    Function<double[], double[]> ridge =
        x -> {
          double across = 200 * (x[1] - Math.sin(2 * x[0]));
          return of(across + 0.02 * x[0] * x[0], -across + 0.02 * x[0] * x[0]);
        };
    // 0.02 x^2 = 0.05 + 0.02 x at the end.
    double[] point =
        optimum(maximizeFirst(SQUARE, ridge, x -> 0.05 + 0.02 * x[0]), DEFAULTS, "slp");
    assertEquals((1 + Math.sqrt(11)) / 2, point[0], 1e-3);
  }

  @Test
  void crossesAJumpThatItIsToldOf() {
    // The level is higher only in a sliver at the top, where the second constraint is above -0.1.
    Function<double[], double[]> constraints = x -> of(10 * x[0], 1000 * (x[1] - 2.999));
    CostlyProblem problem =
        maximizeFirst(
                SQUARE.withRow(Double.NEGATIVE_INFINITY, of(0, 1), 2.99895),
                constraints,
                x -> constraints.apply(x)[1] >= -0.1 ? 1.5 : 1)
            .withThresholds(Double.NEGATIVE_INFINITY, -0.1);
    assertEquals(0.15, optimum(problem, DEFAULTS, "slp")[0], 5e-4);
  }

  @Test
  void evaluatesTheLevelOnlyInsideTheDomain() {
    Polytope segment = SQUARE.withRow(1, of(1, 1), 1);
    CostlyProblem problem =
        maximizeFirst(
            segment,
            x -> of(x[0] * x[0]),
            x -> {
              assertTrue(segment.contains(x), Arrays.toString(x));
              return 5 + x[1];
            });
    assertArrayEquals(of(2, -1), optimum(problem, DEFAULTS, "slp"), 1e-3);
  }

  @Test
  void findsAFeasiblePointAwayFromTheLeastConstraint() {
    // At the constraint's minimum the violation is 0.2; only for y from 0.276 to 0.724 is it none.
    CostlyProblem problem =
        maximizeFirst(SQUARE, x -> of(1.2 + x[0] * x[0] + x[1] * x[1]), x -> 1 + x[1]);
    assertEquals(
        Math.sqrt(0.05), optimum(problem, DEFAULTS.withStarts(List.of(of(0, 0))), "slp")[0], 3e-4);
  }

  @Test
  void reportsTheLeastViolationWhereNothingIsFeasible() {
    CostlyProblem problem =
        maximizeFirst(SQUARE, x -> of(3 + Math.pow(x[0] - 1, 2) + x[1] * x[1]), x -> 1);
    CostlySolution solution = Solvers.withDefaults().solve(problem, DEFAULTS);
    assertEquals(Status.INFEASIBLE, solution.status());
    assertArrayEquals(of(1, 0), solution.point(), 0.02);
  }

  @Test
  void neverCallsASpentBudgetConverged() {
    var calls = new AtomicInteger();
    CostlyProblem problem =
        maximizeFirst(
            SQUARE,
            x -> of(x[0] * x[0] + x[1] * x[1]),
            x -> 1 + x[1] + 0 * calls.incrementAndGet());
    assertEquals(
        Status.LIMIT, Solvers.withDefaults().solve(problem, DEFAULTS.withEvaluations(30)).status());
    assertEquals(30, calls.get());
  }

  @Test
  void oneSeedGivesOneAnswer() {
    assertArrayEquals(
        optimum(tiltedDisc(), DEFAULTS, "slp"), optimum(tiltedDisc(), DEFAULTS, "slp"));
  }
}
