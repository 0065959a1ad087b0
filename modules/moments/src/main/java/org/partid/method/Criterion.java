package org.partid.method;

/** The function that combines the moments' violations into one statistic. */
public enum Criterion {
  /** The largest. */
  MAX,
  /** Their sum: of squares, except in the smoothed test. */
  SUM,
  /** The squared distance to the values that the conditions allow, in the covariance's metric. */
  QLR
}
