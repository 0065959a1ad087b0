package org.partid.semiinfinite.internal;

import org.partid.moments.Moment;

/** A moment with its instruments: what its rows are, whatever the parameters. Immutable. */
interface Restriction {
  Moment moment();

  int rows();

  /** Makes the rows, in one pass over the data. */
  Family at(double[] point);

  /** Returns which part of the data a row concerns, in the user's words; or nothing, for all. */
  String describe(int row);

  /**
   * Adds each observation's influence, up to a constant, on {@code weight} times a row's value plus
   * {@code onShare} times its share. A row's divisor counts as fixed.
   *
   * @param excess the moment's expression in each observation
   */
  void addInfluence(int row, double[] excess, double weight, double onShare, double[] sum);
}
