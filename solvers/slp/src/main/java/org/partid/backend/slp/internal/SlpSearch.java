package org.partid.backend.slp.internal;

import java.util.Arrays;
import org.partid.backend.slp.internal.Linearization.StepProgram;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * One local search. Where the linearized constraints can be met inside the trust region, a step
 * lowers the objective and is judged by an exact penalty function; a second-order correction keeps
 * such steps long on a curved border. Where they cannot, a step lowers the violation alone.
 */
final class SlpSearch {
  private static final double ACCEPTABLE = 0.02;
  private static final int CORRECTIONS = 2;
  private static final int LP_FAILURES = 8;

  private final NonlinearProgram program;
  private final NlpSettings settings;
  private final Solvers solvers;
  private final TrustRegion region;
  private Linearization here;
  private double penalty;
  private double objectiveAtReshape = Double.POSITIVE_INFINITY;
  private int failures;
  private String failure = "";

  SlpSearch(NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
    this.program = program;
    this.settings = settings;
    this.solvers = solvers;
    region = new TrustRegion(settings.steps(program.domain(), start), program.domain());
    here = new Linearization(program, start);
  }

  NlpSolution run() {
    if (!here.isFinite()) {
      return stop(Status.FAILED, "a function or its gradient is not finite at the start");
    }
    for (int iteration = 0; iteration < settings.iterations(); iteration++) {
      double allowance = here.violation <= settings.feasibilityTolerance() / 2 ? here.violation : 0;
      StepProgram descent = here.descent(region, here.values, allowance, leeway());
      Solution step = solvers.solve(descent.program());
      if (step.status() == Status.OPTIMAL) {
        if (!descend(step, descent.constraintRows(), allowance)) {
          return stop(Status.OPTIMAL, "converged");
        }
      } else if (here.violation == allowance) {
        noteFailure(step);
      } else if (!restore()) {
        return stop(Status.INFEASIBLE, "the violation is at a local minimum above zero");
      }
      if (failures >= LP_FAILURES) {
        return stop(Status.FAILED, "its linear programs failed (" + failure + ")");
      }
      if (region.ranAway() && here.violation <= settings.feasibilityTolerance()) {
        return stop(Status.UNBOUNDED, "the objective improves without limit");
      }
    }
    return stop(Status.LIMIT, "no convergence in " + settings.iterations() + " iterations");
  }

  /** Tries a step on the objective. Returns false if no step is worth trying. */
  private boolean descend(Solution solution, int constraintRows, double allowance) {
    double[] step = solution.primal();
    double gain = -solution.objective();
    if (here.violation <= settings.feasibilityTolerance()
        && gain <= settings.objectiveTolerance()) {
      return region.limits(step) && widen(gain);
    }
    double mended = here.violation - allowance;
    updatePenalty(solution.duals(), constraintRows, gain, mended);
    double predicted = gain + penalty * mended;
    double[] trial = region.move(here.point, step);
    double[] values = program.valuesAt(trial);
    double quality = (merit(here.values) - merit(values)) / predicted;
    for (int k = 0;
        k < CORRECTIONS && quality < 0.7 && program.violation(values) > allowance;
        k++) {
      Solution corrected = correct(trial, values, allowance);
      if (corrected.status() != Status.OPTIMAL) {
        break;
      }
      double[] other = region.move(here.point, corrected.primal());
      double[] otherValues = program.valuesAt(other);
      double otherQuality = (merit(here.values) - merit(otherValues)) / predicted;
      if (!(otherQuality > quality)) {
        break;
      }
      trial = other;
      values = otherValues;
      quality = otherQuality;
    }
    judge(step, trial, quality);
    return true;
  }

  /** Solves the step again, with each constraint shifted by the model's error at the trial. */
  private Solution correct(double[] trial, double[] values, double allowance) {
    double[] base = here.predict(trial);
    for (int j = 0; j < base.length; j++) {
      base[j] = here.values[j] + values[j] - base[j];
      if (!Double.isFinite(base[j])) {
        return Solution.without(Status.FAILED, "a function is not finite");
      }
    }
    return solvers.solve(here.descent(region, base, allowance, leeway()).program());
  }

  /** A small gain may be the trust region's doing. Returns whether the region was opened up. */
  private boolean widen(double gain) {
    if (!region.tested() && gain > 0) {
      region.scale(10);
      return true;
    }
    if (objectiveAtReshape - here.values[0] > 10 * settings.objectiveTolerance()) {
      objectiveAtReshape = here.values[0];
      region.reshape();
      return true;
    }
    return false;
  }

  /** Keeps the penalty above the multipliers' sum, and lets it fall slowly when they do. */
  private void updatePenalty(double[] duals, int constraintRows, double gain, double mended) {
    double needed = 1e-6 * settings.objectiveTolerance() / settings.feasibilityTolerance();
    for (int row = 0; row < constraintRows; row++) {
      needed += 1.5 * Math.abs(duals[row]);
    }
    if (mended > 0) {
      needed = Math.max(needed, -1.5 * gain / mended);
    }
    penalty = Math.max(needed, (penalty + needed) / 2);
  }

  private double merit(double[] values) {
    return values[0] + penalty * program.violation(values);
  }

  /** Tries a step on the violation. Returns false if the violation cannot be lowered. */
  private boolean restore() {
    Solution solution = solvers.solve(here.restoration(region));
    if (solution.status() != Status.OPTIMAL) {
      noteFailure(solution);
      return true;
    }
    double[] step = Arrays.copyOf(solution.primal(), here.point.length);
    double predicted = -solution.objective();
    if (predicted <= 1e-6 * here.violation) {
      boolean tooSmall = predicted > 0 && region.limits(step) && !region.tested();
      region.scale(tooSmall ? 10 : 1);
      return tooSmall;
    }
    double[] trial = region.move(here.point, step);
    judge(step, trial, (here.violation - program.violation(program.valuesAt(trial))) / predicted);
    return true;
  }

  private void judge(double[] step, double[] trial, double quality) {
    failures = 0;
    if (quality > ACCEPTABLE) {
      var there = new Linearization(program, trial);
      if (there.isFinite()) {
        here = there;
        region.accept(step, quality);
        return;
      }
    }
    region.reject(step);
  }

  /** Another size of region makes another linear program, which the back end may manage. */
  private void noteFailure(Solution solution) {
    failures++;
    failure = solution.message();
    region.scale(0.7);
  }

  /**
   * Where two borders touch, their rows are opposite to many digits, and a step's program fails
   * whatever the region's size. A sliver of room between them mends that.
   */
  private double leeway() {
    return failures == 0 ? 0 : 1e-8;
  }

  private NlpSolution stop(Status status, String message) {
    return new NlpSolution(status, message, here.point, here.values[0]);
  }
}
