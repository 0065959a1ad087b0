package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.data.InputException;

class ModelErrorTest {
  private static void assertRefused(String text, String place, String... parts) {
    String message =
        assertThrows(InputException.class, () -> Model.parse(text, Models.SMALL)).getMessage();
    assertTrue(message.startsWith(place), message);
    Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[gpa] <= a; Did you mean `gap`?",
        "E[x + ] <= a; where a number or name should be",
        "E[(x + 1] <= a; `(` is never closed",
        "E[x <= a; `[` is never closed",
        "E[x] <= 2a; Put an operator",
        "E[x] < a; Use <=, >= or =",
        "E[x]; needs two sides",
        "a <= E[x] >= b; point the same way",
        "a = E[x] = b; point the same way",
        "E[x = 1] <= a; write `==`",
        "E[0 < x < 1] <= a; cannot be chained",
        "E[x $ y] <= a; not part of the model language",
        "E[y] <= (a | b); `|` means `or`",
        "E[(x | y)] <= a; one `|`",
        "E[x | a] <= b; from the data alone",
        "E[x | y | gap] <= a; one `|`",
        "E[x | y] <= a*x; is not conditioned on",
        "E[x | y] <= a*E[x]; the same variables",
        "E[x | y] <= E[a | x]; the same variables",
        "E[x | log(y)] <= a; is -inf for the data, row 1",
        "E[x - a] increasing; needs a conditional expectation",
        "E[x - a | x, y] decreasing; takes one conditioning variable",
        "E[x - a | y] rising; increasing, decreasing, associated",
        "E[x - a | y] increasing <= 1; not expected",
        "E[x | y] * E[a | y] associated; not linear in its expectations",
        "E(x) <= a; square brackets",
        "E[lg(x)] <= a; Did you mean `log`?",
        "E[pnorm2(x, a)] <= 0; cannot take 2 arguments",
        "E[x] <= a*y; outside E[...]",
        "E[x] / E[y] <= a; not linear in its expectations",
        "E[x - E[y]] <= a; another E[...]",
        "E[x] <= mean(a*x); summarizes data alone",
        "E[x] <= quantile(x, 2); from 0 to 1",
        "E[x == \"one\"] <= a; text stands where",
        "E[x{j}] <= a; no loop variable",
        "E[x] <= mean(log(x - 2)); NaN at the data, row 1"
      })
  void aBadConditionIsRefusedByLine(String condition, String expected) {
    assertRefused(Models.text("E[y] <= b", condition), "the model, line 6: ", expected);
  }

  @Test
  void theCaretPointsAtTheFault() {
    assertRefused(
        Models.text("E[y + xx] <= b"), "the model, line 5", "\n    E[y + xx] <= b\n          ^\n");
  }

  @Test
  void aBadFileIsRefusedByLine() {
    String good = Models.text("E[x] <= a");
    assertRefused(
        good.replace("b: [-5, 5]", "b: [5, -5]"), "the model, line 3", "reversed", "[-5, 5]");
    assertRefused(good.replace("b: [-5, 5]", "b: [0, 1d]"), "the model, line 3", "not a number");
    assertRefused(good.replace("b: [-5, 5]", "b: 3"), "the model, line 3", "b: [lower, upper]");
    assertRefused(good.replace("b:", "a:"), "the model, line 3", "given twice");
    assertRefused(good.replace("b:", "x:"), "the model, line 5", "both a parameter and a column");
    assertRefused(good.replace("  b", "\tb"), "the model, line 3", "not valid YAML");
    assertRefused(
        good.replace("moments", "moment"), "the model, line 4", "Did you mean `moments`?");
    assertRefused(good + "let: {a: x}", "the model, line 6", "already names");
    assertRefused(good + "let: {u: v, v: x}", "the model, line 6", "earlier `let`");
    assertRefused(good + "constraints: [a <= x]", "the model, line 6", "cannot use a column");
    assertRefused(good + "targets:\n  t: a * x", "the model, line 7", "outside E[...]");
    assertRefused(
        good + "targets:\n  t: a * E[x | y]", "the model, line 7", "conditional expectation");
    assertRefused(good + "constraints: [a increasing]", "the model, line 6", "Under `moments`");
    assertRefused(
        good + "  - for: {j: 3..1}\n    moments: [a <= b]", "the model, line 6", "reversed");
    assertRefused("parameters: {a: [0, 1]}", "the model", "no moments");
    assertRefused("", "the model", "empty");
  }

  @Test
  void theLongestExpressionCompiles() {
    Model model = Models.of(Models.SMALL, "E[" + "exp(a*x) + ".repeat(490) + "x] <= b");
    assertEquals(490 * 3, model.evaluateWithGradients(new double[2]).meanDerivative(0, 0), 1e-9);
  }

  @Test
  void anUndefinedMomentNamesTheOperationAndTheRow() {
    Model model = Models.of(Models.SMALL, "E[y] <= a", "E[log(3 - x) > 0] <= a", "E[x] <= sqrt(b)");
    double[] at = {0, -4};
    assertEquals(OptionalInt.of(1), model.evaluate(at).firstUndefined());
    assertTrue(
        model.whyUndefined(1, at).getMessage().contains("it takes log(-3) for the data, row 4"));
    assertTrue(
        model
            .whyUndefined(2, at)
            .getMessage()
            .contains(
                "line 7: the moment `E[x] <= sqrt(b)` is NaN or infinite at a=0,b=-4: it takes"
                    + " sqrt(-4)\n"));
  }

  @Property(tries = 3000, seed = "1")
  void aDamagedFileCompilesOrIsRefusedWithAMessage(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    var text =
        new StringBuilder(
            Models.text(
                    """
                    for: {j: 1..2}
                        let: {e: x - a*j}
                        moments:
                          - b <= E[if(y, e, gap)^2] <= mean(x)\
                    """)
                + "options: {seed: 1}\n");
    String signs = "[](){}:,-*&!|'\"`#<=>\n .1ejx%?";
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          random.nextBoolean() ? "" : String.valueOf(signs.charAt(random.nextInt(signs.length()))));
    }
    try {
      assertFalse(Model.parse(text.toString(), Models.SMALL).moments().isEmpty());
    } catch (InputException e) {
      assertTrue(
          e.getMessage().startsWith("the ") && e.getMessage().contains("\n  "), e.getMessage());
    }
  }
}
