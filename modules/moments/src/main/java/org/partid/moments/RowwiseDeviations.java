package org.partid.moments;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.partid.moments.internal.Vectors;

/**
 * The resamples of moments that do not separate, from each distinct row's surplus weight in each.
 */
final class RowwiseDeviations implements MomentBlock.Deviations {
  private final int[] indices;
  private final RowGroups groups;
  private final Function<double[], double[][]> values;
  private final Resamples resamples;
  private final int draws;

  /** By group and draw, where that fits: whole numbers if there are no weights, and else any. */
  private final short[][] counted;

  private final double[][] weighed;

  /** Takes the moments' indices in the model, and what gives each one's value in each group. */
  RowwiseDeviations(
      int[] indices,
      RowGroups groups,
      Function<double[], double[][]> values,
      Resamples resamples,
      int draws,
      long tableBytes) {
    this.indices = indices;
    this.groups = groups;
    this.values = values;
    this.resamples = resamples;
    this.draws = draws;
    // Up to 2^24 rows, a surplus would have to be 16 standard deviations to overflow a short.
    boolean whole =
        resamples.hasRowCounts() && groups.design().isPlain() && groups.rows() <= 1 << 24;
    boolean fits =
        (long) (whole ? Short.BYTES : Double.BYTES) * groups.count() * draws <= tableBytes;
    counted = new short[fits && whole ? groups.count() : 0][draws];
    weighed = new double[fits && !whole ? groups.count() : 0][draws];
    for (int draw = 0; fits && draw < draws; draw++) {
      double[] surplus = groups.surplus(resamples, draw);
      for (int g = 0; g < counted.length; g++) {
        counted[g][draw] = (short) surplus[g];
      }
      for (int g = 0; g < weighed.length; g++) {
        weighed[g][draw] = surplus[g];
      }
    }
  }

  /** Returns each moment's value in each group, less its first, over the number of rows. */
  private double[][] centredValues(double[] parameters) {
    double[][] centred = values.apply(parameters);
    for (double[] moment : centred) {
      for (int g = moment.length - 1; g >= 0; g--) {
        moment[g] = (moment[g] - moment[0]) / groups.rows();
      }
    }
    return centred;
  }

  @Override
  public void addAll(double[] parameters, double[][] deviations) {
    double[][] centred = centredValues(parameters);
    if (counted.length + weighed.length > 0) {
      multiply(centred, deviations);
      return;
    }
    for (int draw = 0; draw < draws; draw++) {
      double[] surplus = groups.surplus(resamples, draw);
      for (int m = 0; m < centred.length; m++) {
        deviations[indices[m]][draw] += Vectors.dot(centred[m], surplus);
      }
    }
  }

  private void multiply(double[][] centred, double[][] deviations) {
    double[] widened = new double[draws];
    for (int g = 0; g < groups.count(); g++) {
      double[] surplus = weighed.length > 0 ? weighed[g] : widen(counted[g], widened);
      for (int m = 0; m < centred.length; m++) {
        if (centred[m][g] != 0) {
          Vectors.addMultiple(deviations[indices[m]], centred[m][g], surplus);
        }
      }
    }
  }

  private static double[] widen(short[] stored, double[] into) {
    for (int b = 0; b < into.length; b++) {
      into[b] = stored[b];
    }
    return into;
  }

  @Override
  public BiConsumer<double[], double[]> draw(int draw) {
    double[] surplus = groups.surplus(resamples, draw);
    return (parameters, deviations) -> {
      double[][] centred = centredValues(parameters);
      for (int m = 0; m < centred.length; m++) {
        deviations[indices[m]] += Vectors.dot(centred[m], surplus);
      }
    };
  }
}
