package org.partid.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes a claimed optimum from the program itself: the point is feasible, the objective is
 * that of the point, and the duals bound the objective with no gap. A convex objective is judged by
 * its tangent at the point.
 *
 * <p>Each residual is relative to the terms of the sum that it judges. Zeros are computed with
 * rounding, so a sum counts as having terms of some least size. In a scaled program that is 1e-3,
 * but never more than the program's own smallest bound or cost: one huge number elsewhere must not
 * make these count for nothing.
 */
final class AnswerCheck {
  static final double TOLERANCE = 1e-7;

  private static final double LEAST_SIZE = 1e-3;

  /** A bound or a cost below this is itself rounding. */
  private static final double NOISE = 1e-15;

  /** A wrong sign with no bound to stop it can cost any amount, so it is held to more digits. */
  private static final double SIGN_WEIGHT = 100;

  private final Problem problem;
  private final LinearProgram program;
  private final double[] primal;
  private final double[] duals;
  private final double sense;
  private final double leastBound;
  private final double leastCost;
  private double gap;
  private double size;
  private double dualSize;
  private double residual;
  private boolean feasible = true;
  private boolean blurred;
  private @Nullable String defect;

  /** Checks a solution whose status is optimal. */
  AnswerCheck(Problem problem, Solution solution) {
    this.problem = problem;
    program = problem.linear();
    primal = solution.primal();
    duals = solution.duals();
    sense = program.maximizes() ? -1 : 1;
    leastBound = Math.max(NOISE, Math.min(LEAST_SIZE, Magnitudes.ofBounds(program).least));
    leastCost = Math.max(NOISE, Math.min(LEAST_SIZE, Magnitudes.ofCosts(program).least));
    if (primal.length != program.variables() || duals.length != program.rows()) {
      note(Double.NaN, "the solution has the wrong number of values", 0);
    } else if (!Double.isFinite(Vectors.dot(primal, primal) + Vectors.dot(duals, duals))) {
      note(Double.NaN, "a value is not finite", 0);
    } else {
      rows();
      variables();
      objective(solution.objective());
    }
  }

  /** Returns the first thing that is wrong, if anything is. */
  Optional<String> defect() {
    return Optional.ofNullable(defect);
  }

  /** Returns the worst relative residual of any kind; NaN if the solution is malformed. */
  double residual() {
    return residual;
  }

  /** Returns whether the point meets the constraints, whatever else is wrong. */
  boolean isFeasible() {
    return feasible && !Double.isNaN(residual);
  }

  /** Returns whether the objective's terms cancel so far that few of its digits are left. */
  boolean isBlurred() {
    return blurred;
  }

  /** Returns the solution as it was judged, in which a dual of an impossible sign is 0. */
  Solution judged() {
    return Solution.optimal(problem.objectiveAt(primal), primal, duals);
  }

  private void note(double share, String what, int index) {
    residual = share <= residual ? residual : Math.max(residual, share);
    if (defect == null && !(share <= TOLERANCE)) {
      defect = what.formatted(index);
    }
  }

  private void rows() {
    for (int row = 0; row < program.rows(); row++) {
      double activity = 0;
      double terms = 0;
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        double term = program.coefficient(e) * primal[program.variableOf(e)];
        activity += term;
        terms += Math.abs(term);
      }
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      requireWithin(activity, terms, lower, upper, "row %d is violated", row);
      double bound = sense * duals[row] > 0 ? lower : upper;
      if (Double.isInfinite(bound)) {
        // If this dual was more than rounding, the reduced costs will show its loss.
        duals[row] = 0;
      } else if (duals[row] != 0) {
        addGap(duals[row], activity, bound);
        size += Math.abs(duals[row]) * terms;
      }
    }
  }

  private void variables() {
    double[] reduced = new double[primal.length];
    double[] terms = new double[primal.length];
    for (int row = 0; row < program.rows(); row++) {
      if (duals[row] != 0) {
        for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
          double term = duals[row] * program.coefficient(e);
          reduced[program.variableOf(e)] -= term;
          terms[program.variableOf(e)] += Math.abs(term);
        }
      }
    }
    QuadraticProgram curved = problem.curved();
    for (int i = 0; i < primal.length; i++) {
      double cost = program.cost(i);
      reduced[i] += cost;
      size += Math.abs(cost * primal[i]);
      for (int j = 0; curved != null && j < primal.length; j++) {
        double term = curved.hessian(i, j) * primal[j];
        reduced[i] += term;
        terms[i] += Math.abs(term);
        size += Math.abs(term * primal[i]);
      }
      double lower = program.lower(i);
      double upper = program.upper(i);
      requireWithin(
          primal[i], Math.abs(primal[i]), lower, upper, "variable %d is outside its bounds", i);
      double share = Math.abs(reduced[i]) / (terms[i] + Math.max(leastCost, Math.abs(cost)));
      double bound = sense * reduced[i] > 0 ? lower : upper;
      if (Double.isInfinite(bound)) {
        note(SIGN_WEIGHT * share, "variable %d's reduced cost has the wrong sign", i);
      } else if (share > 1e-5 * TOLERANCE) {
        // A smaller one is rounding, which a distant bound must not magnify.
        addGap(reduced[i], primal[i], bound);
      }
    }
  }

  private void requireWithin(
      double value, double terms, double lower, double upper, String what, int index) {
    if (value < lower || value > upper) {
      double bound = value < lower ? lower : upper;
      double given = Math.abs(bound) + leastBound / LEAST_SIZE;
      double least = Math.max(leastBound, Math.abs(bound));
      double share = Math.abs(value - bound) / judgedSize(terms + least, given, 3e-7);
      feasible &= share <= TOLERANCE;
      note(share, what, index);
    }
  }

  private void addGap(double dual, double value, double bound) {
    gap += Math.abs(dual * (value - bound));
    dualSize += Math.abs(dual) * Math.min(Math.abs(value), Math.abs(bound));
  }

  private void objective(double claimed) {
    double actual = problem.objectiveAt(primal);
    double least = leastBound * leastCost / LEAST_SIZE;
    double given = dualSize + Math.abs(actual) + least / LEAST_SIZE;
    double unit = judgedSize(size + least, given, 3e-8);
    note(gap / unit, "the duality gap is not zero", 0);
    note(Math.abs(actual - claimed) / unit, "the objective is not the point's", 0);
    note(
        10 * Math.ulp(size) / (1 + given),
        "the point is so far out that rounding hides its value",
        0);
    blurred = 10 * Math.ulp(size) > TOLERANCE * given;
  }

  /**
   * Returns the size against which to judge a sum. Terms that dwarf the program's own numbers come
   * from a point far out, and count only for their rounding: else such a point would excuse itself.
   */
  private static double judgedSize(double terms, double given, double share) {
    return Math.min(terms, 10 * given + share * terms);
  }
}
