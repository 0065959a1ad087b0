package org.partid.projection;

/** Where a critical level is calibrated. */
public enum CalibrationPoints {
  /** At each parameter value that is tested. */
  EVERYWHERE,
  /** Once for each end, at that end of the sample's own set: Theorem 4.3 (II). */
  ONCE
}
