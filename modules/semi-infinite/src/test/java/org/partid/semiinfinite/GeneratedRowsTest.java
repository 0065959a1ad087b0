package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.solver.BoundsProblem;
import org.partid.solver.Extremum;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Polytope;
import org.partid.solver.RowGenerator;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** Row generation against the whole program. It is here since `solver-api` sees no back end. */
class GeneratedRowsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static RowGenerator rows(int count, IntFunction<double[]> numbers) {
    return new RowGenerator() {
      @Override
      public int rows() {
        return count;
      }

      @Override
      public double row(int row, double[] coefficients) {
        double[] own = numbers.apply(row);
        System.arraycopy(own, 1, coefficients, 0, coefficients.length);
        return own[0];
      }

      @Override
      public double share(int row) {
        return (row % 10) / 10.0;
      }
    };
  }

  private static Polytope free(int dimension) {
    return Polytope.box(
        DoubleStream.generate(() -> -INFINITY).limit(dimension).toArray(),
        DoubleStream.generate(() -> INFINITY).limit(dimension).toArray());
  }

  @ParameterizedTest
  @MethodSource("org.partid.semiinfinite.Samples#lp")
  void everyStatusAndValueIsTheWholePrograms(String lp) {
    var random = new SplittableRandom(4);
    Set<Status> seen = new HashSet<>();
    for (int trial = 0; trial < 60; trial++) {
      int dimension = 1 + random.nextInt(4);
      double[] units = random.doubles(dimension, -6, 6).map(power -> Math.pow(10, power)).toArray();
      double lean = random.nextDouble(4);
      double slack = random.nextDouble(1.5, 4);
      double[][] numbers = new double[30 + random.nextInt(200)][dimension + 1];
      for (double[] row : numbers) {
        double scale = Math.pow(10, random.nextDouble(-4, 4));
        Arrays.setAll(
            row,
            i ->
                scale
                    * (i == 0
                        ? slack + random.nextGaussian()
                        : (lean + random.nextGaussian()) / units[i - 1]));
      }
      var program =
          new PenalizedProgram(free(dimension), rows(numbers.length, row -> numbers[row]), 1e-6);
      Objective least =
          Objective.linear(
              0, Arrays.stream(units).map(unit -> random.nextGaussian() / unit).toArray());
      Objective objective = trial % 2 == 0 ? least : least.reversed();
      Solution whole = Solvers.withDefaults().solve(program.at(0.1).lower(objective));
      Extremum found = Solvers.withDefaults().withLp(lp).solve(program, objective, 0.3, 0.1).get(1);
      assertEquals(whole.status(), found.status(), "trial " + trial + ": " + found.message());
      seen.add(whole.status());
      if (whole.status() == Status.OPTIMAL) {
        assertEquals(
            whole.objective(),
            found.value(),
            1e-7 * (1 + Math.abs(found.value())),
            "trial " + trial);
        double[] duals = whole.duals();
        assertEquals(dimension, found.active().size());
        found.active().forEach(row -> assertEquals(1, row.dual() / duals[row.index()], 1e-6));
      }
    }
    assertEquals(Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED), seen);
  }

  @Test
  void aMillionTangentsOfACircleNeedOnlySmallPrograms() {
    int count = 1_000_000;
    RowGenerator tangents =
        rows(
            count,
            row ->
                new double[] {
                  1, Math.cos(2 * Math.PI * row / count), Math.sin(2 * Math.PI * row / count)
                });
    LpBackend dense =
        (LpBackend)
            Solvers.installed().stream()
                .filter(backend -> backend.name().equals("dense"))
                .findFirst()
                .orElseThrow();
    List<Integer> sizes = new ArrayList<>();
    var counting =
        new LpBackend() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public String description() {
            return "dense, with its programs' sizes noted";
          }

          @Override
          public Session open(LinearProgram program) {
            sizes.add(program.rows());
            return dense.open(program);
          }
        };
    Extremum found =
        Solvers.withDefaults()
            .withLp(counting)
            .solve(BoundsProblem.of(free(2), tangents), List.of(Objective.linear(1, 3, 4)))
            .get(0);
    assertEquals(-4, found.value(), 1e-9);
    assertTrue(Collections.max(sizes) < 300, sizes.toString());
  }

  @Test
  void aRayOfAPartIsNoProofWhenTheWholeIsInfeasible() {
    RowGenerator rows = rows(100, row -> new double[] {row == 77 ? -5 : 1, 0, row == 77 ? -1 : 1});
    BoundsProblem problem = BoundsProblem.of(free(2), rows);
    Solvers solvers = Solvers.withDefaults();
    assertEquals(
        Status.INFEASIBLE,
        solvers.solve(problem, List.of(Objective.linear(0, 1, 0))).get(0).status());
    assertEquals(2, solvers.leastRelaxation(problem).value(), 1e-12);
  }
}
