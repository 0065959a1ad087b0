package org.partid.solver;

import java.util.Optional;

/**
 * Recomputes a claimed optimum from the program itself: the point is feasible, the objective is
 * that of the point, and the duals bound the objective with no gap. Each tolerance is relative to
 * the terms of the sum that it judges. The program is a scaled one, in which 1 is a typical size.
 */
final class AnswerCheck {
  private static final double TOLERANCE = 1e-7;

  /** A sum counts as having terms at least this large, since zeros are computed with rounding. */
  private static final double LEAST_SIZE = 1e-3;

  private final LinearProgram program;
  private final double[] primal;
  private final double[] duals;
  private final double sense;
  private double gap;
  private double size = LEAST_SIZE;

  private AnswerCheck(LinearProgram program, LpSolution solution) {
    this.program = program;
    primal = solution.primal();
    duals = solution.duals();
    sense = program.maximizes() ? -1 : 1;
  }

  /** Returns what is wrong with a solution whose status is optimal, if anything is. */
  static Optional<String> defect(LinearProgram program, LpSolution solution) {
    var check = new AnswerCheck(program, solution);
    return check
        .shape()
        .or(check::rows)
        .or(check::variables)
        .or(() -> check.objective(solution.objective()));
  }

  private Optional<String> shape() {
    if (primal.length != program.variables() || duals.length != program.rows()) {
      return Optional.of("the solution has the wrong number of values");
    }
    double sum = 0;
    for (double value : primal) {
      sum += value;
    }
    for (double value : duals) {
      sum += value;
    }
    return Double.isFinite(sum) ? Optional.empty() : Optional.of("a value is not finite");
  }

  private Optional<String> rows() {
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
      if (outside(activity, terms, lower, upper)) {
        return Optional.of("row " + row + " is violated");
      }
      if (!addGap(duals[row], 0, activity, lower, upper)) {
        return Optional.of("the dual of row " + row + " has the wrong sign");
      }
      size += Math.abs(duals[row]) * terms;
    }
    return Optional.empty();
  }

  private Optional<String> variables() {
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
      double cost = program.cost(i);
      if (outside(primal[i], Math.abs(primal[i]), program.lower(i), program.upper(i))) {
        return Optional.of("variable " + i + " is outside its bounds");
      }
      if (!addGap(reduced[i] + cost, terms[i], primal[i], program.lower(i), program.upper(i))) {
        return Optional.of("the reduced cost of variable " + i + " has the wrong sign");
      }
      size += Math.abs(cost * primal[i]);
    }
    return Optional.empty();
  }

  private static boolean outside(double value, double terms, double lower, double upper) {
    return Math.max(lower - value, value - upper) > TOLERANCE * (terms + LEAST_SIZE);
  }

  /**
   * Adds a multiplier times the distance to the bound that its sign points to. Returns false if
   * there is no such bound, and the multiplier is more than rounding.
   */
  private boolean addGap(double dual, double terms, double value, double lower, double upper) {
    double bound = sense * dual > 0 ? lower : upper;
    double allowed = TOLERANCE * (terms + LEAST_SIZE);
    if (Double.isInfinite(bound)) {
      return Math.abs(dual) <= allowed;
    }
    // Rounding in a multiplier must not be magnified by a bound that is very far away.
    if (Math.abs(dual) > 1e-5 * allowed) {
      gap += Math.abs(dual * (value - bound));
    }
    return true;
  }

  private Optional<String> objective(double claimed) {
    double actual = 0;
    for (int i = 0; i < primal.length; i++) {
      actual += program.cost(i) * primal[i];
    }
    if (!(Math.abs(actual - claimed) <= TOLERANCE * size)) {
      return Optional.of("the objective is not that of the point");
    }
    return gap <= TOLERANCE * size ? Optional.empty() : Optional.of("the duality gap is not zero");
  }
}
