package org.partid.conditional.internal;

/**
 * The means of moments, and of their products, times each cell's indicator. Each is an array with a
 * value for each draw, or one value for the sample. The arrays are not to be changed.
 */
interface CellMeans {
  double[] mean(int cell, int moment);

  double[] product(int cell, int first, int second);
}
