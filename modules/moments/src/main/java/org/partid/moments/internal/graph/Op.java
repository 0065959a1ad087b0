package org.partid.moments.internal.graph;

import java.util.List;
import java.util.Locale;

/** What a node computes. NaN passes through as R's NA does: false and NaN is false. */
public enum Op {
  CONSTANT,
  PARAMETER,
  COLUMN,
  /** A marker for {@code E[e | z, ...]}, which is removed before anything is evaluated. */
  EXPECTATION,
  /** One draw of a simulated variable, for the row whose key is its argument. */
  DRAW,
  /** The mean of its argument over a row's draws. */
  AVERAGE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  NEGATE,
  LESS,
  AT_MOST,
  EQUAL,
  AND,
  OR,
  NOT,
  IF,
  ABS,
  MIN,
  MAX,
  FLOOR,
  EXP,
  LOG,
  SQRT,
  PNORM,
  DNORM,
  QNORM,
  PNORM2,
  /** The derivative of {@code pnorm2} with respect to its first argument. */
  PNORM2_SLOPE,
  DNORM2,
  /** {@code 1 / (1 + exp(-x))}, which stands in for ways of writing it that overflow. */
  LOGISTIC,
  SIGN,
  IS_NAN,
  /** A product in the chain rule: 0 where either factor is, even if the other has overflowed. */
  CHAIN;

  double apply(double a, double b, double c, BivariateNormal bivariate) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Double.isNaN(a) ? a : Math.pow(a, b);
      case NEGATE -> -a;
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      case NOT -> truth(a == 0, a, a);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case FLOOR -> Math.floor(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case PNORM -> Normal.probability(a);
      case DNORM -> Normal.density(a);
      case QNORM -> Normal.quantile(a);
      case PNORM2 -> bivariate.probability(a, b, c);
      case PNORM2_SLOPE -> BivariateNormal.slope(a, b, c);
      case DNORM2 -> BivariateNormal.density(a, b, c);
      case SIGN -> Math.signum(a);
      case IS_NAN -> Double.isNaN(a) ? 1 : 0;
      case LOGISTIC -> 1 / (1 + Math.exp(-a));
      case CHAIN -> b == 0 || (a == 0 && Double.isInfinite(b)) ? 0 : a * b;
      case AVERAGE -> a;
      case CONSTANT, PARAMETER, COLUMN, EXPECTATION, DRAW ->
          throw new IllegalStateException(this + " is not computed");
    };
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** Returns whether its value is always 0, 1 or NaN. */
  boolean isTruth() {
    return jumps() && this != FLOOR && this != SIGN;
  }

  /** Returns whether it jumps as its arguments move; for {@code if}, as its condition does. */
  boolean jumps() {
    return switch (this) {
      case LESS, AT_MOST, EQUAL, AND, OR, NOT, FLOOR, SIGN, IS_NAN -> true;
      default -> false;
    };
  }

  /** Returns the operation as a user would write it, on these arguments. */
  String show(List<String> arguments) {
    String infix =
        switch (this) {
          case ADD -> " + ";
          case SUBTRACT -> " - ";
          case MULTIPLY -> " * ";
          case DIVIDE -> " / ";
          case POWER -> " ^ ";
          default -> "";
        };
    return infix.isEmpty()
        ? name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", arguments) + ")"
        : String.join(infix, arguments);
  }
}
