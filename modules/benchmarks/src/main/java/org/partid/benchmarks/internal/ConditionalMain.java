package org.partid.benchmarks.internal;

import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Times one conditional test by each route, after checking that they agree. */
public final class ConditionalMain {
  private ConditionalMain() {}

  /** Takes a model file, and the parameters' values separated by commas. */
  public static void main(String[] arguments) throws RunnerException {
    Runs.printRatios(
        Runs.of(ConditionalBenchmark.class, Map.of("file", arguments[0], "at", arguments[1])));
  }
}
