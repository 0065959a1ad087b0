package org.partid.moments.internal.graph;

/** A Gauss-Legendre rule on [0, 1]. */
record GaussLegendre(double[] nodes, double[] weights) {
  /** Finds the roots of the Legendre polynomial by Newton's method. */
  static GaussLegendre of(int order) {
    double[] nodes = new double[order];
    double[] weights = new double[order];
    for (int k = 0; k < order; k++) {
      double x = Math.cos(Math.PI * (k + 0.75) / (order + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; iteration++) {
        double previous = 1;
        double value = x;
        for (int degree = 2; degree <= order; degree++) {
          double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
          previous = value;
          value = next;
        }
        slope = order * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      nodes[k] = (1 + x) / 2;
      weights[k] = 1 / ((1 - x * x) * slope * slope);
    }
    return new GaussLegendre(nodes, weights);
  }
}
