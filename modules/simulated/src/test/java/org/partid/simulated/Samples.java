package org.partid.simulated;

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
  final double[] cell;

  /** Draws a normal x, a probit outcome y with slope 1, and a cell from 0 to 2. */
  Samples(long seed, int n) {
    var random = new SplittableRandom(seed);
    x = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    y = Arrays.stream(x).map(v -> v + random.nextGaussian() > 0 ? 1 : 0).toArray();
    cell = random.ints(n, 0, 3).asDoubleStream().toArray();
  }

  /** Takes the file's other sections, and its moments. */
  Model model(String sections, String... moments) {
    String list = Arrays.stream(moments).map(m -> "  - " + m + "\n").collect(Collectors.joining());
    return Model.parse(
        sections + "\nmoments:\n" + list,
        Table.of(Column.of("x", x), Column.of("y", y), Column.of("c", cell)));
  }

  static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
