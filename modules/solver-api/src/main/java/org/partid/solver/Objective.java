package org.partid.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A target to minimize or maximize over a {@link BoundsProblem}. Immutable. */
public final class Objective {
  private final VectorFunction function;
  private final double @Nullable [] slope;
  private final boolean maximizes;
  private final List<double[]> starts;

  private Objective(
      VectorFunction function,
      double @Nullable [] slope,
      boolean maximizes,
      List<double[]> starts) {
    this.starts = starts;
    this.function = function;
    this.slope = slope;
    this.maximizes = maximizes;
  }

  /** Minimizes {@code constant + slope'x}. */
  public static Objective linear(double constant, double... slope) {
    return new Objective(
        VectorFunction.linear(constant, slope),
        Require.finite(slope, "slopes").clone(),
        false,
        List.of());
  }

  /** Minimizes one continuous function. */
  public static Objective nonlinear(VectorFunction function) {
    return new Objective(function, null, false, List.of());
  }

  /** Returns the same target, to maximize if this minimizes and the other way round. */
  public Objective reversed() {
    return new Objective(function, slope, !maximizes, starts);
  }

  /** Gives a point of the set, from which a nonlinear search starts as well. */
  public Objective withStart(double... point) {
    return new Objective(
        function, slope, maximizes, List.of(Require.finite(point, "coordinates").clone()));
  }

  List<double[]> starts() {
    return starts;
  }

  public boolean maximizes() {
    return maximizes;
  }

  boolean isLinear() {
    return slope != null;
  }

  double[] slope() {
    if (slope == null) {
      throw new IllegalStateException("the objective is not linear");
    }
    return slope;
  }

  /** Returns what turns the target into a loss, and back. */
  double sign() {
    return maximizes ? -1 : 1;
  }

  /** Returns the loss, which is minimized, and writes its gradient unless that is null. */
  double loss(double[] point, double @Nullable [] gradient) {
    double[] value = new double[1];
    function.evaluate(point, value, gradient == null ? null : new double[][] {gradient});
    for (int i = 0; gradient != null && i < point.length; i++) {
      gradient[i] *= sign();
    }
    return sign() * value[0];
  }
}
