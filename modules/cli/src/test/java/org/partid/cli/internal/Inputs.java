package org.partid.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small models with names that each output format could take for its own markup. */
final class Inputs {
  /** A column's name, which reaches the moments' labels and the model's text. */
  static final String HOSTILE = "</script><img src=x onerror=console.error(1)><!--{a|b}{c}";

  static final String MODEL =
      """
      data: d.csv
      parameters:
        a: [-5, 5]
        b: [-5, 5]
      moments:
        - E[low] <= a <= E[low + 1]
        - E[`%s`] = a + b
      options: {draws: 49}
      """
          .formatted(HOSTILE);

  static final int ROWS = 120;

  private Inputs() {}

  static double low(int row) {
    return Math.sin(row);
  }

  /** Writes the data, and a model beside it. */
  static Path model(Path folder, String name, String text) throws IOException {
    Files.writeString(
        folder.resolve("d.csv"),
        IntStream.range(0, ROWS)
            .mapToObj(
                row ->
                    low(row)
                        + ","
                        + (2 + Math.cos(3.0 * row))
                        + ","
                        + row % 40
                        + ","
                        + row % 2
                        + "\n")
            .collect(Collectors.joining("", "low," + HOSTILE + ",school,z\n", "")));
    return Files.writeString(folder.resolve(name), text);
  }
}
