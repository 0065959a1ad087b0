package org.partid.moments;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.partid.moments.internal.Vectors;

/** A model's moments at its first stage's estimates, with that stage's share in their error. */
final class EstimatedMoments {
  private final FirstStage stage;
  private final MomentRows rows;
  private final int moments;
  private final Design design;

  EstimatedMoments(FirstStage stage, MomentRows rows, int moments, Design design) {
    this.stage = stage;
    this.rows = rows;
    this.moments = moments;
    this.design = design;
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

  /** Returns resamples in each of which the moments are taken at its own estimates. */
  Resampling resample(Resamples resamples, int draws) {
    return new Resampling() {
      @Override
      public double[][] deviations(double[] at) {
        FirstStage.Fit fit = stage.fit(at);
        double[] means = means(fit);
        double[][] deviations = new double[moments][draws];
        for (int draw = 0; draw < draws; draw++) {
          double[] own = inResample(fit.in(resamples, draw), resamples.weights(draw), means);
          for (int j = 0; j < moments; j++) {
            deviations[j][draw] = own[j];
          }
        }
        return deviations;
      }

      @Override
      public UnaryOperator<double[]> draw(int draw) {
        double[] weights = resamples.weights(draw);
        return at -> {
          FirstStage.Fit fit = stage.fit(at);
          return inResample(fit.in(resamples, draw), weights, means(fit));
        };
      }
    };
  }

  private double[] means(FirstStage.Fit fit) {
    return Arrays.stream(rows.values(fit.all())).mapToDouble(design::mean).toArray();
  }

  /** Returns each moment's mean less the sample's; NaN if the resample has no estimates. */
  private double[] inResample(Optional<double[]> estimates, double[] weights, double[] means) {
    double[][] values = estimates.map(rows::values).orElse(null);
    double[] deviations = new double[moments];
    for (int j = 0; j < moments; j++) {
      double sum = values == null ? Double.NaN : 0;
      for (int i = 0; values != null && i < weights.length; i++) {
        sum += weights[i] == 0 ? 0 : weights[i] * (values[j][i] - means[j]);
      }
      deviations[j] = Double.isFinite(sum) ? sum / weights.length : Double.NaN;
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
    rows.forEachFirstStageSlope(fit.all(), design.addingMeans(slopes));
    double[][] values = rows.values(fit.all());
    Design first = stage.design();
    double[] sds = new double[moments];
    for (int j = 0; j < moments; j++) {
      double[] added = stage.hasOwnData() ? new double[first.rows()] : values[j];
      for (int k = 0; k < influences.length; k++) {
        Vectors.addMultiple(added, slopes[j * influences.length + k], influences[k]);
      }
      double apart =
          stage.hasOwnData()
              ? first.sd(added) * Math.sqrt((double) design.units() / first.units())
              : 0;
      sds[j] = Math.hypot(design.sd(values[j]), apart);
    }
    return sds;
  }
}
