package org.partid.projection;

import org.partid.method.Sides;
import org.partid.method.internal.CommonOptions;
import org.partid.projection.internal.Tuning;

/**
 * Calibrated projection (Kaido, Molinari and Stoye). The critical level at a parameter value is the
 * bootstrap quantile, but at least 0, of
 *
 * <pre>min over lambda of max_j (G_j + phi_j + D_j lambda)</pre>
 *
 * <p>where G is the resampled, studentized moments, phi their selection, and D their gradient.
 * Lambda ranges over the rho-box and sqrt(n) (space - theta), and leaves the target unchanged to
 * first order. So the interval covers the target, not the whole parameter vector, and is shorter
 * than {@link PlainProjection}'s. Where both halves of a pair are selected whole, the second is
 * replaced by minus the first.
 *
 * <pre>{@code
 * Interval interval = CalibratedProjection.withDefaults().withLevel(0.9).interval(model, "beta");
 * }</pre>
 */
public final class CalibratedProjection extends Projection<CalibratedProjection> {
  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public CalibratedProjection() {
    this(Configuration.DEFAULT);
  }

  private CalibratedProjection(Configuration configuration) {
    super(configuration, true);
  }

  public static CalibratedProjection withDefaults() {
    return new CalibratedProjection();
  }

  /** Sets the radius of the rho-box, which may be infinite; by default, equation (4.16). */
  public CalibratedProjection withRho(double rho) {
    return with(Tuning.RHO, rho);
  }

  /** Sets how the critical level is computed; minimax by default. */
  public CalibratedProjection withCalibration(CalibrationForm form) {
    return with(Tuning.CALIBRATION, form);
  }

  /**
   * Sets whether lambda holds the target, as by default, or each end has its one-sided level
   * (4.12).
   */
  public CalibratedProjection withSides(Sides sides) {
    return with(CommonOptions.SIDED, sides);
  }

  /**
   * Sets where the level is calibrated; everywhere by default. Once, it is one-sided by default.
   */
  public CalibratedProjection withCalibrationPoints(CalibrationPoints points) {
    return with(Tuning.CALIBRATE, points);
  }

  /**
   * Says whether the intervals of one call cover their targets together (Corollary 4.1); not by
   * default.
   */
  public CalibratedProjection withJoint(boolean joint) {
    return with(Tuning.JOINT, joint);
  }

  @Override
  public String name() {
    return "calibrated";
  }

  @Override
  public String description() {
    return "calibrated projection (Kaido, Molinari and Stoye)";
  }

  @Override
  protected CalibratedProjection copy(Configuration changed) {
    return new CalibratedProjection(changed);
  }
}
