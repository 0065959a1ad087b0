package org.partid.moments;

import java.util.function.BiConsumer;

/** Some of a model's moments, evaluated in one way. Each writes at its index in the model. */
interface MomentBlock {
  /** Adds each resample's mean, less the sample's, to what it is given. */
  interface Deviations {
    void addAll(double[] parameters, double[][] byMomentAndDraw);

    /** Returns what does so for one draw, given the parameters and an array by moment. */
    BiConsumer<double[], double[]> draw(int draw);
  }

  void evaluate(double[] parameters, MomentValues values);

  Deviations resample(Resamples resamples, int draws);
}
