package org.partid.benchmarks.internal;

import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.runner.RunnerException;
import org.partid.solver.OrderStatistic;

/** Checks that the routes to a critical level agree, times them, and prints the ratios. */
public final class LoopsMain {
  private static final double AGREEMENT = 1e-7;

  private LoopsMain() {}

  /** Takes a model file, a target, and the parameters' values separated by commas. */
  public static void main(String[] arguments) throws RunnerException {
    var benchmark = new CriticalLevelBenchmark();
    benchmark.model = arguments[0];
    benchmark.target = arguments[1];
    benchmark.at = arguments[2];
    benchmark.setUp();
    OrderStatistic dense = benchmark.through("dense");
    double difference =
        DoubleStream.of(benchmark.glopBare(), benchmark.glopChecked(), benchmark.ojalgoChecked())
            .map(value -> Math.abs(value - dense.value()))
            .max()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "critical level %.10f; the routes differ by %.1e; dense solved %d draws%n",
        dense.value(),
        difference,
        dense.solvedDraws());
    if (!(difference <= AGREEMENT)) {
      throw new IllegalStateException("the routes disagree");
    }
    Runs.printRatios(
        Runs.of(
            CriticalLevelBenchmark.class,
            Map.of("model", benchmark.model, "target", benchmark.target, "at", benchmark.at)));
  }
}
