package org.partid.method;

import java.util.List;

/**
 * An estimated bound that is asymptotically normal.
 *
 * @param value the estimate; infinite if nothing bounds the target
 * @param standardError its standard error; NaN for an infinite one
 * @param least the lower end of a two-sided confidence interval for the bound itself
 * @param most the upper end of that interval
 * @param epsilon the penalty's epsilon, or 0 where no row has a penalty
 * @param path the values of epsilon that were tried, rising; empty if it was given
 */
public record Estimate(
    double value,
    double standardError,
    double least,
    double most,
    double epsilon,
    List<Step> path) {
  /**
   * The program at one value of epsilon. Its numbers are NaN where it has no solution.
   *
   * @param epsilon that value
   * @param value the estimate
   * @param standardError its standard error
   * @param bias how far the penalties move the estimate, to first order
   * @param stable whether the same rows bind at both neighbouring values, so that it may be chosen
   */
  public record Step(
      double epsilon, double value, double standardError, double bias, boolean stable) {
    /** Returns the approximate mean squared error, which the choice minimizes. */
    public double squaredError() {
      return bias * bias + standardError * standardError;
    }
  }

  /** Copies the list. */
  public Estimate {
    path = List.copyOf(path);
  }
}
