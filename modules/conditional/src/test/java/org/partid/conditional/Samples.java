package org.partid.conditional;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/** Small versions of the paper's designs. */
final class Samples {
  static final String BRACKETS = "E[low | x] <= a + b*x <= E[high | x]";

  private Samples() {}

  /** Section 9.3's regression, with a second covariate w, and section 9.2's selection by `seen`. */
  static Table data(long seed, int rows) {
    var random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    double[] y = Arrays.stream(x).map(v -> 1 + v + random.nextGaussian()).toArray();
    return Table.of(
        Column.of("x", x),
        Column.of(
            "w", Arrays.stream(x).map(v -> Math.floor(2 * v + 2 * random.nextDouble())).toArray()),
        Column.of("y", y),
        Column.of("low", Arrays.stream(y).map(Math::floor).toArray()),
        Column.of("high", Arrays.stream(y).map(v -> Math.floor(v) + 1).toArray()),
        Column.of("seen", Arrays.stream(x).map(v -> random.nextDouble() < 0.8 ? 1 : 0).toArray()));
  }

  static double[] column(Table table, String name) {
    return IntStream.range(0, table.rows()).mapToDouble(table.find(name).get(0)::number).toArray();
  }

  static String text(String parameters, String... moments) {
    return "parameters: {%s}\nmoments:\n  - %s\n"
        .formatted(parameters, String.join("\n  - ", moments));
  }

  static Model model(Table table, String parameters, String... moments) {
    return Model.parse(text(parameters, moments), table);
  }

  /** Takes options as `name=value`, separated by spaces. */
  static Conditional method(String options) {
    Map<String, Setting> settings = new HashMap<>();
    Arrays.stream(options.split(" "))
        .filter(pair -> !pair.isEmpty())
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> settings.put(pair[0], new Setting(pair[1], "test")));
    return Conditional.withDefaults().withOptions(settings);
  }
}
