package org.partid.backend.dense.internal;

import java.util.Arrays;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/**
 * The bounded dual simplex method for a general, scaled linear program. An optimal basis stays dual
 * feasible when the rows' bounds move, so it starts the next variant.
 */
final class DualSimplex implements LpBackend.Session {
  private static final double FEASIBILITY = 1e-11;
  private static final double DUAL_FEASIBILITY = 1e-11;

  private final int variables;
  private final double costFactor;
  private final boolean strict;
  private final Tableau tableau;
  private final double[] lower;
  private final double[] upper;
  private final double[] held;
  private final boolean[] withinRounding;
  private Limits limits = Limits.none();
  private int steps;
  private boolean warm;
  private double leastPivot;

  /** If strict, it has tighter tolerances, the duals' by raised costs, and refines its point. */
  DualSimplex(LinearProgram program, boolean strict) {
    variables = program.variables();
    costFactor = (program.maximizes() ? -1 : 1) * (strict ? 0x1p12 : 1);
    this.strict = strict;
    int bounded = variables + program.rows();
    double[][] columns = new double[variables][bounded + 1];
    for (int i = 0; i < variables; i++) {
      columns[i][i] = 1;
      columns[i][bounded] = costFactor * program.cost(i);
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
  public Solution solve(LinearProgram program, Limits given) {
    limits = given;
    steps = 0;
    Status status = Status.FAILED;
    // A singular basis comes from a pivot that was only rounding, so each attempt is choosier.
    for (int attempt = 0; attempt < 3 && status == Status.FAILED; attempt++) {
      leastPivot = Tableau.LEAST_PIVOT * Math.pow(300, attempt);
      status = attempt(program);
      warm = status == Status.OPTIMAL;
    }
    return warm
        ? solution(program)
        : Solution.without(
            status,
            status == Status.FAILED
                ? "the simplex stalled, or met a singular basis"
                : "no optimum");
  }

  private Status attempt(LinearProgram program) {
    loadBounds(program);
    if (!(warm && chooseSides())) {
      tableau.reset();
      if (!chooseSides()) {
        Status phaseOne = findDualFeasibleBasis(program);
        if (phaseOne != Status.OPTIMAL) {
          return phaseOne;
        }
      }
    }
    return iterate();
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
  private Status findDualFeasibleBasis(LinearProgram program) {
    for (int r = 0; r < lower.length; r++) {
      double open = r < variables ? 1 : Double.POSITIVE_INFINITY;
      lower[r] = Double.isInfinite(lower[r]) ? -open : 0;
      upper[r] = Double.isInfinite(upper[r]) ? open : 0;
    }
    Status status = chooseSides() ? iterate() : Status.FAILED;
    loadBounds(program);
    return switch (status) {
      case OPTIMAL -> chooseSides() ? Status.OPTIMAL : Status.UNBOUNDED;
      case LIMIT -> Status.LIMIT;
      default -> Status.FAILED;
    };
  }

  private Status iterate() {
    int patience = 100 + 10 * (variables + lower.length);
    place();
    boolean exact = true;
    for (int iteration = 0; iteration < 20 * patience; iteration++) {
      if (steps > limits.iterations() || (iteration % 16 == 15 && limits.expired())) {
        return Status.LIMIT;
      }
      boolean bland = iteration > patience;
      int r = violatedActivity(bland);
      boolean low = r >= 0 && tableau.values[r] < lower[r];
      int slot = r < 0 ? -1 : tableau.leavingSlot(r, low ? 1 : -1, leastPivot, bland);
      if (slot >= 0 && tableau.pivots() < 100 + variables) {
        tableau.forgiveDual(slot);
        hold(slot, r, low);
        exact = false;
      } else if (slot >= 0 || !exact) {
        // A verdict is given only on freshly computed numbers.
        if (tableau.pivots() > 0 && !tableau.refactor()) {
          return Status.FAILED;
        }
        place();
        exact = true;
      } else if (r >= 0) {
        if (excess(r) > (strict ? 1 : 100) * tolerance(r)) {
          return Status.INFEASIBLE;
        }
        withinRounding[r] = true;
      } else if (bland || !primalStep()) {
        return Status.OPTIMAL;
      } else {
        exact = false;
      }
    }
    return Status.FAILED;
  }

  private void hold(int slot, int r, boolean atLower) {
    steps++;
    int side = atLower ? Tableau.AT_LOWER : Tableau.AT_UPPER;
    held[slot] = atLower ? lower[r] : upper[r];
    tableau.exchange(slot, r, lower[r] == upper[r] ? Tableau.FIXED : side, held[slot]);
    Arrays.fill(withinRounding, false);
  }

  /**
   * Harris's test and small pivots can leave a reduced cost with the wrong sign. This releases the
   * worst such slot, as the primal method would. Returns false if there is none, or no step.
   */
  private boolean primalStep() {
    int slot = tableau.wrongSignedSlot(DUAL_FEASIBILITY);
    if (slot < 0) {
      return false;
    }
    double[] column = tableau.columns[slot];
    double direction = -Math.signum(tableau.reducedCost(slot));
    double limit = Double.POSITIVE_INFINITY;
    for (int r = 0; r < lower.length; r++) {
      if (column[r] != 0) {
        limit =
            Math.min(limit, (room(r, direction * column[r]) + FEASIBILITY) / Math.abs(column[r]));
      }
    }
    int blocking = -1;
    for (int r = 0; r < lower.length && Double.isFinite(limit); r++) {
      double pivot = Math.abs(column[r]);
      if (pivot > (blocking < 0 ? 0 : Math.abs(column[blocking]))
          && room(r, direction * column[r]) <= limit * pivot) {
        blocking = r;
      }
    }
    if (blocking >= 0) {
      hold(slot, blocking, direction * column[blocking] < 0);
    }
    return blocking >= 0;
  }

  private double room(int r, double direction) {
    return Math.max(0, direction > 0 ? upper[r] - tableau.values[r] : tableau.values[r] - lower[r]);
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

  /** Removes from the held rows the rounding that large values left in small ones. */
  private double[] refined(LinearProgram program) {
    double[] point = Arrays.copyOf(tableau.values, variables);
    for (int slot = 0; slot < variables; slot++) {
      int row = tableau.member[slot] - variables;
      if (row >= 0) {
        double miss = held[slot] - program.activity(row, tableau.values);
        Tableau.addMultiple(point, miss, tableau.columns[slot]);
      }
    }
    return point;
  }

  private Solution solution(LinearProgram program) {
    double[] primal = strict ? refined(program) : Arrays.copyOf(tableau.values, variables);
    double[] duals = new double[program.rows()];
    double objective = 0;
    for (int slot = 0; slot < variables; slot++) {
      objective += program.cost(slot) * primal[slot];
      if (tableau.member[slot] >= variables) {
        duals[tableau.member[slot] - variables] = tableau.reducedCost(slot) / costFactor;
      }
    }
    return Solution.optimal(objective, primal, duals);
  }
}
