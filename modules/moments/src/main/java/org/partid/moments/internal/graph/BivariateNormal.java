package org.partid.moments.internal.graph;

/**
 * The standard bivariate normal distribution, to an absolute error of 1e-14. It integrates the
 * density over the correlation (Drezner and Wesolowsky 1990); near 1 it starts from 1 and takes the
 * singular part in closed form (Genz 2004). An instance remembers the quadrature points of the last
 * correlation, and so serves one thread.
 */
final class BivariateNormal {
  private static final GaussLegendre WEAK = GaussLegendre.of(8);
  private static final GaussLegendre MODERATE = GaussLegendre.of(12);
  private static final GaussLegendre STRONG = GaussLegendre.of(20);
  private static final GaussLegendre EXTREME = GaussLegendre.of(32);

  /** Beyond this, a normal tail is below the least double. */
  private static final double FAR = 39;

  private double strength = Double.NaN;
  private double angle;
  private GaussLegendre rule = WEAK;
  private final double[] sines = new double[STRONG.nodes().length];
  private final double[] secants = new double[sines.length];

  /** Returns P(X &lt;= a, Y &lt;= b), or NaN unless the correlation is in [-1, 1]. */
  double probability(double a, double b, double correlation) {
    if (!(Math.abs(correlation) <= 1) || Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    double first = Normal.probability(a);
    double second = Normal.probability(b);
    double value;
    if (Math.abs(a) > FAR || Math.abs(b) > FAR) {
      value = first * second;
    } else if (Math.abs(correlation) < 0.9) {
      value = first * second + fromIndependence(a, b, correlation);
    } else if (correlation > 0) {
      value = Math.min(first, second) - fromEquality(a, b, correlation);
    } else {
      value = Math.max(0, first - Normal.probability(-b)) + fromEquality(a, -b, -correlation);
    }
    return Math.max(0, Math.min(value, Math.min(first, second)));
  }

  private double fromIndependence(double a, double b, double correlation) {
    if (Math.abs(correlation) != strength) {
      strength = Math.abs(correlation);
      angle = Math.asin(strength);
      rule = strength < 0.35 ? WEAK : strength < 0.7 ? MODERATE : STRONG;
      for (int k = 0; k < rule.nodes().length; k++) {
        sines[k] = Math.sin(angle * rule.nodes()[k]);
        secants[k] = 1 / (1 - sines[k] * sines[k]);
      }
    }
    double sign = Math.signum(correlation);
    double product = sign * a * b;
    double squares = (a * a + b * b) / 2;
    double[] weights = rule.weights();
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * Math.exp((sines[k] * product - squares) * secants[k]);
    }
    return sign * sum * angle / (2 * Math.PI);
  }

  /** Integrates the density from the correlation up to 1, in x = sqrt(1 - correlation^2). */
  private static double fromEquality(double a, double b, double correlation) {
    double endSquared = (1 - correlation) * (1 + correlation);
    double product = a * b;
    if (endSquared == 0 || product < -100) {
      return 0;
    }
    double end = Math.sqrt(endSquared);
    double gap = Math.abs(a - b);
    double gapSquared = gap * gap;
    // The smooth factor of the integrand is 1 + second x^2 + fourth x^4 + ...
    double second = (4 - product) / 8;
    double fourth = second * (12 - product) / 16;
    double common = (second - fourth * gapSquared / 5) / 3;
    double sum =
        end
                * Math.exp(-(gapSquared / endSquared + product) / 2)
                * (1 + common * (endSquared - gapSquared) + fourth * endSquared * endSquared / 5)
            - Math.exp(-product / 2)
                * Normal.ROOT_TWO_PI
                * Normal.probability(-gap / end)
                * gap
                * (1 - common * gapSquared);
    for (int k = 0; k < EXTREME.nodes().length; k++) {
      double squared = endSquared * EXTREME.nodes()[k] * EXTREME.nodes()[k];
      double r = Math.sqrt(1 - squared);
      double remainder =
          Math.exp(-product * squared / (2 * (1 + r) * (1 + r))) / r
              - (1 + squared * (second + fourth * squared));
      sum +=
          end * EXTREME.weights()[k] * Math.exp(-(gapSquared / squared + product) / 2) * remainder;
    }
    return sum / (2 * Math.PI);
  }

  /** Returns the derivative of the probability with respect to its first argument. */
  static double slope(double a, double b, double correlation) {
    if (Math.abs(a) > FAR) {
      return 0;
    }
    return Normal.density(a)
        * Normal.probability((b - correlation * a) / conditionalSd(correlation));
  }

  /** Returns the density, which is also the derivative with respect to the correlation. */
  static double density(double a, double b, double correlation) {
    if (Math.abs(a) > FAR) {
      return 0;
    }
    double sd = conditionalSd(correlation);
    return Normal.density(a) * Normal.density((b - correlation * a) / sd) / sd;
  }

  /** At a correlation of 1 or -1, this is the value at the nearest double inside. */
  private static double conditionalSd(double correlation) {
    return Math.sqrt(Math.max((1 - correlation) * (1 + correlation), Math.ulp(1.0)));
  }
}
