package org.partid.moments.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BivariateNormalTest {
  private static final double TOLERANCE = 1e-14;

  private static double pnorm2(double a, double b, double r) {
    return new BivariateNormal().probability(a, b, r);
  }

  /** Another formula and another rule: the integral of dnorm(x) P(Y <= b | x), by tanh-sinh. */
  private static double byConditioning(double a, double b, double r) {
    double sd = Math.sqrt((1 - r) * (1 + r));
    DoubleUnaryOperator integrand =
        x -> Normal.density(x) * Normal.probability(Math.fma(-r, x, b) / sd);
    double[] cuts =
        DoubleStream.concat(
                IntStream.rangeClosed(-10, 10).asDoubleStream(),
                DoubleStream.of(-9, -3, 0, 3, 9).map(k -> (b + k * sd) / r))
            .filter(Double::isFinite)
            .map(x -> Math.max(-10, Math.min(a, x)))
            .sorted()
            .toArray();
    return IntStream.range(1, cuts.length)
        .mapToDouble(k -> tanhSinh(integrand, cuts[k - 1], cuts[k]))
        .sum();
  }

  private static double tanhSinh(DoubleUnaryOperator f, double from, double to) {
    double half = (to - from) / 2;
    return IntStream.rangeClosed(-112, 112)
        .mapToDouble(
            k -> {
              double u = Math.PI / 2 * Math.sinh(k / 32.0);
              double weight = Math.PI / 2 * Math.cosh(k / 32.0) / Math.pow(Math.cosh(u), 2) / 32;
              return half * weight * f.applyAsDouble(from + half * (1 + Math.tanh(u)));
            })
        .sum();
  }

  @Property(tries = 3000, seed = "1")
  void matchesAnIndependentIntegral(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[] strengths = {
      random.nextDouble(), 0.3499, 0.6999, 0.8999, 0.9, 1 - Math.pow(10, -8 * random.nextDouble())
    };
    double r = strengths[random.nextInt(strengths.length)] * (random.nextBoolean() ? 1 : -1);
    double a = Math.max(-9, Math.min(9, 2 * random.nextGaussian()));
    double near =
        Math.signum(r) * a + Math.pow(10, -4 * random.nextDouble()) * random.nextGaussian();
    double b = random.nextBoolean() ? 2 * random.nextGaussian() : near;
    assertEquals(byConditioning(a, b, r), pnorm2(a, b, r), TOLERANCE, a + ", " + b + ", " + r);
  }

  @Test
  void matchesTheOrthantFormulaWithOneInstanceForAllCorrelations() {
    var shared = new BivariateNormal();
    for (int k = 0; k <= 200; k++) {
      for (double r : new double[] {k / 200.0, -k / 200.0}) {
        assertEquals(0.25 + Math.asin(r) / (2 * Math.PI), shared.probability(0, 0, r), TOLERANCE);
      }
    }
  }

  @Test
  void takesItsLimits() {
    assertEquals(Normal.probability(-0.5), pnorm2(1, -0.5, 1), TOLERANCE);
    assertEquals(Normal.probability(1) - Normal.probability(0.5), pnorm2(1, -0.5, -1), TOLERANCE);
    assertEquals(Normal.probability(0.3), pnorm2(Double.POSITIVE_INFINITY, 0.3, 0.95));
    assertEquals(0, pnorm2(Double.NEGATIVE_INFINITY, 0.3, -0.5));
    assertEquals(Normal.probability(-30), pnorm2(30, -30, 0.95));
    assertTrue(Double.isNaN(pnorm2(0, 0, 1.01)));
  }
}
