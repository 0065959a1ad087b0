package org.partid.method;

import java.util.List;
import org.partid.moments.Moment;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Solvers;

/**
 * The linear programs behind one critical level, to export or to solve on other back ends.
 *
 * @param family one program for each draw
 * @param rank which of the sorted values is the level, counting from 1
 * @param moments the moment behind each of the family's rows
 * @param byFeasibility whether the level is found by root finding on feasibility programs
 */
public record LevelPrograms(
    CalibrationFamily family, int rank, List<Moment> moments, boolean byFeasibility) {
  /** Copies the list. */
  public LevelPrograms {
    moments = List.copyOf(moments);
  }

  /**
   * Returns the deciding draw, and its value.
   *
   * @throws org.partid.solver.SolverException if a back end fails
   */
  public OrderStatistic solve(Solvers solvers) {
    return byFeasibility
        ? solvers.leastFeasibleLevel(family, rank)
        : solvers.orderStatistic(family, rank);
  }

  /** Returns the critical level: the deciding draw's value, but at least 0. */
  public double level(Solvers solvers) {
    return Math.max(0, solve(solvers).value());
  }
}
