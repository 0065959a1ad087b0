package org.partid.moments.internal.graph;

/** The distributions of simulated variables, each in its standard form. */
public enum Shock {
  NORMAL,
  UNIFORM,
  LOGISTIC,
  GUMBEL;

  /** Returns the value that has some probability below it, or else above it. */
  double quantile(double tail, boolean above) {
    return switch (this) {
      case NORMAL -> (above ? -1 : 1) * Normal.quantile(tail);
      case UNIFORM -> above ? 1 - tail : tail;
      case LOGISTIC -> (above ? -1 : 1) * (StrictMath.log(tail) - StrictMath.log1p(-tail));
      case GUMBEL -> -StrictMath.log(above ? -StrictMath.log1p(-tail) : -StrictMath.log(tail));
    };
  }
}
