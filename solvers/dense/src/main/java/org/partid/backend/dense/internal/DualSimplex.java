package org.partid.backend.dense.internal;

import java.util.Arrays;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSolution;
import org.partid.solver.Status;

/**
 * The bounded dual simplex method for a general, scaled linear program. An optimal basis stays dual
 * feasible when the rows' bounds move, so it starts the next variant.
 */
final class DualSimplex implements LpBackend.Session {
  private static final double FEASIBILITY = 1e-11;
  private static final double DUAL_FEASIBILITY = 1e-11;

  private final int variables;
  private final double sense;
  private final Tableau tableau;
  private final double[] lower;
  private final double[] upper;
  private final double[] held;
  private final boolean[] withinRounding;
  private boolean warm;

  DualSimplex(LinearProgram program) {
    variables = program.variables();
    sense = program.maximizes() ? -1 : 1;
    int bounded = variables + program.rows();
    double[][] columns = new double[variables][bounded + 1];
    for (int i = 0; i < variables; i++) {
      columns[i][i] = 1;
      columns[i][bounded] = sense * program.cost(i);
    }
    for (int row = 0; row < program.rows(); row++) {
      for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
        columns[program.variableOf(e)][variables + row] = program.coefficient(e);
      }
    }
    tableau = new Tableau(columns, bounded + 1);
    lower = new double[bounded];
    upper = new double[bounded];
    held = new double[variables];
    withinRounding = new boolean[bounded];
  }

  @Override
  public LpSolution solve(LinearProgram program) {
    loadBounds(program);
    if (!(warm && chooseSides())) {
      tableau.reset();
      if (!chooseSides() && !findDualFeasibleBasis(program)) {
        warm = false;
        return LpSolution.without(Status.UNBOUNDED, "no basis is dual feasible");
      }
    }
    Status status = iterate();
    warm = status == Status.OPTIMAL;
    return warm ? solution(program) : LpSolution.without(status, "the simplex found no optimum");
  }

  private void loadBounds(LinearProgram program) {
    for (int r = 0; r < lower.length; r++) {
      lower[r] = r < variables ? program.lower(r) : program.rowLower(r - variables);
      upper[r] = r < variables ? program.upper(r) : program.rowUpper(r - variables);
    }
  }

  /** Holds each member at the bound that its reduced cost asks for; false if one is infinite. */
  private boolean chooseSides() {
    for (int slot = 0; slot < variables; slot++) {
      int r = tableau.member[slot];
      double cost = tableau.reducedCost(slot);
      int side = cost > 0 ? Tableau.AT_LOWER : Tableau.AT_UPPER;
      if (lower[r] == upper[r]) {
        side = Tableau.FIXED;
      } else if (cost == 0 || Double.isInfinite(cost > 0 ? lower[r] : upper[r])) {
        if (Math.abs(cost) > DUAL_FEASIBILITY) {
          return false;
        }
        side = lower[r] >= 0 ? Tableau.AT_LOWER : upper[r] <= 0 ? Tableau.AT_UPPER : Tableau.FREE;
      }
      tableau.side[slot] = side;
    }
    return true;
  }

  /**
   * Minimizes the objective over the feasible directions within a unit box. If none improves it,
   * that program's optimal basis is dual feasible for this one.
   */
  private boolean findDualFeasibleBasis(LinearProgram program) {
    for (int r = 0; r < lower.length; r++) {
      double open = r < variables ? 1 : Double.POSITIVE_INFINITY;
      lower[r] = Double.isInfinite(lower[r]) ? -open : 0;
      upper[r] = Double.isInfinite(upper[r]) ? open : 0;
    }
    boolean solved = chooseSides() && iterate() == Status.OPTIMAL;
    loadBounds(program);
    return solved && chooseSides();
  }

  private Status iterate() {
    int patience = 100 + 10 * (variables + lower.length);
    place();
    boolean exact = true;
    for (int iteration = 0; iteration < 20 * patience; iteration++) {
      boolean bland = iteration > patience;
      int r = violatedActivity(bland);
      boolean low = r >= 0 && tableau.values[r] < lower[r];
      int slot = r < 0 ? -1 : tableau.leavingSlot(r, low ? 1 : -1, bland);
      if (slot >= 0 && tableau.pivots() < 100 + variables) {
        int side = low ? Tableau.AT_LOWER : Tableau.AT_UPPER;
        tableau.exchange(
            slot, r, lower[r] == upper[r] ? Tableau.FIXED : side, low ? lower[r] : upper[r]);
        held[slot] = tableau.values[r];
        Arrays.fill(withinRounding, false);
        exact = false;
      } else if (slot >= 0 || !exact) {
        // A verdict is given only on freshly computed numbers.
        if (tableau.pivots() > 0 && !tableau.refactor()) {
          return Status.FAILED;
        }
        place();
        exact = true;
      } else if (r < 0) {
        return Status.OPTIMAL;
      } else if (excess(r) <= 100 * tolerance(r)) {
        withinRounding[r] = true;
      } else {
        return Status.INFEASIBLE;
      }
    }
    return Status.LIMIT;
  }

  private void place() {
    for (int slot = 0; slot < variables; slot++) {
      int r = tableau.member[slot];
      held[slot] =
          switch (tableau.side[slot]) {
            case Tableau.FREE -> 0;
            case Tableau.AT_UPPER -> upper[r];
            default -> lower[r];
          };
    }
    tableau.place(held);
    Arrays.fill(withinRounding, false);
  }

  /** Returns the most violated activity, or the first for Bland's rule, or -1 if there is none. */
  private int violatedActivity(boolean first) {
    int worst = -1;
    double largest = 0;
    for (int r = 0; r < lower.length; r++) {
      double excess = excess(r);
      if (excess > largest && !withinRounding[r] && excess > tolerance(r)) {
        if (first) {
          return r;
        }
        worst = r;
        largest = excess;
      }
    }
    return worst;
  }

  private double excess(int r) {
    double below = lower[r] - tableau.values[r];
    return below > 0 ? below : tableau.values[r] - upper[r];
  }

  /** Returns the violation that may be rounding, given the terms that make up an activity. */
  private double tolerance(int r) {
    double terms = 0;
    for (int slot = 0; slot < variables; slot++) {
      terms += Math.abs(tableau.columns[slot][r] * held[slot]);
    }
    return FEASIBILITY * 0.01 * (1 + terms) + FEASIBILITY * Math.abs(tableau.values[r]);
  }

  private LpSolution solution(LinearProgram program) {
    double[] primal = Arrays.copyOf(tableau.values, variables);
    double[] duals = new double[program.rows()];
    double objective = 0;
    for (int slot = 0; slot < variables; slot++) {
      objective += program.cost(slot) * primal[slot];
      if (tableau.member[slot] >= variables) {
        duals[tableau.member[slot] - variables] = sense * tableau.reducedCost(slot);
      }
    }
    return LpSolution.optimal(objective, primal, duals);
  }
}
