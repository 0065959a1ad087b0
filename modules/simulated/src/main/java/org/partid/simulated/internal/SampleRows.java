package org.partid.simulated.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.partid.moments.FirstStageError;
import org.partid.moments.MomentValues;
import org.partid.moments.Resimulation;
import org.partid.moments.internal.search.StudentizedMoments;

/** The tested inequalities in the sample, at one parameter value. An equality gives two. */
public final class SampleRows {
  final double[] point;
  final double root;
  private final StudentizedMoments inequalities;
  private final MomentValues values;
  private final UnaryOperator<double[]> centresAt;
  private double @Nullable [] centres;

  SampleRows(
      StudentizedMoments inequalities,
      double[] point,
      MomentValues values,
      UnaryOperator<double[]> centresAt) {
    this.inequalities = inequalities;
    this.point = point;
    this.values = values;
    this.centresAt = centresAt;
    root = inequalities.root();
  }

  int count() {
    return inequalities.rows();
  }

  /** Returns a row's moment, by its position in the model. */
  int moment(int row) {
    return inequalities.momentIndex(row);
  }

  boolean isEquality(int row) {
    return inequalities.moment(row).isEquality();
  }

  double sign(int row) {
    return inequalities.sign(row);
  }

  /** Returns the moment's own mean, whatever the row's sign. */
  double mean(int row) {
    return values.mean(moment(row));
  }

  /** Returns the moment's mean with many draws. */
  double centre(int row) {
    centres = centres != null ? centres : centresAt.apply(point);
    return centres[moment(row)];
  }

  /** Returns the standard deviation; 0 if the moment is the same in every row here. */
  double sd(int row) {
    return inequalities.multiplier(values, row) == 0 ? 0 : values.sd(moment(row));
  }

  /** Returns each row's whole error, a first stage's included, over its standard deviation. */
  double[] scales() {
    return inequalities.scales(values);
  }

  /** Returns sqrt(n) mean / sd for each row; plus or minus infinity for one with no variance. */
  double[] studentized() {
    double[] rows = new double[count()];
    Arrays.setAll(rows, row -> StudentizedMoments.unbounded(inequalities.value(values, row)));
    return rows;
  }

  /**
   * Returns (mean* - from) / sd* for a row in each draw. A resample in which the moment has no
   * variance, as where it lacks a small cell, takes the sample's.
   */
  double[] ratios(int row, Resimulation.Moments resampled, double from) {
    double[] means = resampled.means()[moment(row)];
    double[] sds = resampled.sds()[moment(row)];
    double sign = sign(row);
    double usual = sd(row);
    double least = FirstStageError.LEAST_SHARE * values.firstStageError(moment(row));
    double[] ratios = new double[means.length];
    for (int b = 0; b < ratios.length; b++) {
      ratios[b] =
          sign * (means[b] - from) / (sds[b] <= 1e-12 * usual ? usual : Math.max(least, sds[b]));
    }
    return ratios;
  }
}
