package org.partid.solver;

import org.jspecify.annotations.Nullable;

/** When a local search may stop, and how large its first steps are. Immutable. */
public final class NlpSettings {
  private final double objectiveTolerance;
  private final double feasibilityTolerance;
  private final int iterations;
  private final double @Nullable [] steps;

  private NlpSettings(
      double objectiveTolerance,
      double feasibilityTolerance,
      int iterations,
      double @Nullable [] steps) {
    this.objectiveTolerance = Require.positive(objectiveTolerance, "a tolerance");
    this.feasibilityTolerance = Require.positive(feasibilityTolerance, "a tolerance");
    this.iterations = (int) Require.positive(iterations, "the iteration limit");
    this.steps = steps;
  }

  /**
   * Returns settings with 1,000 iterations. The tolerances have no defaults, since only the caller
   * knows the problem's units.
   *
   * @param objectiveTolerance a gain in the objective that is too small to pursue
   * @param feasibilityTolerance the violation that a solution may have
   */
  public static NlpSettings of(double objectiveTolerance, double feasibilityTolerance) {
    return new NlpSettings(objectiveTolerance, feasibilityTolerance, 1000, null);
  }

  /** Limits the work. An iteration is one gradient, or as many values as would estimate one. */
  public NlpSettings withIterations(int limit) {
    return new NlpSettings(objectiveTolerance, feasibilityTolerance, limit, steps);
  }

  /** Sets a sensible first step for each variable. The default is a tenth of the box's side. */
  public NlpSettings withSteps(double... firstSteps) {
    return new NlpSettings(
        objectiveTolerance,
        feasibilityTolerance,
        iterations,
        Require.finite(firstSteps, "steps").clone());
  }

  public double objectiveTolerance() {
    return objectiveTolerance;
  }

  public double feasibilityTolerance() {
    return feasibilityTolerance;
  }

  public int iterations() {
    return iterations;
  }

  /** Returns a positive first step for each variable of a domain. */
  public double[] steps(Polytope domain, double[] start) {
    double[] result = new double[start.length];
    for (int i = 0; i < result.length; i++) {
      double side = domain.width(i);
      if (side == 0) {
        result[i] = 1;
      } else if (steps != null && i < steps.length && steps[i] > 0) {
        result[i] = Math.min(steps[i], side);
      } else {
        result[i] = Double.isFinite(side) ? 0.1 * side : Math.max(1, 0.1 * Math.abs(start[i]));
      }
    }
    return result;
  }
}
