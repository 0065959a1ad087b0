package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/** What every NLP back end must do. Extend it in the back end's tests. */
public abstract class NlpConformance {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final NlpSettings SETTINGS = NlpSettings.of(1e-9, 1e-7);

  protected NlpConformance() {}

  /** Returns the back end under test. */
  protected abstract NlpBackend backend();

  private NlpSolution solve(NonlinearProgram program, NlpSettings settings, double... start) {
    return Solvers.withDefaults().withNlp(backend()).solve(program, start, settings);
  }

  private NlpSolution optimum(NonlinearProgram program, double... start) {
    NlpSolution solution = solve(program, SETTINGS, start);
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution;
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Polytope cube(int dimension, double lower, double upper) {
    return Polytope.box(
        DoubleStream.generate(() -> lower).limit(dimension).toArray(),
        DoubleStream.generate(() -> upper).limit(dimension).toArray());
  }

  private static NonlinearProgram program(
      Polytope domain, int inequalities, int equalities, Function<double[], double[]> functions) {
    return new NonlinearProgram(
        VectorFunction.differenced(functions, domain, 1e-8), inequalities, equalities, domain);
  }

  @Test
  public void maximizesOverADisc() {
    var disc =
        program(cube(2, -2, 2), 1, 0, x -> of(-3 * x[0] - 4 * x[1], x[0] * x[0] + x[1] * x[1] - 1));
    NlpSolution solution = optimum(disc, -2, 1.5);
    assertEquals(-5, solution.objective(), 1e-6);
    assertArrayEquals(of(0.6, 0.8), solution.point(), 1e-3);
  }

  @Test
  public void solvesHockSchittkowski6() {
    var valley =
        program(
            cube(2, -INF, INF), 0, 1, x -> of(Math.pow(1 - x[0], 2), 10 * (x[1] - x[0] * x[0])));
    assertArrayEquals(of(1, 1), optimum(valley, -1.2, 1).point(), 1e-3);
  }

  @Test
  public void solvesHockSchittkowski35() {
    Polytope domain = cube(3, 0, INF).withRow(-INF, of(1, 1, 2), 3);
    var quadratic =
        program(
            domain,
            0,
            0,
            x ->
                of(
                    9
                        + x[0] * (2 * x[0] + 2 * x[1] + 2 * x[2] - 8)
                        + x[1] * (2 * x[1] - 6)
                        + x[2] * (x[2] - 4)));
    assertEquals(1.0 / 9, optimum(quadratic, 0.5, 0.5, 0.5).objective(), 1e-6);
  }

  @Test
  public void solvesHockSchittkowski71() {
    var problem =
        program(
            cube(4, 1, 5),
            1,
            1,
            x ->
                of(
                    x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
                    25 - x[0] * x[1] * x[2] * x[3],
                    Arrays.stream(x).map(v -> v * v).sum() - 40));
    assertEquals(17.0140173, optimum(problem, 1, 5, 5, 1).objective(), 1e-5);
  }

  @Test
  public void doesNotDependOnTheVariablesUnits() {
    Polytope domain = Polytope.box(of(-2e-7, -2e7), of(2e-7, 2e7));
    var disc =
        program(
            domain,
            1,
            0,
            x ->
                of(
                    -3e7 * x[0] - 4e-7 * x[1],
                    Math.pow(1e7 * x[0], 2) + Math.pow(1e-7 * x[1], 2) - 1));
    assertEquals(-5, optimum(disc, 0, 0).objective(), 1e-6);
  }

  @Test
  public void evaluatesOnlyInsideTheBox() {
    Polytope box = cube(2, 0, 1);
    var corner =
        program(
            box,
            0,
            0,
            x -> {
              assertTrue(box.contains(x), Arrays.toString(x));
              return of(x[0] - x[1]);
            });
    assertArrayEquals(of(0, 1), optimum(corner, 0.5, 0.5).point(), 1e-6);
  }

  @Test
  public void reportsAnInfeasibleProgram() {
    var none = program(cube(2, -2, 2), 1, 0, x -> of(x[0], x[0] * x[0] + x[1] * x[1] + 1));
    assertEquals(Status.INFEASIBLE, solve(none, SETTINGS, 1, 1).status());
  }

  @Test
  public void reportsItsLimit() {
    var banana =
        program(
            cube(2, -5, 5),
            0,
            0,
            x -> of(100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2)));
    assertEquals(Status.LIMIT, solve(banana, SETTINGS.withIterations(2), -1.2, 1).status());
  }

  @Test
  public void failsOnAFunctionThatIsNaN() {
    var undefined = program(cube(1, 0, 1), 0, 0, x -> of(Double.NaN));
    assertEquals(Status.FAILED, solve(undefined, SETTINGS, 0.5).status());
  }
}
