package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;

class ConditionalTest {
  private static final double[] AT = {0.3, -0.7};

  private static double[] column(Table table, String name) {
    return IntStream.range(0, table.rows()).mapToDouble(table.find(name).get(0)::number).toArray();
  }

  private static List<String> means(Model model) {
    MomentValues values = model.evaluate(AT);
    return IntStream.range(0, model.moments().size())
        .mapToObj(j -> String.format(Locale.ROOT, "%.10f", values.mean(j)))
        .sorted()
        .toList();
  }

  @Test
  void cellsGiveTheProductsThatOneWouldWriteWithPairsSideBySide() {
    Table data = Models.random(1, 50);
    Model cells =
        Models.of(data, "E[y | d] <= exp(a*d) + b <= E[x | d]").instrumented(Instruments.cells());
    Model written =
        Models.of(
            data,
            "E[y * (d == 0)] <= E[(1 + b) * (d == 0)] <= E[x * (d == 0)]",
            "E[y * d] <= E[(exp(a) + b) * d] <= E[x * d]");
    for (int j = 0; j < 4; j++) {
      assertEquals(written.evaluate(AT).mean(j), cells.evaluate(AT).mean(j), 1e-14);
      assertEquals(written.evaluate(AT).sd(j), cells.evaluate(AT).sd(j), 1e-14);
      assertEquals(j % 2 == 1, cells.moments().get(j).isSecondOfPair());
    }
    assertTrue(
        cells
            .moments()
            .get(3)
            .label()
            .matches("exp\\(a\\*d\\) \\+ b <= E\\[x \\| d] \\[d = 1; \\d+ rows]"));
  }

  @Test
  void cubesAreThoseOfTheCholeskyTransform() {
    Table data = Models.random(2, 300);
    String whitened =
        """
        let:
          u: (x - mean(x)) / sd(x)
          z: y + 2*x
          rest: z - mean(z) - u * mean(u * z)
          v: rest / sd(rest)
        """;
    List<String> products = new ArrayList<>();
    for (int m : new int[] {2, 4, 6}) {
      for (int k = 0; k < m * m; k++) {
        products.add(
            "E[(y - a) * (floor(%1$d * pnorm(u)) == %2$d and floor(%1$d * pnorm(v)) == %3$d)] <= 0"
                .formatted(m, k / m, k % m));
      }
    }
    Model written = Model.parse(Models.text(products.toArray(String[]::new)) + whitened, data);
    Model cubes = Models.of(data, "E[y - a | x, y + 2*x] <= 0").instrumented(Instruments.cubes());
    assertEquals(
        means(written).stream().filter(mean -> Double.parseDouble(mean) != 0).toList(),
        means(cubes));
  }

  @Test
  void aValueAtTheMeanFallsInTheLowerHalfInAnyUnits() {
    for (double unit : new double[] {1, 0.1, 0.7, 1e-9}) {
      Table data = Table.of(Column.of("z", unit, 2 * unit, 3 * unit), Column.of("y", 3, 6, 12));
      assertEquals(
          List.of("3.0000000000", "4.0000000000"),
          means(Models.of(data, "E[y | z] <= 0").instrumented(Instruments.cubesUpTo(1))));
    }
  }

  @Test
  void textAndMissingValuesInAConditioningVariable(@TempDir Path folder) throws IOException {
    Table data =
        Table.read(
            Files.writeString(
                folder.resolve("d.csv"), "y,place,n\n1,town,1\n2,farm,2\n3,NA,3\n4,town,four\n"));
    Model model = Models.of(data, "E[y | place] <= a * (place == \"town\")");
    assertEquals(3, model.observations());
    assertTrue(
        model
            .instrumented(Instruments.cells())
            .moments()
            .get(0)
            .label()
            .endsWith("[place = town; 2 rows]"));
    assertTrue(
        assertThrows(ModelException.class, () -> model.instrumented(Instruments.cubes()))
            .getMessage()
            .contains("is text"));
    assertTrue(
        assertThrows(InputException.class, () -> Models.of(data, "E[y | n] <= a"))
            .getMessage()
            .contains("line 5: `four`"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[y | x, 2*x] <= a; cubes; collinear",
        "E[y | x > 9] <= a; cubes; the same in every row",
        "E[y - a | x] increasing; cubes; Use the method `penalized`",
        "E[y | x] <= a; cells; the limit is 5,000 moments"
      })
  void instrumentsThatCannotBeMadeAreRefused(String moment, String kind, String expected) {
    Model model = Models.of(Models.random(1, 5500), moment);
    Instruments instruments = kind.equals("cells") ? Instruments.cells() : Instruments.cubes();
    String message =
        assertThrows(ModelException.class, () -> model.instrumented(instruments)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void theNonlinearTermIsFoundThroughLetsAndLoops() {
    String text =
        """
        parameters: {b1: [0, 1]}
        moments:
          - for: {j: 1}
            let:
              e: y - 2 * sqrt(b{j} + x)
            moments:
              - E[e * x] <= b1
        """;
    assertEquals(
        Optional.of("sqrt(b1 + x)"),
        Model.parse(text, Models.SMALL).moments().get(0).nonlinearTerm());
  }

  @Test
  void aMeanInATargetHasItsGradientAndLeavesOutMissingRows() {
    Model model =
        Model.parse(
            Models.text("E[x] <= a + b") + "targets:\n  t: a * E[gap] + E[exp(b*x)]", Models.SMALL);
    ParameterFunction target = model.target("t").function();
    double[] x = column(Models.SMALL, "x");
    assertEquals(4, model.observations());
    assertEquals(
        0.3 * 4 + Arrays.stream(x).map(v -> Math.exp(-0.7 * v)).sum() / 4, target.value(AT), 1e-14);
    assertArrayEquals(
        new double[] {4, Arrays.stream(x).map(v -> v * Math.exp(-0.7 * v)).sum() / 4},
        target.gradient(AT),
        1e-14);
    assertArrayEquals(
        new double[] {0, 0, 16 / 3.0, -16 / 3.0}, target.influences(new double[] {1, 0}), 1e-14);
    assertTrue(model.warnings().get(0).contains("leaves out 1 row"));
  }
}
