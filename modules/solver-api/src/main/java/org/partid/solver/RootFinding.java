package org.partid.solver;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Kaido, Molinari and Stoye's route to a critical level: count the draws whose program is feasible
 * at a level, and find the level at which that count reaches a rank. The count is a step function,
 * so the root is bisected. A draw is not solved where an earlier answer already settles it.
 *
 * <p>Each feasible point is checked as it comes. The claims of infeasibility on which the result
 * rests are confirmed at the end, by the draws' values.
 */
final class RootFinding {
  /** The last bracket, and the doubt that is allowed at a border, as shares of the levels' size. */
  private static final double BRACKET = 1e-9;

  private static final double DOUBT = 1e-6;

  private final CalibrationFamily family;
  private final Calibration calibration;
  private final double[] feasibleFrom;
  private final double[] infeasibleAt;
  private final BitSet solved = new BitSet();
  private final double size;

  RootFinding(CalibrationFamily family, Calibration calibration) {
    this.family = family;
    this.calibration = calibration;
    feasibleFrom = new double[family.draws()];
    infeasibleAt = new double[family.draws()];
    double[] origin = new double[family.localSet().dimension()];
    Arrays.setAll(feasibleFrom, draw -> family.mostAt(draw, origin));
    Arrays.fill(infeasibleAt, Double.NEGATIVE_INFINITY);
    double typical = Arrays.stream(feasibleFrom).map(Math::abs).average().orElseThrow();
    size = typical > 0 ? typical : 1;
  }

  int feasibleDraws(double level) {
    try (var programs = new Programs(level)) {
      int count = programs.count(level);
      programs.confirm(level);
      return count;
    }
  }

  OrderStatistic leastLevel(int rank) {
    double[] sorted = feasibleFrom.clone();
    Arrays.sort(sorted);
    double high = sorted[rank - 1];
    double low = high - size;
    try (var programs = new Programs(low)) {
      for (double step = size; programs.count(low) >= rank; step *= 2) {
        high = low;
        low -= step;
      }
      while (high - low > BRACKET * (size + Math.abs(high))) {
        double middle = (low + high) / 2;
        if (programs.count(middle) >= rank) {
          high = middle;
        } else {
          low = middle;
        }
      }
      programs.confirm(low);
    }
    int draw = 0;
    while (!(feasibleFrom[draw] > low && feasibleFrom[draw] <= high)) {
      draw++;
    }
    return new OrderStatistic(high, draw, solved.cardinality());
  }

  /** One solver for the feasibility programs, and one for the values that settle any doubt. */
  private final class Programs implements AutoCloseable {
    private final LinearProgram feasibility;
    private final LinearProgram minimax = family.lower(0);
    private final LpSession tests;
    private final LpSession values = calibration.open(minimax);

    Programs(double level) {
      feasibility = family.feasibility(0, level);
      tests = calibration.open(feasibility);
    }

    int count(double level) {
      int count = 0;
      for (int draw = 0; draw < feasibleFrom.length; draw++) {
        if (level < feasibleFrom[draw] && level > infeasibleAt[draw]) {
          solved.set(draw);
          (isFeasible(draw, level) ? feasibleFrom : infeasibleAt)[draw] = level;
        }
        count += level >= feasibleFrom[draw] ? 1 : 0;
      }
      calibration.requireNoFailure();
      return count;
    }

    private boolean isFeasible(int draw, double level) {
      Solution test = tests.solve(family.redraw(feasibility, draw, level), Claims.PASS_ON);
      if (test.status() == Status.INFEASIBLE || test.status() == Status.UNBOUNDED) {
        return false;
      }
      // Next to the border the set is a sliver, and far out a point proves little.
      boolean shown =
          test.status() == Status.OPTIMAL
              && family.mostAt(draw, test.primal())
                  <= level + DOUBT / 10 * (size + Math.abs(level));
      return shown || value(draw) <= level;
    }

    void confirm(double level) {
      for (int draw = 0; draw < feasibleFrom.length; draw++) {
        if (level < feasibleFrom[draw] && value(draw) < level - DOUBT * (size + Math.abs(level))) {
          calibration.countFailure("a feasible program was called infeasible");
        }
      }
      calibration.requireNoFailure();
    }

    private double value(int draw) {
      return calibration.valueOf(values.solve(family.redraw(minimax, draw, 0), Claims.REFUSE));
    }

    @Override
    public void close() {
      tests.close();
      values.close();
    }
  }
}
