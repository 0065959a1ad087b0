package org.partid.projection;

/** How a calibrated critical level is computed. Both forms give the same level. */
public enum CalibrationForm {
  /** One program for each draw gives the least level at which it is feasible. */
  MINIMAX,
  /** The paper's root finding, on programs that test a draw at a given level. It is far slower. */
  FEASIBILITY
}
