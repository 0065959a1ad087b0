package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;

class ExpressionTest {
  private static final double[] AT = {2, -1};

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 2 * 3 - 4 / 8; 6.5",
        "10 - 3 - 2; 5",
        "-2^2; -4",
        "2^-1; 0.5",
        "2^3^2; 512",
        "-a^2; -4",
        "1e2 + .5 + 1.; 101.5",
        "not 1 == 2; 1",
        "1 or 0 and 0; 1",
        "1 || 0 && 0; 1",
        "(x > 1 & !(x \u2265 6)) + (x \u2260 1) + (x \u2264 1); 1.5",
        "\u22122 \u00D7 a\u00B2 \u2013 a**3 \u00F7 2; -12",
        "not 0 and 0; 0",
        "1 + 1 > 1; 1",
        "(x >= 2) + (x < 2) + (x != 6) + (x <= 1); 2",
        "if(x > 2, a, b); 0.5",
        "abs(b) + floor(-1.5); -1",
        "min(x, a, 5); 1.75",
        "max(x, a); 3.25",
        "exp(log(a)) * sqrt(16); 8",
        "pnorm(1.959963984540054); 0.975",
        "qnorm(0.025); -1.959963984540054",
        "dnorm(0) * sqrt(2 * pi); 1",
        "pnorm2(0, 0, 0.5); 0.3333333333333333",
        "`odd name`; 2",
        "X; 3",
        "mean(x); 3",
        "sd(x)^2; 3.5",
        "median(x); 2.5",
        "quantile(x, 0.9); 5.1",
        "quantile(x, 1); 6",
        "mean(gap); 4",
        "missing(gap); 0.25",
        "if(missing(gap), 0, gap); 3",
        "if(x != 2, gap * a, 0); 6",
        "x != 2 and gap > a; 0.5",
        "x == 2 or gap > 5; 0.5",
        "if(x > 2, log(x - 2), 0); 0.34657359027997264"
      })
  void followsR(String expression, double mean) {
    Model model = Models.of(Models.SMALL, "E[" + expression + "] <= 0");
    assertEquals(4, model.observations());
    assertEquals(mean, model.evaluate(AT).mean(0), 1e-13);
  }

  @Test
  void everyConditionBecomesAtMostZero() {
    Model model =
        Models.of(
            Models.SMALL, "E[x] >= a", "b <= E[x] <= 2*a*E[y]", "5 >= E[x]/a >= 0", "E[x] = b");
    MomentValues values = model.evaluate(AT);
    assertArrayEquals(
        new double[] {-1, -4, 1, -3.5, -1.5, 4},
        IntStream.range(0, 6).mapToDouble(values::mean).toArray(),
        1e-14);
    assertEquals(
        List.of(false, false, true, false, true, false),
        model.moments().stream().map(Moment::isSecondOfPair).toList());
    assertEquals(
        List.of("E[x] = b"),
        model.moments().stream().filter(Moment::isEquality).map(Moment::label).toList());
  }

  @Test
  void loopsRunOverTheProductAndPutValuesIntoNames() {
    Table table = Table.of(Column.of("v1", 1, 3), Column.of("v2", 10, 30));
    String text =
        """
        parameters: {p1: [0, 9], p2: [0, 9]}
        let: {unit: 100}
        constraints:
          - for: {j: 1..2}
            constraints:
              - p{j} <= j
        moments:
          - for: {j: 1..2, s: [0, -1]}
            let:
              scaled{j}: v{j} + s*unit
            moments:
              - E[scaled{j}] <= p{j}
        targets: {gap: p2 - p1 + unit}
        """;
    Model model = Model.parse(text, table);
    double[] at = {1, 5};
    assertArrayEquals(
        new double[] {1, -99, 15, -85},
        IntStream.range(0, 4).mapToDouble(model.evaluate(at)::mean).toArray());
    assertEquals("E[scaled1] <= p1 (j = 1, s = -1)", model.moments().get(1).label());
    assertEquals(3, model.constraints().get(1).excess().value(at));
    assertEquals(104, model.target("gap").function().value(at));
    assertArrayEquals(new double[] {0, 1}, model.target("p2").function().gradient(at));
  }

  @Test
  void droppingARowIsLikeDeletingItFromTheFile() {
    Model model = Models.of(Models.SMALL, "E[gap] <= a", "E[x] <= mean(x) * b");
    assertEquals(3, model.observations());
    assertEquals(20.0 / 3, model.evaluate(AT).mean(1), 1e-14);
    assertTrue(model.warnings().get(0).startsWith("dropped 1 row"), model.warnings().toString());
  }

  @Test
  void textIsComparedWithText(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("d.csv"), "state,n\nyes,1\nno,2\nNA,3\nyes,oops\n");
    Function<String, Model> load = moment -> Models.of(Table.read(folder.resolve("d.csv")), moment);
    assertEquals(2.0 / 3, load.apply("E[state == \"yes\"] <= 0").evaluate(AT).mean(0), 1e-15);
    assertEquals(0.25, load.apply("E[missing(state)] <= 0").evaluate(AT).mean(0));
    assertTrue(
        load.apply("E[state != 'Yes'] <= a + b").warnings().get(0).contains("never \"Yes\""));
    String message = assertThrows(InputException.class, () -> load.apply("E[n] <= a")).getMessage();
    assertTrue(message.contains("d.csv, line 5: `oops` in column `n`"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[x] <= a + 2*b; linear smooth continuous separable",
        "E[(y - a - b*x) * x / 3] = 0; linear smooth continuous separable",
        "E[if(y, a*x, b)] <= 0; linear smooth continuous separable",
        "E[x] <= a*b; smooth continuous separable",
        "E[(x - a)^2 / exp(b)] <= 1; smooth continuous separable",
        "E[x] <= abs(a); continuous separable",
        "E[exp(a*x)] <= 1; smooth continuous",
        "E[max(x, a)] <= 1; continuous",
        "E[x <= a] <= 0.5; none",
        "E[x] <= floor(a); separable",
        "E[x > 100] <= a; linear smooth continuous separable constant",
        "E[x] - E[x] <= a; linear smooth continuous separable constant",
        "E[(x > 100) * exp(a*x)] <= b; smooth continuous constant"
      })
  void findsStructure(String condition, String expected) {
    Moment moment = Models.of(Models.SMALL, condition).moments().get(0);
    assertEquals(
        List.of(
            moment.isLinear(),
            moment.isSmooth(),
            moment.isContinuous(),
            moment.isSeparable(),
            moment.isConstant()),
        Stream.of("linear", "smooth", "continuous", "separable", "constant")
            .map(expected::contains)
            .toList());
  }

  @Test
  void aModelPastedFromAPaperIsThePlainOne() {
    Model typed =
        Model.parse(
            """
            parameters:
            \t\u03B8\u2081:\t[\u22125, 5]
            \t\u03B2: [\u2013\u221E, \u221E]
            let:
            \teither: \u201Cy | x > 5\u201D
            moments:
            \t- for: {j: 1..2}
            \t  moments:
            \t\t- \uD835\uDD3C[either\u00B7x] \u2212 j \u2265 \u03B8\u2081 + \u03B2
            """,
            Models.SMALL);
    assertEquals(-5, typed.parameters().get(0).lower());
    assertEquals(Double.NEGATIVE_INFINITY, typed.parameters().get(1).lower());
    assertEquals(2 - 1 - 11 / 4.0 + 2, typed.evaluate(AT).mean(1), 1e-15);
  }
}
