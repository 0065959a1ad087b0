package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.partid.method.Estimate;
import org.partid.solver.EstimatedValue;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * One end's penalized program, solved at a given epsilon or at section 7's choice.
 *
 * @param found the outcome at that epsilon
 * @param value its bound, which may be infinite; NaN if it has none
 * @param warnings each to follow the end's name
 */
record PenalizedEnd(
    boolean maximizes,
    Extremum found,
    double value,
    double epsilon,
    double standardError,
    List<Estimate.Step> path,
    List<String> warnings) {
  /** Gives the influences on an optimum, from its constraints with no slack. */
  interface Influences {
    EstimatedValue.Influence of(List<Extremum.Active> active, double epsilon);
  }

  /** Solves; with no epsilon, it chooses one. */
  static PenalizedEnd of(
      PenalizedProgram program,
      Objective objective,
      OptionalDouble given,
      Influences influences,
      Solvers solvers) {
    List<Estimate.Step> steps = List.of();
    List<String> warnings = new ArrayList<>();
    double epsilon;
    Extremum found;
    if (given.isPresent()) {
      epsilon = given.getAsDouble();
      found = solvers.solve(program, objective, epsilon).get(0);
    } else {
      var path = new EpsilonPath(program, objective, influences, solvers);
      steps = path.steps;
      epsilon = steps.get(path.chosen).epsilon();
      found = path.outcomes.get(path.chosen);
      warnings.addAll(path.warnings());
    }
    double error = Double.NaN;
    if (found.status() == Status.OPTIMAL) {
      EstimatedValue value =
          EstimatedValue.of(found, influences.of(found.active(), epsilon), Solvers.withDefaults());
      error = value.standardError();
      warnings.addAll(value.warnings());
    }
    return new PenalizedEnd(
        objective.maximizes(), found, value(found, objective), epsilon, error, steps, warnings);
  }

  /** Returns whether an outcome is a bound, finite or not. */
  static boolean hasValue(Extremum found) {
    return found.status() == Status.OPTIMAL || found.status() == Status.UNBOUNDED;
  }

  /** Returns an outcome's bound; NaN if it has none. */
  static double value(Extremum found, Objective objective) {
    return switch (found.status()) {
      case OPTIMAL -> found.value() + 0.0;
      case UNBOUNDED -> objective.maximizes() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  /** Returns the estimate, moved outwards by so many standard errors. */
  double widened(double errors) {
    return standardError > 0 ? value + (maximizes ? 1 : -1) * errors * standardError : value;
  }

  /** Returns the estimate, with the two-sided interval (41) for the bound itself. */
  Estimate estimate(double level) {
    double errors = Coverage.twoSided(level);
    return new Estimate(
        value,
        standardError,
        Math.min(widened(errors), widened(-errors)),
        Math.max(widened(errors), widened(-errors)),
        epsilon,
        path);
  }
}
