package org.partid.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recomputes a claimed optimum from the program itself: the point is feasible, the objective is
 * that of the point, and the duals bound the objective with no gap. Each residual is relative to
 * the terms of the sum that it judges. The program is a scaled one, in which 1 is a typical size. A
 * convex objective is judged by its tangent at the point.
 */
final class AnswerCheck {
  static final double TOLERANCE = 1e-7;

  /** A sum counts as having terms at least this large, since zeros are computed with rounding. */
  private static final double LEAST_SIZE = 1e-3;

  private final LinearProgram program;
  private final @Nullable QuadraticProgram curved;
  private final double[] primal;
  private final double[] duals;
  private final double sense;
  private double gap;
  private double size = LEAST_SIZE;
  private double dualSize;
  private double residual;

  private @Nullable String defect;

  /** Checks a solution whose status is optimal; {@code curved} is null for a linear program. */
  AnswerCheck(LinearProgram program, @Nullable QuadraticProgram curved, Solution solution) {
    this.program = program;
    this.curved = curved;
    primal = solution.primal();
    duals = solution.duals();
    sense = program.maximizes() ? -1 : 1;
    if (primal.length != program.variables() || duals.length != program.rows()) {
      note(Double.NaN, "the solution has the wrong number of values", 0);
    } else if (!Double.isFinite(Vectors.dot(primal, primal) + Vectors.dot(duals, duals))) {
      note(Double.NaN, "a value is not finite", 0);
    } else {
      rows();
      variables();
      double actual = curved == null ? program.objectiveAt(primal) : curved.objectiveAt(primal);
      double given = dualSize + Math.abs(actual);
      double unit = judgedSize(size, given);
      note(Math.abs(actual - solution.objective()) / unit, "the objective is not the point's", 0);
      note(gap / unit, "the duality gap is not zero", 0);
      note(
          Math.ulp(size) / (1 + given), "the point is so far out that rounding hides its value", 0);
    }
  }

  /** Returns the first thing that is wrong, if anything is. */
  Optional<String> defect() {
    return Optional.ofNullable(defect);
  }

  /** Returns the worst relative residual of any kind. */
  double residual() {
    return residual;
  }

  /** Returns the point that was checked, unless it is malformed. */
  Optional<double[]> point() {
    return Double.isNaN(residual) ? Optional.empty() : Optional.of(primal);
  }

  /** Returns how far the objective could be from the optimum, by the duals and by rounding. */
  double uncertainty() {
    return gap + 1e-12 * size;
  }

  private void note(double share, String problem, int index) {
    residual = share <= residual ? residual : Math.max(residual, share);
    if (defect == null && !(share <= TOLERANCE)) {
      defect = problem.formatted(index);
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
      note(excess(activity, terms, lower, upper), "row %d is violated", row);
      note(addGap(duals[row], 0, activity, lower, upper), "row %d's dual has the wrong sign", row);
      size += Math.abs(duals[row]) * terms;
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
    for (int i = 0; i < primal.length; i++) {
      reduced[i] += program.cost(i);
      size += Math.abs(program.cost(i) * primal[i]);
      for (int j = 0; curved != null && j < primal.length; j++) {
        double term = curved.hessian(i, j) * primal[j];
        reduced[i] += term;
        terms[i] += Math.abs(term);
        size += Math.abs(term * primal[i]);
      }
      double lower = program.lower(i);
      double upper = program.upper(i);
      note(
          excess(primal[i], Math.abs(primal[i]), lower, upper),
          "variable %d is outside its bounds",
          i);
      note(
          addGap(reduced[i], terms[i], primal[i], lower, upper),
          "variable %d's reduced cost has the wrong sign",
          i);
    }
  }

  /**
   * Returns the size against which to judge a sum. Terms that dwarf the program's own numbers come
   * from a point far out, and count only for their rounding: else such a point would excuse itself.
   */
  private static double judgedSize(double terms, double given) {
    return Math.min(terms, 10 * (1 + given) + 1e-6 * terms);
  }

  private double excess(double value, double terms, double lower, double upper) {
    if (value >= lower && value <= upper) {
      return 0;
    }
    double bound = value < lower ? lower : upper;
    return Math.abs(value - bound) / judgedSize(terms + LEAST_SIZE, Math.abs(bound));
  }

  /**
   * Adds a multiplier times the distance to the bound that its sign points to. If there is no such
   * bound, returns the multiplier's relative size.
   */
  private double addGap(double dual, double terms, double value, double lower, double upper) {
    if (dual == 0) {
      return 0;
    }
    double bound = sense * dual > 0 ? lower : upper;
    double share = Math.abs(dual) / (terms + LEAST_SIZE);
    if (Double.isInfinite(bound)) {
      return share;
    }
    dualSize += Math.abs(dual * Math.min(Math.abs(value), Math.abs(bound)));
    // Rounding in a multiplier must not be magnified by a bound that is very far away.
    if (share > 1e-5 * TOLERANCE) {
      gap += Math.abs(dual * (value - bound));
    }
    return 0;
  }
}
