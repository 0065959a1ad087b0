package org.partid.moments;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.partid.data.Column;
import org.partid.data.Table;

/** Small models for tests. */
final class Models {
  static final Table SMALL =
      Table.of(
          Column.of("x", 1, 2, 3, 6),
          Column.of("y", 0, 1, 1, 0),
          Column.of("gap", 4, Double.NaN, 8, 0),
          Column.of("odd name", 1, 1, 1, 5));

  private Models() {}

  /** Returns a model in a and b; its first moment is on line 5. */
  static String text(String... moments) {
    return "parameters:\n  a: [-5, 5]\n  b: [-5, 5]\nmoments:\n"
        + Arrays.stream(moments)
            .map(moment -> "  - " + moment + "\n")
            .collect(Collectors.joining());
  }

  static Model of(Table table, String... moments) {
    return Model.parse(text(moments), table);
  }

  static Table random(long seed, int rows) {
    var random = new SplittableRandom(seed);
    return Table.of(
        Column.of("x", random.doubles(rows, 0.5, 2).toArray()),
        Column.of("y", DoubleStream.generate(random::nextGaussian).limit(rows).toArray()),
        Column.of("d", random.ints(rows, 0, 2).asDoubleStream().toArray()));
  }
}
