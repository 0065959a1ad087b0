package org.partid.moments.internal.graph;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution. */
final class Normal {
  private static final double ROOT_TWO = Math.sqrt(2);
  static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private Normal() {}

  static double density(double x) {
    return Math.exp(-x * x / 2) / ROOT_TWO_PI;
  }

  static double probability(double x) {
    return Erfc.value(-x / ROOT_TWO) / 2;
  }

  static double quantile(double p) {
    return -ROOT_TWO * InverseErfc.value(2 * p);
  }
}
