package org.partid.semiinfinite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.moments.Model;

/** Data and models for tests. */
final class Samples {
  static final List<String> LP =
      List.of("dense", "glop", "clp", "ojalgo", "commons-math", "joptimizer");

  private Samples() {}

  static List<String> lp() {
    return LP;
  }

  /**
   * Flynn's design with two regressors, whole-number instruments k and sign, and a bracket around
   * y.
   */
  static Table monotone(long seed, int rows) {
    var random = new SplittableRandom(seed);
    double[] x1 = new double[rows];
    double[] x2 = new double[rows];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      double ability = random.nextGaussian();
      x1[i] = ability + random.nextGaussian();
      x2[i] = ability + random.nextGaussian();
      y[i] = x1[i] + x2[i] + 0.1 * Math.pow(ability, 3) + 0.5 * random.nextGaussian();
    }
    return Table.of(
        Column.of("x1", x1),
        Column.of("x2", x2),
        Column.of("y", y),
        Column.of(
            "k", Arrays.stream(x1).map(x -> Math.max(-2, Math.min(2, Math.round(x)))).toArray()),
        Column.of("sign", Arrays.stream(x2).map(Math::signum).toArray()),
        Column.of("low", Arrays.stream(y).map(v -> Math.floor(v) - 1).toArray()),
        Column.of("high", Arrays.stream(y).map(v -> Math.floor(v) + 2).toArray()));
  }

  static double[] column(Table table, String name) {
    Column column = table.find(name).get(0);
    return IntStream.range(0, table.rows()).mapToDouble(column::number).toArray();
  }

  static double mean(Table table, String name) {
    return Arrays.stream(column(table, name)).average().orElseThrow();
  }

  /**
   * Takes the parameters as `a: [0, 1], b: ...`, the target t, and the moments; the first is on
   * line 5.
   */
  static Model model(Table table, String parameters, String target, String... moments) {
    return Model.parse(text(parameters, target, moments), table);
  }

  static String text(String parameters, String target, String... moments) {
    return "parameters: {%s}\ntargets:\n  t: %s\nmoments:\n  - %s\n"
        .formatted(parameters, target, String.join("\n  - ", moments));
  }

  static Estimate estimate(Interval interval, boolean upper) {
    assertEquals(Interval.Status.OK, interval.status(), interval.warnings().toString());
    return (upper ? interval.highest() : interval.lowest()).orElseThrow().estimate().orElseThrow();
  }

  static boolean warns(Interval interval, String part) {
    return interval.warnings().stream().anyMatch(warning -> warning.contains(part));
  }
}
