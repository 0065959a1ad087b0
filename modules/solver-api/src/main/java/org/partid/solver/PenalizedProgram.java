package org.partid.solver;

/**
 * Flynn's penalized semi-infinite program (16). Each generated row is relaxed by
 *
 * <pre>z scale exp(-share / epsilon)</pre>
 *
 * <p>where z is the largest absolute value among its coefficients and right side. An equality is
 * relaxed on both sides. The domain's own rows are not relaxed.
 *
 * @param domain the parameter space
 * @param rows the estimated rows, with their shares
 * @param scale the common factor; the paper's is (ln ln n)^(1/r)
 */
public record PenalizedProgram(Polytope domain, RowGenerator rows, double scale) {
  /** Refuses a scale that is not positive. */
  public PenalizedProgram {
    Require.positive(scale, "the penalty's scale");
  }

  /** Returns the set at one epsilon. It grows with epsilon. */
  public BoundsProblem at(double epsilon) {
    return new BoundsProblem(
        domain, rows, BoundsProblem.Curves.NONE, scale, Require.positive(epsilon, "epsilon"));
  }
}
