package org.partid.moments.internal.search;

import java.util.List;
import org.partid.solver.CostlyProblem;
import org.partid.solver.CostlySettings;
import org.partid.solver.CostlySolution;
import org.partid.solver.SolverException;
import org.partid.solver.Status;

/**
 * Pushes one end out, where several parameters are free. E-A-M goes first if the statistic is
 * continuous. Then slices beyond the end are searched, close together while the statistic is near
 * the levels seen, and ever further apart out to the side of the space.
 */
final class EndHunt {
  private static final int ROUNDS = 40;

  /** The precision of an end, as a share of the width. */
  private final double precision;

  private final Judge judge;
  private final double[] direction;
  private final double[] opposite;
  private final double limit;

  EndHunt(Judge judge, double[] direction) {
    this.judge = judge;
    this.direction = direction;
    precision = judge.test.isCostly() ? 1e-4 : 1e-5;
    opposite = Points.times(-1, direction);
    limit = judge.solvers.solve(judge.space.maximizing(direction).build()).objective();
  }

  /**
   * Runs the costly-constraint search from the accepted values.
   *
   * @throws SolverException if it reaches a limit, or fails
   */
  void improve(CostlySettings settings) {
    if (judge.reach(direction) >= limit) {
      return;
    }
    double[] best = judge.furthest(direction);
    List<double[]> starts =
        List.of(best, judge.accepted.get(0), judge.accepted.get(judge.accepted.size() / 2));
    CostlyProblem problem =
        Descent.furthest(
            judge, new Shape(judge.accepted, judge.space), direction, judge.space, best);
    CostlySolution found =
        judge.solvers.solve(problem, settings.withStarts(starts).withSeed(judge.random.nextLong()));
    judge.calibrate(found.point());
    judge.judge(found.point());
    if (found.status() == Status.LIMIT) {
      throw new SolverException(Status.LIMIT, found.message());
    }
  }

  /**
   * Searches the slices until none beyond the end holds an accepted value; or, where levels are
   * costly, until the gain is below some share of the width.
   *
   * @throws SolverException if it reaches a limit, or does not settle
   */
  void finish(double tolerance) {
    for (int round = 0; round < ROUNDS; round++) {
      double end = judge.reach(direction);
      double width =
          Math.max(end + judge.reach(opposite), 1e-9 * Math.max(limit - end, Math.abs(end)));
      double worthwhile = judge.test.isCostly() ? tolerance * width : 0;
      if (end >= limit || (sweep(end, width) <= worthwhile && !judge.overturnsGuesses(direction))) {
        return;
      }
    }
    throw new SolverException("the end kept moving");
  }

  /** Returns how far the end moved. */
  private double sweep(double end, double width) {
    var slices = new Slices(judge, new Shape(judge.accepted, judge.space), List.of(direction));
    double inside = end;
    double outside = Double.NaN;
    double step = 2 * precision * width;
    double widest = (judge.test.isCostly() ? 0.03 : 0.004) * width;
    for (double at = end; at < limit; ) {
      boolean first = at == end;
      at = Math.min(limit, at + step * judge.random.nextDouble(0.75, 1.25));
      boolean holds = first ? slices.holdsOnACloseLook(at) : slices.holds(at);
      inside = holds ? at : inside;
      outside = holds ? Double.NaN : Double.isNaN(outside) ? at : outside;
      boolean near = judge.lowest != null && judge.lowest.statistic <= 1.1 * judge.highestLevel;
      step =
          !holds && near ? Math.min(1.5 * step, Math.max(widest, 0.1 * (at - inside))) : 2.5 * step;
    }
    while (outside - inside > precision * (width + inside - end)) {
      double middle = (inside + outside) / 2;
      if (middle <= inside || middle >= outside) {
        break;
      }
      if (slices.holds(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside - end;
  }
}
