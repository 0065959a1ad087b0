package org.partid.simulated.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Resimulation;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;

/** The corrected critical value of section 3.1, with the t-test selection of (30). */
public final class SelectedMaximum implements Correction {
  private final double kappa;
  private final boolean firstStage;
  private final boolean simulated;

  /** Reads the options, and adds them to those in force. */
  public SelectedMaximum(Inversion inversion, StudentizedMoments inequalities) {
    kappa = CommonOptions.kappa(inversion.options, inversion.model);
    firstStage = inversion.model.firstStage().isPresent();
    simulated = inversion.model.isSimulated();
    inversion.inForce.put(CommonOptions.KAPPA.name(), kappa);
  }

  @Override
  public double[] rows(SampleRows sample) {
    return sample.studentized();
  }

  @Override
  public double excess(double[] rows) {
    return Arrays.stream(rows).max().orElseThrow();
  }

  @Override
  public double[] draws(SampleRows sample, Resimulation.Moments resampled) {
    double[] rows = sample.studentized();
    return largest(
        sample,
        resampled,
        row -> sample.isEquality(row) || rows[row] >= -kappa * spread(sample, resampled, row));
  }

  /** Slack is judged against the whole error, of which a first stage's part may be most. */
  private double spread(SampleRows sample, Resimulation.Moments resampled, int row) {
    return firstStage
        ? Math.max(
            1, sample.root * Draws.sd(resampled.means()[sample.moment(row)]) / sample.sd(row))
        : 1;
  }

  @Override
  public double[] ceilings(SampleRows sample, Resimulation.Moments resampled) {
    return largest(sample, resampled, row -> true);
  }

  /**
   * Resamples scatter around the centre, so measured from the sample's mean they would move against
   * that mean's noise, and double it. In (30) and (50) they move with it, as they do from its
   * mirror image.
   */
  private double origin(SampleRows sample, int row) {
    return simulated ? 2 * sample.centre(row) - sample.mean(row) : sample.mean(row);
  }

  private double[] largest(
      SampleRows sample, Resimulation.Moments resampled, IntPredicate selected) {
    double[] largest = new double[resampled.means()[0].length];
    for (int row = 0; row < sample.count(); row++) {
      if (sample.sd(row) > 0 && selected.test(row)) {
        Vectors.raise(largest, sample.root, sample.ratios(row, resampled, origin(sample, row)));
      }
    }
    return largest;
  }

  @Override
  public OptionalDouble allowance() {
    return OptionalDouble.empty();
  }

  @Override
  public double statistic(double[] rows) {
    return excess(rows);
  }

  @Override
  public double criticalValue(double level) {
    return level;
  }
}
