package org.partid.conditional.internal;

/** Sums of some terms over each cell in each resample, which serve any factors. */
interface TermSums {
  /** Fills in a batch of draws. */
  void fill(double[][] columns, CountTable.Batch batch);

  /** Marks a draw as having no value. */
  void fail(int draw);

  /** Returns the means of the moments that have some factors. */
  CellMeans with(double[][] factors);
}
