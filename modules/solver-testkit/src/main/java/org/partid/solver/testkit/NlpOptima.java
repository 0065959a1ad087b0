package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSolution;
import org.partid.solver.Polytope;

/** Optima of nonlinear programs, most of them from Hock and Schittkowski's collection. */
abstract class NlpOptima extends NlpTopic {
  NlpOptima(NlpBackend backend) {
    super(backend);
  }

  @Test
  void maximizesOverADisc() {
    NlpSolution solution = optimum(disc(3, 4), -2, 1.5);
    assertEquals(-5, solution.objective(), 1e-6);
    assertArrayEquals(of(0.6, 0.8), solution.point(), 1e-3);
  }

  @Test
  void endsInACornerOfTheBox() {
    var corner = convex(cube(2, 0, 1), 0, 0, x -> of(x[0] - x[1]));
    assertArrayEquals(of(0, 1), optimum(corner, 0.5, 0.5).point(), 1e-6);
  }

  @Test
  void takesAFixedVariable() {
    Polytope slab = Polytope.box(of(-2, 0.6), of(2, 0.6));
    var chord = convex(slab, 1, 0, x -> of(-x[0], square(x[0]) + square(x[1]) - 1));
    assertEquals(-0.8, optimum(chord, 0, 0.6).objective(), 1e-6);
  }

  @Test
  void doesNotDependOnTheVariablesUnits() {
    Polytope domain = Polytope.box(of(-2e-7, -2e7), of(2e-7, 2e7));
    var ellipse =
        convex(
            domain,
            1,
            0,
            x -> of(-3e7 * x[0] - 4e-7 * x[1], square(1e7 * x[0]) + square(1e-7 * x[1]) - 1));
    assertEquals(-5, optimum(ellipse, 0, 0).objective(), 1e-6);
  }

  @Test
  void solvesHockSchittkowski6() {
    var valley =
        general(cube(2, -INF, INF), 0, 1, x -> of(square(1 - x[0]), 10 * (x[1] - square(x[0]))));
    assertArrayEquals(of(1, 1), optimum(valley, -1.2, 1).point(), 1e-3);
  }

  @Test
  void solvesHockSchittkowski7() {
    var curve =
        general(
            cube(2, -INF, INF),
            0,
            1,
            x ->
                of(Math.log(1 + square(x[0])) - x[1], square(1 + square(x[0])) + square(x[1]) - 4));
    assertEquals(-Math.sqrt(3), optimum(curve, 2, 2).objective(), 1e-6);
  }

  @Test
  void solvesHockSchittkowski14() {
    var arc =
        convex(
            cube(2, -INF, INF),
            1,
            1,
            x ->
                of(
                    square(x[0] - 2) + square(x[1] - 1),
                    square(x[0]) / 4 + square(x[1]) - 1,
                    x[0] - 2 * x[1] + 1));
    assertEquals(9 - 2.875 * Math.sqrt(7), optimum(arc, 2, 2).objective(), 1e-6);
  }

  @Test
  void solvesHockSchittkowski35() {
    var bowl =
        convex(
            cube(3, 0, INF).withRow(-INF, of(1, 1, 2), 3),
            0,
            0,
            x ->
                of(
                    9
                        + x[0] * (2 * x[0] + 2 * x[1] + 2 * x[2] - 8)
                        + x[1] * (2 * x[1] - 6)
                        + x[2] * (x[2] - 4)));
    assertEquals(1.0 / 9, optimum(bowl, 0.5, 0.5, 0.5).objective(), 1e-6);
  }

  @Test
  void solvesHockSchittkowski43() {
    var rosenSuzuki =
        convex(
            cube(4, -INF, INF),
            3,
            0,
            x -> {
              double sum = Arrays.stream(x).map(NlpTopic::square).sum();
              return of(
                  sum + square(x[2]) - 5 * x[0] - 5 * x[1] - 21 * x[2] + 7 * x[3],
                  sum + x[0] - x[1] + x[2] - x[3] - 8,
                  sum + square(x[1]) + square(x[3]) - x[0] - x[3] - 10,
                  sum + square(x[0]) - square(x[3]) + 2 * x[0] - x[1] - x[3] - 5);
            });
    assertEquals(-44, optimum(rosenSuzuki, 0, 0, 0, 0).objective(), 1e-5);
  }

  @Test
  void solvesHockSchittkowski65() {
    var ball =
        convex(
            Polytope.box(of(-4.5, -4.5, -5), of(4.5, 4.5, 5)),
            1,
            0,
            x ->
                of(
                    square(x[0] - x[1]) + square(x[0] + x[1] - 10) / 9 + square(x[2] - 5),
                    Arrays.stream(x).map(NlpTopic::square).sum() - 48));
    assertEquals(0.9535288567, optimum(ball, -5, 5, 0).objective(), 1e-6);
  }

  @Test
  void solvesHockSchittkowski71() {
    var problem =
        general(
            cube(4, 1, 5),
            1,
            1,
            x ->
                of(
                    x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
                    25 - x[0] * x[1] * x[2] * x[3],
                    Arrays.stream(x).map(NlpTopic::square).sum() - 40));
    assertEquals(17.0140173, optimum(problem, 1, 5, 5, 1).objective(), 1e-5);
  }
}
