package org.partid.moments;

import java.util.Arrays;
import org.partid.moments.internal.Vectors;

/** A model's moments at its first stage's estimates, with that stage's share in their error. */
final class EstimatedMoments {
  private final FirstStage stage;
  private final MomentRows rows;
  private final int moments;
  private final int observations;

  EstimatedMoments(FirstStage stage, MomentRows rows, int moments, int observations) {
    this.stage = stage;
    this.rows = rows;
    this.moments = moments;
    this.observations = observations;
  }

  /** Restates values in all parameters as values in the main ones, which move the estimates. */
  static MomentValues chained(MomentValues inAll, FirstStage.Fit fit, int main) {
    var values = new MomentValues(inAll.means.length, main, inAll.hasGradients());
    System.arraycopy(inAll.means, 0, values.means, 0, values.means.length);
    System.arraycopy(inAll.sds, 0, values.sds, 0, values.sds.length);
    for (int j = 0; j < values.meanGradients.length; j++) {
      chain(inAll.meanGradients[j], fit, values.meanGradients[j]);
      chain(inAll.sdGradients[j], fit, values.sdGradients[j]);
    }
    return values;
  }

  private static void chain(double[] inAll, FirstStage.Fit fit, double[] total) {
    for (int i = 0; i < total.length; i++) {
      total[i] = inAll[i];
      for (int k = total.length; k < inAll.length; k++) {
        total[i] += inAll[k] * fit.slope(k - total.length, i);
      }
    }
  }

  /** Returns each resample's mean, at its own estimates, less the sample's; NaN if it has none. */
  double[][] deviations(double[] at, long seed, int draws) {
    FirstStage.Fit fit = stage.fit(at);
    double[] means =
        Arrays.stream(rows.values(fit.all()))
            .mapToDouble(m -> Arrays.stream(m).sum() / observations)
            .toArray();
    Resamples resamples = Resamples.bootstrap(observations, seed);
    double[][] deviations = new double[moments][draws];
    for (int draw = 0; draw < draws; draw++) {
      double[][] values = fit.in(resamples, draw).map(rows::values).orElse(null);
      byte[] counts = resamples.counts(draw);
      for (int j = 0; j < moments; j++) {
        double sum = values == null ? Double.NaN : 0;
        for (int i = 0; values != null && i < observations; i++) {
          sum += counts[i] == 0 ? 0 : counts[i] * (values[j][i] - means[j]);
        }
        deviations[j][draw] = Double.isFinite(sum) ? sum / observations : Double.NaN;
      }
    }
    return deviations;
  }

  /**
   * Returns each moment's standard deviation, with the first stage's influence added to its own.
   */
  double[] adjustedDeviations(double[] at) {
    FirstStage.Fit fit = stage.fit(at);
    double[][] influences = fit.influences();
    double[] slopes = new double[moments * influences.length];
    rows.forEachFirstStageSlope(
        fit.all(),
        (first, count, block) ->
            Arrays.setAll(
                slopes, c -> slopes[c] + Arrays.stream(block[c], 0, count).sum() / observations));
    double[][] values = rows.values(fit.all());
    double[] sds = new double[moments];
    for (int j = 0; j < moments; j++) {
      double[] added = stage.hasOwnData() ? new double[stage.observations()] : values[j];
      for (int k = 0; k < influences.length; k++) {
        Vectors.addMultiple(added, slopes[j * influences.length + k], influences[k]);
      }
      double apart = stage.hasOwnData() ? variance(added) * observations / added.length : 0;
      sds[j] = Math.sqrt(variance(values[j]) + apart);
    }
    return sds;
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / values.length;
  }
}
