package org.partid.benchmarks.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.MomentValues;
import org.partid.moments.Resampling;

/** Times moments that do not separate against a loop written for their one model. */
public final class RowwiseMain {
  private static final int ROWS = 20_000;
  private static final int DRAWS = 1001;

  private RowwiseMain() {}

  public static void main(String[] arguments) {
    var game = new CovariateGame(ROWS);
    Model model = game.model().instrumented(Instruments.cubes());
    double[] at = CovariateGame.TRUTH;
    requireAgreement(game.sumByHand(at), model.evaluateWithGradients(at));
    Resampling resampling = model.resample(1, DRAWS);
    double[] seconds =
        Race.medians(
            List.of(
                () -> game.sumByHand(at)[0][0],
                () -> model.evaluateWithGradients(at).mean(0),
                () -> resampling.deviations(at)[0][0]),
            3);
    System.out.printf(
        Locale.ROOT,
        "%d rows, %d moments: with gradients, %.2f ms by hand and %.2f ms compiled, %.2f times; %d"
            + " resamples %.1f ms%n",
        ROWS,
        model.moments().size(),
        1000 * seconds[0],
        1000 * seconds[1],
        seconds[1] / seconds[0],
        DRAWS,
        1000 * seconds[2]);
  }

  /** The two number their cubes differently, so each quantity is compared in sorted order. */
  private static void requireAgreement(double[][] sums, MomentValues values) {
    int parameters = CovariateGame.TRUTH.length;
    IntToDoubleFunction mean = j -> sums[j][0] / ROWS;
    IntToDoubleFunction sd = j -> Math.sqrt(sums[j][1] / ROWS - Math.pow(mean.applyAsDouble(j), 2));
    requireSame(sums.length, mean, values::mean);
    requireSame(sums.length, sd, values::sd);
    for (int k = 0; k < parameters; k++) {
      int i = k;
      requireSame(sums.length, j -> sums[j][2 + i] / ROWS, j -> values.meanDerivative(j, i));
      requireSame(
          sums.length,
          j ->
              (sums[j][2 + parameters + i] - mean.applyAsDouble(j) * sums[j][2 + i])
                  / ROWS
                  / sd.applyAsDouble(j),
          j -> values.sdDerivative(j, i));
    }
  }

  private static void requireSame(
      int count, IntToDoubleFunction byHand, IntToDoubleFunction compiled) {
    double[] first = IntStream.range(0, count).mapToDouble(byHand).sorted().toArray();
    double[] second = IntStream.range(0, count).mapToDouble(compiled).sorted().toArray();
    if (!IntStream.range(0, count).allMatch(j -> Math.abs(first[j] - second[j]) < 1e-10)) {
      throw new IllegalStateException("the loop and the compiled model disagree");
    }
  }
}
