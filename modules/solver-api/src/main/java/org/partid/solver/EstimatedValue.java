package org.partid.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The value of a program whose numbers are estimated from independent observations, with its
 * standard error by the delta method (Flynn, section 6). By the envelope theorem, an observation
 * moves the value by
 *
 * <pre>d cost' x + sum over rows of dual (d bound - d coefficients' x)</pre>
 *
 * <p>at the primal and dual solutions. The standard error is the standard deviation of these
 * influences, with divisor n, over sqrt(n). Where several solutions give different influences, the
 * value has a kink and is not asymptotically normal: see {@link #isReliable}. Immutable.
 */
public final class EstimatedValue {
  /** The influences for any primal and dual solutions. */
  @FunctionalInterface
  public interface Influence {
    /**
     * Returns each observation's influence, up to a constant.
     *
     * @param duals one for each of {@link Extremum#active}
     */
    double[] at(double[] point, double[] duals);
  }

  /** Influences that differ by less than this share of their spread are the same. */
  private static final double SAME = 1e-6;

  private final double value;
  private final double[] influences;
  private final Doubt unique;
  private final Doubt regular;

  private enum Doubt {
    NONE,
    HARMLESS,
    HARMFUL
  }

  private EstimatedValue(Vertex vertex, Influence influence, Solvers solvers) {
    value = vertex.value();
    double[] duals = vertex.contacts().stream().mapToDouble(Vertex.Contact::dual).toArray();
    influences = centred(influence.at(vertex.point(), duals));
    var others = new OtherSolutions(vertex, solvers);
    List<double[]> points = others.points();
    unique =
        (vertex.ties() == null
                ? points.stream().anyMatch(point -> differs(influence.at(point, duals), SAME))
                : vertex.ties().stream().anyMatch(tie -> differs(vertex, tie, influence)))
            ? Doubt.HARMFUL
            : points.stream().anyMatch(others::movesWithinRows) ? Doubt.HARMLESS : Doubt.NONE;
    regular =
        others
                .duals()
                .filter(other -> differs(influence.at(vertex.point(), other), SAME))
                .isPresent()
            ? Doubt.HARMFUL
            : others.hasDependentRow() ? Doubt.HARMLESS : Doubt.NONE;
  }

  /**
   * Returns an optimum's value, whose generated rows are the estimated ones. For a linear program,
   * {@link EstimatedProgram} works the influences out.
   *
   * @throws SolverException if there is no optimum, or a back end fails in looking for others
   */
  public static EstimatedValue of(Extremum extremum, Influence influence, Solvers solvers) {
    return new EstimatedValue(extremum.vertex(), influence, solvers);
  }

  /** Returns the standard error from each observation's influence. */
  public static double standardError(double[] influences) {
    return Vectors.norm(centred(influences)) / influences.length;
  }

  private static double[] centred(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    double[] centred = new double[values.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = values[i] - values[0] - sum / values.length;
    }
    return centred;
  }

  /**
   * Another optimum of a nonlinear program has rows and duals of its own, known to fewer digits.
   */
  private boolean differs(Vertex vertex, Vertex tie, Influence influence) {
    Map<Integer, Double> rows = tie.bindingRows();
    double[] duals =
        vertex.contacts().stream()
            .mapToDouble(
                contact ->
                    contact.limit().kind() == Extremum.Kind.ROW
                        ? rows.getOrDefault(contact.limit().index(), 0.0)
                        : 0)
            .toArray();
    return !rows.keySet().equals(vertex.bindingRows().keySet())
        || differs(influence.at(tie.point(), duals), 1e-3);
  }

  private boolean differs(double[] other, double share) {
    double[] change = centred(other);
    Vectors.addMultiple(change, -1, influences);
    return !(Vectors.norm(change) <= share * Vectors.norm(influences));
  }

  public double value() {
    return value;
  }

  public double standardError() {
    return standardError(influences);
  }

  /** Returns each observation's influence: n times the value's derivative in its weight. */
  public double[] influences() {
    return influences.clone();
  }

  /**
   * Returns false if other points are optimal too, in variables that bear on the estimated part.
   */
  public boolean isUnique() {
    return unique == Doubt.NONE;
  }

  /**
   * Returns whether more constraints are tight than the solution needs, estimated ones included.
   */
  public boolean isDegenerate() {
    return regular != Doubt.NONE;
  }

  /** Returns whether every primal and dual solution gives the same influences. */
  public boolean isReliable() {
    return unique != Doubt.HARMFUL && regular != Doubt.HARMFUL;
  }

  /** Returns a sentence if the solution is not unique, and one if it is degenerate. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!isUnique()) {
      warnings.add("the solution is not unique" + consequence(unique));
    }
    if (isDegenerate()) {
      warnings.add(
          "the solution is degenerate, with more tight rows than it needs" + consequence(regular));
    }
    return warnings;
  }

  private static String consequence(Doubt doubt) {
    return doubt == Doubt.HARMFUL
        ? ", so the formula for the standard error fails and an interval from it is not reliable"
        : ", but the standard error is the same for each choice";
  }
}
