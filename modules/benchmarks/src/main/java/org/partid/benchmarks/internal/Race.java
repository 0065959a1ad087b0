package org.partid.benchmarks.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Times pieces of work in turns, so that a busy spell on the machine slows all alike. */
final class Race {
  private static final int ROUNDS = 7;
  private static final double TURN_SECONDS = 0.03;

  private Race() {}

  /** Returns each one's median seconds, having warmed it up for so long. */
  static double[] medians(List<DoubleSupplier> entrants, double warmUpSeconds) {
    entrants.forEach(work -> turn(work, warmUpSeconds));
    double[][] times = new double[entrants.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < times.length; k++) {
        times[k][round] = turn(entrants.get(k), TURN_SECONDS);
      }
    }
    return Arrays.stream(times).mapToDouble(Race::median).toArray();
  }

  private static double turn(DoubleSupplier work, double seconds) {
    DoubleStream.Builder times = DoubleStream.builder();
    double spent = 0;
    do {
      double taken = seconds(work);
      times.add(taken);
      spent += taken;
    } while (spent < seconds);
    return median(times.build().toArray());
  }

  /** Times one run. Its result must be a number, which also keeps the work from being dropped. */
  static double seconds(DoubleSupplier work) {
    long start = System.nanoTime();
    if (Double.isNaN(work.getAsDouble())) {
      throw new IllegalStateException("a timed run gave no result");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
