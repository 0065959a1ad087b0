package org.partid.benchmarks.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import org.partid.method.ConfiguredMethod;
import org.partid.projection.PlainProjection;
import org.partid.simulated.Resimulated;
import org.partid.simulated.Smoothed;

/** Measures the tests for simulated moments: their time, their coverage, or their memory. */
public final class SimulatedMain {
  private static final int SAMPLES = 1000;

  private SimulatedMain() {}

  /** Takes {@code time}, {@code coverage} or {@code memory}. */
  public static void main(String[] arguments) throws RunnerException {
    switch (arguments[0]) {
      case "coverage" -> coverage();
      case "memory" -> memory();
      default -> {
        for (String method : List.of("smoothed", "resimulated")) {
          System.out.println(method);
          Runs.printRatios(Runs.of(SimulatedBenchmark.class, Map.of("method", method)));
        }
      }
    }
  }

  private static void coverage() {
    Map<String, ConfiguredMethod<?>> methods = new LinkedHashMap<>();
    methods.put("resimulated", Resimulated.withDefaults());
    methods.put("smoothed, unstudentized", Smoothed.withDefaults().withStudentizing(false));
    methods.put("smoothed", Smoothed.withDefaults());
    methods.put("projection", PlainProjection.withDefaults());
    methods.forEach(
        (name, method) -> {
          ConfiguredMethod<?> once = method.withSimulations(1).withThreads(1);
          double[] bound = {0.5};
          double share =
              IntStream.rangeClosed(1, SAMPLES)
                      .parallel()
                      .filter(
                          k ->
                              !once.withSeed(k)
                                  .test(IntersectionDesign.model(250, 30, k), bound, null)
                                  .rejects())
                      .count()
                  / (double) SAMPLES;
          System.out.printf(
              Locale.ROOT,
              "%-24s %.3f +- %.3f%n",
              name,
              share,
              Math.sqrt(share * (1 - share) / SAMPLES));
        });
  }

  private static void memory() {
    long start = System.nanoTime();
    double upper =
        Smoothed.withDefaults().interval(IntersectionDesign.model(10_000, 30, 1), "theta").upper();
    System.out.printf(
        Locale.ROOT,
        "upper end %.4f in %.1f s, with a heap of %d MB%n",
        upper,
        (System.nanoTime() - start) / 1e9,
        Runtime.getRuntime().maxMemory() >> 20);
  }
}
