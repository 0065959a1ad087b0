package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Sides;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;

class SequenceProgramTest {
  private static final int N = 60;
  private static final double[] COUNTS =
      new SplittableRandom(2).ints(N, 0, 9).asDoubleStream().toArray();
  private static final double[] NOISE = new SplittableRandom(3).doubles(N, 0.5, 1.5).toArray();
  private static final double[] EQUAL = DoubleStream.generate(() -> 1).limit(N).toArray();
  private static final List<Quantity> MOMENTS =
      List.of(
          Quantity.known(1),
          Quantity.mean(COUNTS),
          Quantity.mean(Arrays.stream(COUNTS).map(x -> x * x).toArray()));

  /** Each observation's part of term j's payoff, of its last load, and of its share. */
  private static double[][] observed(int j) {
    return new double[][] {
      Arrays.stream(NOISE).map(x -> 1 - Math.exp(-0.3 * j * x)).toArray(),
      Arrays.stream(NOISE).map(x -> j * j + j * (x - 1)).toArray(),
      Arrays.stream(COUNTS).map(x -> x >= j ? 1 : 0.2).toArray()
    };
  }

  private static SequenceProgram.Term term(int j, boolean penalized) {
    double[][] parts = observed(j);
    return new SequenceProgram.Term(
        Quantity.mean(parts[0]),
        List.of(Quantity.known(1), Quantity.known(j), Quantity.mean(parts[1])),
        penalized ? Optional.of(Quantity.mean(parts[2])) : Optional.empty());
  }

  /** The primal on the first 40 terms. A penalty on a row of the dual is a charge on its term. */
  private static Solution truncated(boolean upper, double epsilon, double[] weights) {
    double[][] loads = new double[3][40];
    double[] payoffs = new double[40];
    for (int j = 0; j < 40; j++) {
      double[][] parts = observed(j);
      loads[0][j] = 1;
      loads[1][j] = j;
      loads[2][j] = PlainProgram.mean(weights, parts[1]);
      double z = Math.max(Math.max(1, j), PlainProgram.mean(EQUAL, parts[1]));
      double penalty =
          epsilon == 0
              ? 0
              : z
                  * Math.pow(Math.log(Math.log(N)), 0.2)
                  * Math.exp(-PlainProgram.mean(weights, parts[2]) / epsilon);
      payoffs[j] = PlainProgram.mean(weights, parts[0]) + (upper ? -penalty : penalty);
    }
    LinearProgram.Builder builder =
        upper ? LinearProgram.maximize(payoffs) : LinearProgram.minimize(payoffs);
    IntStream.range(0, 40).forEach(j -> builder.bounds(j, 0, Double.POSITIVE_INFINITY));
    double[] totals = {
      1, PlainProgram.mean(weights, COUNTS), PlainProgram.mean(weights, COUNTS, COUNTS)
    };
    IntStream.range(0, 3).forEach(k -> builder.row(totals[k], loads[k], totals[k]));
    return Solvers.withDefaults().solve(builder.build());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  void theDualGivesTheTruncatedPrimalsValueSequenceAndError(double epsilon) {
    for (boolean upper : new boolean[] {false, true}) {
      Solution primal = truncated(upper, epsilon, EQUAL);
      double error =
          PlainProgram.numericalError(N, weights -> truncated(upper, epsilon, weights).objective());
      for (String lp : Samples.LP) {
        Interval interval =
            SequenceProgram.of(N, MOMENTS, j -> term(j, epsilon > 0), 40)
                .withEpsilon(0.05)
                .withSolvers(Solvers.withDefaults().withLp(lp))
                .interval("t");
        Estimate estimate = Samples.estimate(interval, upper);
        assertEquals(primal.objective(), estimate.value(), 1e-9, lp);
        assertEquals(1, estimate.standardError() / error, 1e-5, lp);
        Map<String, Double> sequence =
            (upper ? interval.highest() : interval.lowest()).orElseThrow().at();
        assertArrayEquals(
            primal.primal(),
            IntStream.range(0, 40).mapToDouble(j -> sequence.getOrDefault("" + j, 0.0)).toArray(),
            1e-7);
      }
    }
  }

  @Test
  void aMeanAloneGivesMarkovsBound() {
    Interval interval =
        SequenceProgram.of(
                N,
                MOMENTS.subList(0, 2),
                j -> SequenceProgram.Term.known(j >= 20 ? 1 : 0, 1, j),
                100_000)
            .withSides(Sides.EACH)
            .withLevel(0.975)
            .interval("tail");
    double mean = PlainProgram.mean(EQUAL, COUNTS);
    double error = Math.sqrt((PlainProgram.mean(EQUAL, COUNTS, COUNTS) - mean * mean) / N);
    assertEquals((mean + 1.9599639845 * error) / 20, interval.upper(), 1e-9);
    assertEquals(0, interval.lower());
    assertFalse(Samples.warns(interval, "twice as many"));
  }

  @Test
  void tooFewTermsEmptinessAndUnboundednessAreTold() {
    Interval growing =
        SequenceProgram.of(
                N, MOMENTS.subList(0, 2), j -> SequenceProgram.Term.known(j * j, 1, j), 50)
            .interval("t");
    assertTrue(Samples.warns(growing, "the upper end of t changes with twice as many terms"));
    Interval empty =
        SequenceProgram.of(
                N,
                List.of(Quantity.known(1), Quantity.known(-2)),
                j -> SequenceProgram.Term.known(j, 1, j),
                50)
            .interval("t");
    assertEquals(2, empty.conflict().orElseThrow().relaxation(), 1e-9);
    Interval open =
        SequenceProgram.of(N, MOMENTS.subList(1, 2), j -> SequenceProgram.Term.known(1, j), 50)
            .interval("t");
    assertEquals(Double.POSITIVE_INFINITY, open.upper());
    assertEquals(MOMENTS.get(1).value() / 49, Samples.estimate(open, false).value(), 1e-12);
  }
}
