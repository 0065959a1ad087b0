package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.internal.language.ModelFile;

class EvaluationTest {
  /** Returns an expression that is defined for any a, b and row. */
  private static String randomExpression(SplittableRandom random, int depth) {
    String[] leaves = {"a", "b", "x", "y", "d", "0.7", "a", "b"};
    String[] forms = {
      "(# + #)",
      "(# - #)",
      "(# * #)",
      "(# * #)",
      "(-#)",
      "(#)^2",
      "(# / x)",
      "(# / (2 + #^2))",
      "exp(pnorm(#))",
      "log(1 + #^2)",
      "sqrt(1 + #^2)",
      "dnorm(#)",
      "(# / (1 + exp(#)))",
      "qnorm(0.1 + 0.8 * pnorm(#))",
      "pnorm2(#, #, 1.9 * pnorm(#) - 0.95)",
      "x^pnorm(#)",
      "(1 + #^2)^pnorm(#)",
      "if(d, #, #)",
      "abs(# + 0.01)",
      "min(#, # + 0.02)",
      "max(#, # + 0.03)"
    };
    if (depth == 0) {
      return leaves[random.nextInt(leaves.length)];
    }
    return Pattern.compile("#")
        .matcher(forms[random.nextInt(forms.length)])
        .replaceAll(hole -> randomExpression(random, depth - 1));
  }

  @Property(tries = 600, seed = "1")
  void derivativesMatchNumericalOnes(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    String expression = randomExpression(random, random.nextInt(1, 4));
    Model model = Models.of(Models.random(seed, 12), "E[y/3 + " + expression + "] <= 0");
    double[] at = random.doubles(2, -1, 1).toArray();
    MomentValues exact = model.evaluateWithGradients(at);
    double step = 1e-6;
    for (int i = 0; i < 2; i++) {
      double[] up = at.clone();
      double[] down = at.clone();
      up[i] += step;
      down[i] -= step;
      double tolerance = 1e-6 * (1 + exact.sd(0) + Math.abs(exact.mean(0)));
      assertEquals(
          (model.evaluate(up).mean(0) - model.evaluate(down).mean(0)) / (2 * step),
          exact.meanDerivative(0, i),
          tolerance,
          expression);
      assertEquals(
          (model.evaluate(up).sd(0) - model.evaluate(down).sd(0)) / (2 * step),
          exact.sdDerivative(0, i),
          tolerance,
          expression);
    }
  }

  /** {@code min(e, inf)} is {@code e}, but hides its structure. */
  @Property(tries = 300, seed = "2")
  void separatingAMomentChangesNothing(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    String expression = "a*y + " + randomExpression(random, random.nextInt(1, 3));
    Model model =
        Models.of(
            Models.random(seed, 300),
            "E[" + expression + "] <= 0",
            "E[min(" + expression + ", inf)] <= 0");
    assertFalse(model.moments().get(1).isSeparable());
    double[] at = random.doubles(2, -1, 1).toArray();
    MomentValues values = model.evaluateWithGradients(at);
    assertEquals(values.mean(1), values.mean(0), 1e-11, expression);
    assertEquals(values.sd(1), values.sd(0), 1e-11, expression);
    double[][] deviations = model.resample(seed, 5).deviations(at);
    assertArrayEquals(deviations[1], deviations[0], 1e-11, expression);
  }

  @Test
  void theFirstResampleIsTheDocumentedOne() {
    // Row i holds 16^i, so the digits of a resample's sum count its rows: 5 7 9 4 4 7 8 5 2 7.
    Table table =
        Table.of(
            Column.of("x", IntStream.range(0, 10).mapToDouble(i -> Math.pow(16, i)).toArray()));
    double deviation = Models.of(table, "E[x] <= a").resample(1, 1).deviations(new double[2])[0][0];
    assertEquals(0x1130220100L, Math.round(10 * deviation) + 0x1111111111L);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, RowwiseMoments.TABLE_BYTES})
  void resamplesMatchAPlainLoopWithOrWithoutTheirTable(long tableBytes) {
    int n = 700;
    double[] x = new SplittableRandom(3).ints(n, 0, 400).mapToDouble(k -> k / 100.0).toArray();
    var file = new ModelFile("m", Models.text("E[a*x] <= b", "E[exp(a*x)] <= b"));
    Model model =
        new Model(
            new ModelLoader.Inputs(
                "m", file, Table.of(Column.of("x", x)), Optional.empty(), tableBytes),
            Sampling.withDefaults());
    double[][] deviations = model.resample(-7, 20).deviations(new double[] {0.5, 1});
    var stream = new SplittableRandom(-7);
    for (int draw = 0; draw < 20; draw++) {
      double linear = 0;
      double curved = 0;
      for (int i = 0; i < n; i++) {
        double picked = x[(int) (n * stream.nextDouble())];
        linear += 0.5 * (picked - x[i]) / n;
        curved += (Math.exp(0.5 * picked) - Math.exp(0.5 * x[i])) / n;
      }
      assertEquals(linear, deviations[0][draw], 1e-13);
      assertEquals(curved, deviations[1][draw], 1e-13);
    }
  }

  @Test
  void dataFarFromZeroKeepsItsDigits() {
    Table table = Table.of(Column.of("x", 1e9 + 1, 1e9 + 2, 1e9 + 3, 1e9 + 6));
    MomentValues values =
        Models.of(table, "E[x] = a", "E[(x - a)^2] = b").evaluate(new double[] {1e9 + 3, 0});
    assertEquals(Math.sqrt(3.5), values.sd(0), 1e-12);
    assertEquals(3.5, values.mean(1), 1e-12);
    assertEquals(3.5, values.sd(1), 1e-12);
  }

  @Test
  void termsThatCancelLeaveExactlyNoVariance() {
    Model model = Models.of(Models.random(1, 50), "E[x/3 - a*x] <= 1", "E[exp(b*x)] <= 0");
    MomentValues values = model.evaluate(new double[] {1.0 / 3, 0});
    assertEquals(0, values.sd(0));
    assertEquals(0, values.sd(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 / (1 + exp(-a*x))",
        "exp(a*x) / (1 + exp(a*x))",
        "2 * exp(a*x) / (exp(a*x) + 1) / 2",
        "1 - 1 / (1 + exp(a*x))",
        "(1 + exp(-a*x))^-1"
      })
  void aLogitDoesNotOverflow(String probability) {
    Model model = Models.of(Models.SMALL, "E[" + probability + "] <= 0");
    for (double a : new double[] {-900, 0.3, 900}) {
      double[] p = DoubleStream.of(1, 2, 3, 6).map(x -> (1 + Math.tanh(a * x / 2)) / 2).toArray();
      MomentValues values = model.evaluateWithGradients(new double[] {a, 0});
      assertEquals(Arrays.stream(p).sum() / 4, values.mean(0), 1e-15);
      assertEquals(OptionalInt.empty(), values.firstUndefined());
    }
  }

  @Test
  void aZeroInTheDataDoesNotMakeADerivativeUndefined() {
    Model model = Models.of(Models.SMALL, "E[sqrt(a*y)] <= 0", "E[y^a] <= 0");
    MomentValues values = model.evaluateWithGradients(new double[] {4, 0});
    assertEquals(0.125, values.meanDerivative(0, 0));
    assertEquals(0, values.meanDerivative(1, 0));
  }

  /** {@code min(e, inf)} also hides that a moment is a product with an instrument. */
  @Property(tries = 60, seed = "3")
  void sharingABaseAmongInstrumentsChangesNothing(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    String base = "exp(a*y) + " + randomExpression(random, 2);
    // The second base is undefined outside its conditions, and the last condition never holds.
    List<String> moments =
        new ArrayList<>(
            List.of(base, "if(y > 0, log(y + b^2/9), 0)", "if(y > 1, log(y + b^2/9), 0)"));
    Stream.of("x < 1", "x < 1.5 and d == 1", "y > 2", "x > 0", "x > 9")
        .forEach(kept -> moments.add("if(" + kept + ", " + base + ", 0)"));
    Table table = Models.random(seed, random.nextInt(5, 700));
    Sampling sampling =
        seed % 2 == 0
            ? Sampling.withDefaults()
            : Sampling.withDefaults().withWeights(new Setting("x", "the test"));
    Model hidden =
        Models.of(
                table,
                moments.stream().map(m -> "E[min(" + m + ", inf)] <= 0").toArray(String[]::new))
            .with(sampling);
    var file =
        new ModelFile(
            "m",
            Models.text(moments.stream().map(m -> "E[" + m + "] <= 0").toArray(String[]::new)));
    // The table has room for some of the draws.
    Model shared =
        new Model(
            new ModelLoader.Inputs("m", file, table, Optional.empty(), 80L * table.rows()),
            sampling);
    double[] at = random.doubles(2, -1, 1).toArray();
    MomentValues expected = hidden.evaluateWithGradients(at);
    MomentValues actual = shared.evaluateWithGradients(at);
    double[][] deviations = shared.resample(seed, 50).deviations(at);
    for (int j = 0; j < moments.size(); j++) {
      assertEquals(expected.mean(j), actual.mean(j), 1e-10);
      assertEquals(expected.sd(j), actual.sd(j), 1e-10);
      assertArrayEquals(expected.meanGradients[j], actual.meanGradients[j], 1e-9);
      assertArrayEquals(expected.sdGradients[j], actual.sdGradients[j], 1e-9);
      assertArrayEquals(hidden.resample(seed, 50).deviations(at)[j], deviations[j], 1e-10);
      assertEquals(deviations[j][7], shared.resample(seed, 50).draw(7).apply(at)[j], 1e-10);
    }
  }
}
