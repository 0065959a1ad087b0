package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random trees, written with only the brackets that R's precedence needs, in any spelling. */
class ParserPropertyTest {
  private static final double A = 1.5;

  /** A text, its value, and how tightly its outermost operator binds. */
  private record Written(String text, double value, int tightness) {
    String within(int least) {
      return tightness >= least ? text : "(" + text + ")";
    }
  }

  /** An operator, and the least tightness of each operand that needs no brackets. */
  private record Operator(
      String spellings, int tightness, int left, int right, DoubleBinaryOperator apply) {}

  private static final List<Operator> OPERATORS =
      List.of(
          new Operator("or || \u2228", 1, 1, 2, (x, y) -> truth(x != 0 || y != 0)),
          new Operator("and & && \u2227", 2, 2, 3, (x, y) -> truth(x != 0 && y != 0)),
          new Operator("<= \u2264", 4, 5, 5, (x, y) -> truth(x <= y)),
          new Operator(">", 4, 5, 5, (x, y) -> truth(x > y)),
          new Operator("!= \u2260", 4, 5, 5, (x, y) -> truth(x != y)),
          new Operator("+", 5, 5, 6, (x, y) -> x + y),
          new Operator("- \u2212 \u2013", 5, 5, 6, (x, y) -> x - y),
          new Operator("* \u00D7 \u00B7", 6, 6, 7, (x, y) -> x * y));

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static String any(SplittableRandom random, String spellings) {
    String[] all = spellings.split(" ", -1);
    return all[random.nextInt(all.length)];
  }

  /** Every value is a short binary fraction, so no comparison rests on rounding. */
  private static Written tree(SplittableRandom random, int depth) {
    if (depth == 0) {
      String leaf = any(random, "a 0 1 2. .5 25e-2 3");
      return new Written(leaf, leaf.equals("a") ? A : Double.parseDouble(leaf), 9);
    }
    Written x = tree(random, depth - 1);
    Written y = tree(random, random.nextInt(depth));
    Operator op = OPERATORS.get(random.nextInt(OPERATORS.size()));
    return switch (random.nextInt(12)) {
      case 0 ->
          new Written(any(random, "not ! \u00AC") + " " + x.within(3), truth(x.value == 0), 3);
      case 1 -> new Written("-" + x.within(7), -x.value, 7);
      case 2 -> new Written(x.within(9) + any(random, "^2 **2 \u00B2"), x.value * x.value, 8);
      case 3 -> new Written(x.within(6) + any(random, "/ \u00F7") + "2^-1", 2 * x.value, 6);
      case 4 -> new Written("min(" + x.text + "," + y.text + ")", Math.min(x.value, y.value), 9);
      case 5 -> new Written("if(" + y.text + ", " + x.text + ", 7)", y.value != 0 ? x.value : 7, 9);
      default ->
          new Written(
              x.within(op.left) + " " + any(random, op.spellings) + " " + y.within(op.right),
              op.apply.applyAsDouble(x.value, y.value),
              op.tightness);
    };
  }

  @Property(tries = 1000, seed = "1")
  void anExpressionHasItsTreesValue(@ForAll long seed) {
    Written written = tree(new SplittableRandom(seed), 4);
    Model model = Models.of(Models.SMALL, "'E[" + written.text + "] <= b'");
    assertEquals(written.value, model.evaluate(new double[] {A, 0}).mean(0), 1e-9, written.text);
  }
}
