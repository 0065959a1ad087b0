package org.partid.benchmarks.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The data of Flynn's (44), and models on it. */
final class FlynnDesign {
  private FlynnDesign() {}

  /** Writes a sample to a new file, with every digit of each number. */
  static Path write(int rows, int regressors) throws IOException {
    Path file = Files.createTempFile("flynn", ".csv");
    var random = new SplittableRandom(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(join(regressors, "x%d", ",") + ",y\n");
      for (int i = 0; i < rows; i++) {
        double ability = random.nextGaussian();
        double y = 0.1 * ability * ability * ability + random.nextGaussian();
        for (int l = 0; l < regressors; l++) {
          double x = ability + random.nextGaussian();
          y += x;
          out.write(x + ",");
        }
        out.write(y + "\n");
      }
    }
    return file;
  }

  /** Returns a model with some moments on the error e, whose target is the coefficients' sum. */
  static String model(int regressors, String moments) {
    return "parameters: {%s}\nlet: {e: y - %s}\ntargets: {total: %s}\nmoments:\n%s\n"
        .formatted(
            join(regressors, "b%d: [0, inf]", ", "),
            join(regressors, "b%1$d*x%1$d", " - "),
            join(regressors, "b%d", " + "),
            moments);
  }

  /** Returns the paper's model, in which each regressor is a monotone instrument. */
  static String monotone(int regressors) {
    return model(regressors, join(regressors, "  - E[e | x%d] increasing", "\n"));
  }

  private static String join(int count, String pattern, String separator) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(l -> String.format(Locale.ROOT, pattern, l))
        .collect(Collectors.joining(separator));
  }
}
