package org.partid.backend.cobyla.internal;

import de.xypron.jcobyla.Cobyla;
import de.xypron.jcobyla.CobylaExitStatus;
import java.util.Arrays;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Powell's COBYLA, which needs no gradients. The library stops when its steps are small, and calls
 * that normal even at an infeasible point or short of the optimum. So it is restarted until a run
 * gains nothing, and feasibility is judged here.
 */
public final class CobylaBackend implements NlpBackend {
  /** The last step of the first run, as a share of the first. */
  private static final double RESOLUTION = 1e-4;

  private static final double FINEST = 1e-12;

  @Override
  public String name() {
    return "cobyla";
  }

  @Override
  public String description() {
    return "Powell's linear approximations, without gradients (jcobyla)";
  }

  @Override
  public NlpSolution solve(
      NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    double[] point = start;
    double[] values = program.valuesAt(point);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return new NlpSolution(
          Status.FAILED, "a function is not finite at the start", point, values[0]);
    }
    double[] steps = settings.steps(program.domain(), start);
    int budget = (int) Math.min(Integer.MAX_VALUE, 4L * settings.iterations() * (start.length + 1));
    double resolution = RESOLUTION;
    for (double first = 1; budget > 0; first = Math.min(1, 1000 * resolution)) {
      var run = new ScaledProgram(program, point, values, steps);
      double[] shares = new double[point.length];
      CobylaExitStatus exit =
          Cobyla.findMinimum(
              run,
              shares.length,
              run.constraints(),
              shares,
              first,
              resolution,
              Cobyla.IPRINT_NONE,
              budget);
      budget -= run.evaluations();
      double[] before = values;
      point = program.domain().nearest(run.point(shares), solvers).orElse(point);
      values = program.valuesAt(point);
      double violation = program.violation(values);
      if (!Double.isFinite(values[0] + violation)) {
        return new NlpSolution(
            Status.FAILED, "it ended where a function is not finite", start, Double.NaN);
      }
      if (exit == CobylaExitStatus.MAX_ITERATIONS_REACHED) {
        break;
      }
      boolean feasible = violation <= settings.feasibilityTolerance();
      boolean settled = Math.abs(before[0] - values[0]) <= settings.objectiveTolerance();
      if (feasible && settled) {
        return new NlpSolution(Status.OPTIMAL, "converged", point, values[0]);
      }
      if (!feasible && resolution == FINEST && violation > 0.999 * program.violation(before)) {
        return new NlpSolution(Status.INFEASIBLE, "it found no feasible point", point, values[0]);
      }
      resolution = Math.max(FINEST, resolution / 30);
    }
    return new NlpSolution(Status.LIMIT, "no convergence within the limit", point, values[0]);
  }
}
