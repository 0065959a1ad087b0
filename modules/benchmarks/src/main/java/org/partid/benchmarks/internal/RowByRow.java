package org.partid.benchmarks.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.partid.moments.Design;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.Resamples;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.cells.Cells;

/**
 * The default bootstrap critical value, from every instrumented moment in every row and draw. It is
 * given its cubes and its resamples ready made, and no repeated or empty cube.
 */
final class RowByRow {
  private final Model model;
  private final Cells cells;
  private final double[][] cubes;
  private final byte[][] counts;
  private final int n;

  RowByRow(Model model, int draws) {
    this.model = model;
    n = model.observations();
    cells = Cells.of(model.moments().get(0), Instruments.cubes()).distinct();
    cubes = new double[cells.count()][n];
    IntStream.range(0, cubes.length)
        .forEach(g -> Arrays.stream(cells.members(g)).forEach(i -> cubes[g][i] = 1));
    counts =
        IntStream.range(0, draws)
            .mapToObj(Resamples.of(Design.plain(n), 1)::counts)
            .toArray(byte[][]::new);
  }

  /** Returns sqrt(n) times a product's mean, and its variance. */
  private double[] summary(double[] moment, double[] cube, byte[] weights) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      double product = moment[i] * cube[i];
      sum += weights[i] * product;
      squares += weights[i] * product * product;
    }
    return new double[] {sum / Math.sqrt(n), squares / n - sum * sum / n / n};
  }

  double criticalValue(double[] point) {
    double[] whole = DoubleStream.generate(() -> 1).limit(n).toArray();
    byte[] once = new byte[n];
    Arrays.fill(once, (byte) 1);
    double[][] largest = new double[cubes.length][counts.length];
    for (double[] moment : model.rows().values(point)) {
      double floor = 0.05 * summary(moment, whole, once)[1];
      double[] floors =
          Arrays.stream(counts)
              .mapToDouble(weights -> 0.05 * summary(moment, whole, weights)[1])
              .toArray();
      for (int g = 0; g < cubes.length; g++) {
        double[] sample = summary(moment, cubes[g], once);
        double sd = Math.sqrt(sample[1] + floor);
        double shift =
            -sample[0] / sd > Math.sqrt(0.3 * Math.log(n))
                ? sd * Math.sqrt(0.4 * Math.log(n) / Math.log(Math.log(n)))
                : 0;
        for (int b = 0; b < counts.length; b++) {
          double[] drawn = summary(moment, cubes[g], counts[b]);
          largest[g][b] =
              Math.max(
                  largest[g][b],
                  Math.pow(Math.max(0, drawn[0] - sample[0] - shift), 2) / (drawn[1] + floors[b]));
        }
      }
    }
    double[] draws = new double[counts.length];
    Arrays.setAll(
        draws,
        b ->
            IntStream.range(0, cubes.length)
                .mapToDouble(g -> cells.weight(g) * largest[g][b])
                .sum());
    return Draws.orderStatistic(draws, Draws.rank(0.95, draws.length));
  }
}
