package org.partid.solver;

/** How a solve ended. Only {@link #OPTIMAL} comes with an answer. */
public enum Status {
  /** An optimum was found; for a nonlinear problem, a local one. */
  OPTIMAL,
  /** No point meets the constraints; for a nonlinear problem, none was found. */
  INFEASIBLE,
  /** The objective improves without limit. */
  UNBOUNDED,
  /** The limit on work was reached first. */
  LIMIT,
  /** The back end failed, or its answer did not pass the check. */
  FAILED
}
