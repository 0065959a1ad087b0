package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/** What the topics on nonlinear programs share. */
abstract class NlpTopic extends Topic {
  static final NlpSettings SETTINGS = NlpSettings.of(1e-9, 1e-7);

  NlpTopic(NlpBackend backend) {
    super(backend);
  }

  NlpSolution optimum(NonlinearProgram program, double... start) {
    assumeTrue(
        program.convex() || !((NlpBackend) backend).needsConvexity(),
        () -> backend.name() + " needs convexity, and this program lacks it");
    NlpSolution solution = solvers.solve(program, start, SETTINGS);
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution;
  }

  static Polytope cube(int dimension, double lower, double upper) {
    return Polytope.box(
        DoubleStream.generate(() -> lower).limit(dimension).toArray(),
        DoubleStream.generate(() -> upper).limit(dimension).toArray());
  }

  static double square(double value) {
    return value * value;
  }

  static NonlinearProgram convex(
      Polytope domain, int inequalities, int equalities, UnaryOperator<double[]> functions) {
    return new NonlinearProgram(
        withGradients(functions, domain), inequalities, equalities, domain, true);
  }

  static NonlinearProgram general(
      Polytope domain, int inequalities, int equalities, UnaryOperator<double[]> functions) {
    return new NonlinearProgram(withGradients(functions, domain), inequalities, equalities, domain);
  }

  /** Central differences, which are nearly exact. The tests' functions go on outside the box. */
  private static VectorFunction withGradients(UnaryOperator<double[]> functions, Polytope box) {
    return (point, values, gradients) -> {
      assertArrayEquals(box.clamp(point), point, 0, "a point outside the box was evaluated");
      double[] here = functions.apply(point);
      System.arraycopy(here, 0, values, 0, here.length);
      for (int i = 0; gradients != null && i < point.length; i++) {
        double side = box.width(i);
        double step = 1e-5 * (side > 0 && side < INF ? side : 1 + Math.abs(point[i]));
        double[] moved = point.clone();
        moved[i] = point[i] + step;
        double[] above = functions.apply(moved);
        moved[i] = point[i] - step;
        double[] below = functions.apply(moved);
        for (int j = 0; j < here.length; j++) {
          gradients[j][i] = (above[j] - below[j]) / (2 * step);
        }
      }
    };
  }

  /** Maximizes {@code a x + b y} over the unit disc. */
  static NonlinearProgram disc(double a, double b) {
    return convex(
        cube(2, -2, 2), 1, 0, x -> of(-a * x[0] - b * x[1], square(x[0]) + square(x[1]) - 1));
  }
}
