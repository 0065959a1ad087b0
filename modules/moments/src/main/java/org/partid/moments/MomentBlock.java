package org.partid.moments;

import java.util.function.BiConsumer;

/** Some of a model's moments, evaluated in one way. Each writes at its index in the model. */
interface MomentBlock {
  void evaluate(double[] parameters, MomentValues values);

  /** Returns what adds each resample's deviation to a table by moment and draw. */
  BiConsumer<double[], double[][]> resample(long seed, int draws);
}
