package org.partid.backend.dense.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Polytope;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.testkit.RandomProblems;

class DenseAgainstGlopTest {
  private static final Solvers DENSE = Solvers.withDefaults().withLp("dense");
  private static final Solvers GLOP = Solvers.withDefaults().withLp("glop");

  /** The kernel is called directly, since the solver layer would fall back from a wrong claim. */
  @Property(tries = 1500, seed = "1")
  void theKernelGivesGlopsOrderStatisticOnDegenerateFamilies(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    CalibrationFamily family = RandomProblems.degenerateFamily(random);
    double[] values = GLOP.values(family);
    double[] sorted = Arrays.stream(values).sorted().toArray();
    for (int rank :
        new int[] {
          1, random.nextInt(values.length) + 1, (int) Math.ceil(0.95 * values.length), values.length
        }) {
      var found = ScreenedSelection.find(family, rank);
      double tolerance = 1e-7 * Math.max(1, Math.abs(sorted[rank - 1]));
      assertEquals(sorted[rank - 1], found.solution().objective(), tolerance);
      assertEquals(values[found.draw()], found.solution().objective(), tolerance);
    }
  }

  @Property(tries = 500, seed = "2")
  void everyDrawAgreesAndLiesBelowItsScreenedBound(@ForAll long seed) {
    CalibrationFamily family = RandomProblems.degenerateFamily(new SplittableRandom(seed));
    double[] expected = GLOP.values(family);
    double[] values = DENSE.values(family);
    var reduced = new ReducedFamily(family);
    var screened = new Screening(reduced, 1 + values.length / 10);
    for (int draw = 0; draw < values.length; draw++) {
      double tolerance = 1e-7 * Math.max(1, Math.abs(expected[draw]));
      assertEquals(expected[draw], values[draw], tolerance);
      assertTrue(reduced.size * screened.bounds[draw] >= expected[draw] - tolerance / 100);
    }
  }

  @Property(tries = 4000, seed = "3")
  void statusesAndValuesAgreeOnDegeneratePrograms(@ForAll long seed) {
    LinearProgram program = RandomProblems.integerProgram(new SplittableRandom(seed));
    Solution expected = GLOP.solve(program);
    Solution actual = DENSE.solve(program);
    assertNotEquals(Status.FAILED, actual.status(), actual.message());
    assertEquals(expected.status(), actual.status(), expected.message());
    if (expected.status() == Status.OPTIMAL) {
      assertEquals(expected.objective(), actual.objective(), 1e-8);
    }
  }

  /** Entry games far from the data give slopes that span dozens of orders of magnitude. */
  @Property(tries = 300, seed = "4")
  void nearlySingularFamiliesDoNotFail(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] slopes = new double[24][8];
    double[][] intercepts = new double[24][40];
    for (int j = 0; j < slopes.length; j += 2) {
      double size = Math.pow(10, -8 * random.nextDouble());
      for (int i = 0; i < 8; i++) {
        boolean repeats = i > 0 && random.nextInt(3) == 0;
        slopes[j][i] =
            repeats
                ? slopes[j][i - 1]
                : size * random.nextGaussian() * Math.pow(10, -4 * random.nextDouble());
        slopes[j + 1][i] = -slopes[j][i];
      }
      double[] first = intercepts[j];
      Arrays.setAll(first, b -> random.nextGaussian());
      Arrays.setAll(intercepts[j + 1], b -> -first[b]);
    }
    double[] upper = DoubleStream.generate(() -> 6).limit(8).toArray();
    var family =
        new CalibrationFamily(
            slopes, intercepts, Polytope.box(Arrays.stream(upper).map(v -> -v).toArray(), upper));
    double expected = GLOP.orderStatistic(family, 38).value();
    assertEquals(expected, ScreenedSelection.find(family, 38).solution().objective(), 1e-7);
    assertEquals(expected, Arrays.stream(DENSE.values(family)).sorted().toArray()[37], 1e-7);
  }

  @Test
  void mostDrawsNeedNoProgram() {
    var random = new SplittableRandom(5);
    double[][] slopes = new double[24][4];
    double[][] intercepts = new double[24][1001];
    for (int j = 0; j < slopes.length; j++) {
      Arrays.setAll(slopes[j], i -> random.nextGaussian());
      Arrays.setAll(intercepts[j], b -> random.nextGaussian());
    }
    Polytope box = Polytope.box(new double[] {-5, -5, -5, -5}, new double[] {5, 5, 5, 5});
    var family = new CalibrationFamily(slopes, intercepts, box);
    OrderStatistic found = DENSE.orderStatistic(family, 951);
    assertEquals(GLOP.orderStatistic(family, 951).value(), found.value(), 1e-9);
    assertTrue(found.solvedDraws() < 250, "solved " + found.solvedDraws());
  }

  /** Many blocks, failed draws, and units far outside single precision. */
  @Property(tries = 40, seed = "5")
  void largeFamiliesAgreeInAnyUnits(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int variables = random.nextInt(1, 12);
    int draws = random.nextInt(500, 1700);
    double unit = new double[] {1, 1e-60, 1e60}[random.nextInt(3)];
    double failed = new double[] {0, 1e6, 1e45}[random.nextInt(3)];
    double[][] slopes = new double[2 * variables + 4][variables];
    double[][] intercepts = new double[slopes.length][draws];
    for (int j = 0; j < slopes.length; j++) {
      boolean half = j % 4 == 1;
      int row = j;
      Arrays.setAll(slopes[j], i -> half ? -slopes[row - 1][i] : random.nextGaussian());
      Arrays.setAll(intercepts[j], b -> half ? -intercepts[row - 1][b] : random.nextGaussian());
    }
    for (int b = 0; b < draws; b += 97) {
      intercepts[2][b] += failed;
    }
    double[] sides = random.doubles(variables, 0, 4).toArray();
    Polytope set =
        Polytope.box(Arrays.stream(sides).map(v -> -v).toArray(), sides)
            .withRow(Double.NEGATIVE_INFINITY, random.doubles(variables, -1, 1).toArray(), 0);
    int rank = random.nextInt(draws / 2, draws - 20);
    double[][] clipped =
        Arrays.stream(intercepts)
            .map(row -> Arrays.stream(row).map(v -> Math.min(v, 1e3)).toArray())
            .toArray(double[][]::new);
    double expected =
        Arrays.stream(DENSE.values(new CalibrationFamily(slopes, clipped, set)))
            .sorted()
            .toArray()[rank - 1];
    var family = new CalibrationFamily(times(unit, slopes), times(unit, intercepts), set);
    assertEquals(
        expected, ScreenedSelection.find(family, rank).solution().objective() / unit, 1e-8);
  }

  private static double[][] times(double factor, double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(v -> factor * v).toArray())
        .toArray(double[][]::new);
  }

  /** A back end with this kernel and no simplex can answer only if the kernel's duals are right. */
  @Property(tries = 500, seed = "6")
  void theDecidingDrawProvesItself(@ForAll long seed) {
    CalibrationFamily family = RandomProblems.degenerateFamily(new SplittableRandom(seed));
    var kernelAlone =
        new LpBackend() {
          @Override
          public String name() {
            return "kernel";
          }

          @Override
          public String description() {
            return "the kernel alone";
          }

          @Override
          public Session open(LinearProgram program) {
            throw new IllegalStateException("no simplex");
          }

          @Override
          public Optional<CalibrationKernel> calibrationKernel() {
            return Optional.of(ScreenedSelection::find);
          }
        };
    double expected = DENSE.values(family)[ScreenedSelection.find(family, family.draws()).draw()];
    // The check is relative, so a value of 0 among intercepts of 0 leaves it no room.
    Assume.that(Math.abs(expected) > 1e-2);
    assertEquals(
        expected,
        Solvers.withDefaults().withLp(kernelAlone).orderStatistic(family, family.draws()).value(),
        1e-8);
  }
}
