package org.partid.projection;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.Model;

/** Seeded data, and models on it. */
final class Samples {
  final double[] x;
  final double[] y;
  final double[] width;

  /** Draws x and y with means 0 and 1, and a positive width. */
  Samples(long seed, int n) {
    var random = new SplittableRandom(seed);
    x = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    y = Arrays.stream(x).map(v -> 1 + 0.5 * v + random.nextGaussian()).toArray();
    width = random.doubles(n).toArray();
  }

  Model model(String parameters, String... moments) {
    return modelWith("", parameters, moments);
  }

  Model modelWith(String more, String parameters, String... moments) {
    String list = Arrays.stream(moments).map(m -> "  - " + m + "\n").collect(Collectors.joining());
    return Model.parse(
        "parameters: {" + parameters + "}\nmoments:\n" + list + more,
        Table.of(Column.of("x", x), Column.of("y", y), Column.of("w", width)));
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double sd(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  static double standardError(double[] values) {
    return sd(values) / Math.sqrt(values.length);
  }
}
