package org.partid.backend.eam.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySettings.Kernel;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;
import org.partid.solver.VectorFunction;

class KrigingTest {
  private static final double STEP = 1e-5;

  private static double truth(double[] x) {
    return Math.sin(4 * x[0]);
  }

  private static Kriging model(Kernel kernel, double[][] points, double[] logScales) {
    return new Kriging(
        kernel,
        points,
        Arrays.stream(points).mapToDouble(KrigingTest::truth).toArray(),
        logScales,
        1e-6);
  }

  private static double[][] points(SplittableRandom random, int count) {
    return Stream.generate(() -> random.doubles(2).toArray()).limit(count).toArray(double[][]::new);
  }

  private static double[] predict(Kriging model, double[] point) {
    double[] values = new double[2];
    model.predict(point, values, null);
    return values;
  }

  private static double[] moved(double[] point, int i, double by) {
    double[] other = point.clone();
    other[i] += by;
    return other;
  }

  @Property(tries = 30, seed = "1")
  void gradientsMatchNumericalOnes(@ForAll long seed, @ForAll Kernel kernel) {
    var random = new SplittableRandom(seed);
    double[][] points = points(random, 12);
    double[] scales = {-1, -0.5, -5};
    Kriging model = model(kernel, points, scales);
    for (int i = 0; i < scales.length; i++) {
      double change =
          model(kernel, points, moved(scales, i, STEP)).deviance()
              - model(kernel, points, moved(scales, i, -STEP)).deviance();
      assertEquals(change / (2 * STEP), model.devianceGradient()[i], 1e-5);
    }
    double[] at = random.doubles(2).toArray();
    double[][] gradients = new double[2][2];
    model.predict(at, new double[2], gradients);
    for (int output = 0; output < 2; output++) {
      for (int i = 0; i < 2; i++) {
        double change =
            predict(model, moved(at, i, STEP))[output]
                - predict(model, moved(at, i, -STEP))[output];
        assertEquals(change / (2 * STEP), gradients[output][i], 1e-5);
      }
    }
  }

  @Test
  void matchesTheClosedFormForTwoPoints() {
    // With correlations r to each point and q between them, the variance share is 3/2 - 2r + q/2.
    var model =
        new Kriging(
            Kernel.GAUSSIAN,
            new double[][] {{0}, {1}},
            new double[] {1, 3},
            new double[] {0, -40},
            0);
    double r = Math.exp(-0.25);
    double q = Math.exp(-1);
    assertArrayEquals(
        new double[] {2, Math.sqrt((1.5 - 2 * r + q / 2) / (1 - q))},
        predict(model, new double[] {0.5}),
        1e-8);
    assertArrayEquals(new double[] {3, 0}, predict(model, new double[] {1}), 1e-4);
  }

  @Test
  void fittedLengthScalesLearnThatAVariableDoesNotMatter() {
    Polytope square = Polytope.box(new double[2], new double[] {1, 1});
    VectorFunction zero = VectorFunction.linear(0, 0, 0);
    var work =
        new Workspace(
            CostlyProblem.maximize(zero, zero, 1, KrigingTest::truth, 1, square),
            CostlySettings.withDefaults(),
            Solvers.withDefaults());
    var random = new SplittableRandom(3);
    for (double[] point : points(random, 20)) {
      work.archive.evaluate(new double[] {point[0], point[1] * (point[0] < 0.5 ? 0.5 : 1)});
    }
    // Nothing was evaluated near this corner; only a long scale in y can carry the values there.
    double[] corner = {0.25, 1};
    assertEquals(
        truth(corner), predict(new Surrogate(work).update().orElseThrow(), corner)[0], 0.01);
  }
}
