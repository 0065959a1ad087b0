package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.moments.RowFunction;
import org.partid.moments.Target;
import org.partid.moments.internal.LinearSpace;
import org.partid.moments.internal.Words;
import org.partid.solver.BoundsProblem;
import org.partid.solver.EstimatedValue;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/**
 * A model's conditions in its sample, as a bounds problem, and the way back to the user's words.
 */
final class SampleSet {
  final Model model;
  final Polytope space;
  final StackedRows rows;
  final List<String> warnings;

  private final List<Restriction> linear = new ArrayList<>();
  private final Curves curves;

  SampleSet(Model model, int divisions, Optional<Instruments> instruments) {
    this.model = model;
    // Checking the model is no part of the work that the user's choices and limits are meant for.
    Solvers unlimited = Solvers.withDefaults();
    space = LinearSpace.of(model, unlimited);
    var restrictions = new Restrictions(divisions, instruments);
    curves = new Curves(model, restrictions, space, interior(unlimited));
    double[] origin = new double[space.dimension()];
    List<Family> families = new ArrayList<>();
    for (int j = 0; j < model.moments().size(); j++) {
      if (model.moments().get(j).isLinear()) {
        Restriction restriction = restrictions.of(model.moments().get(j));
        Family family = restriction.at(origin);
        if (!family.isFinite()) {
          throw model.whyUndefined(j, origin);
        }
        linear.add(restriction);
        families.add(family);
      }
    }
    rows = new StackedRows(families);
    warnings = restrictions.warnings;
  }

  private double[] interior(Solvers solvers) {
    double[] middle = new double[space.dimension()];
    for (int i = 0; i < middle.length; i++) {
      double lower = space.lower(i);
      double upper = space.upper(i);
      middle[i] =
          Double.isFinite(upper - lower)
              ? (lower + upper) / 2
              : Double.isFinite(lower)
                  ? lower + 1 + Math.abs(lower)
                  : Double.isFinite(upper) ? upper - 1 - Math.abs(upper) : 1;
    }
    return space.nearest(middle, solvers).orElse(middle);
  }

  boolean isLinear() {
    return curves.count(false) + curves.count(true) == 0;
  }

  BoundsProblem problem() {
    BoundsProblem problem = BoundsProblem.of(space, rows);
    return isLinear()
        ? problem
        : problem.withCurves(curves, curves.count(false), curves.count(true));
  }

  /** Returns a target to minimize. */
  static Objective objective(Model model, Target target) {
    ParameterFunction function = target.function();
    String what = "target `" + target.name() + "`";
    int dimension = model.parameters().size();
    if (function.isLinear()) {
      double[] slope = LinearSpace.slope(function, dimension, target.place(), what);
      return Objective.linear(function.value(new double[dimension]), slope);
    }
    Curves.requireContinuous(function.isContinuous(), "the " + what, target.place());
    return Objective.nonlinear(
        (point, values, gradients) -> {
          values[0] = function.value(point);
          if (gradients != null) {
            System.arraycopy(function.gradient(point), 0, gradients[0], 0, dimension);
          }
        });
  }

  /**
   * Returns the influences on a target's optimum, through the rows, their shares and the target.
   */
  EstimatedValue.Influence influence(Target target, List<Extremum.Active> active, double epsilon) {
    return (point, duals) -> {
      double[] sum = target.function().influences(point);
      RowFunction evaluated = null;
      double[] excess = {};
      for (int k = 0; k < duals.length; k++) {
        Extremum.Active row = active.get(k);
        if (row.kind() == Extremum.Kind.ROW && duals[k] != 0) {
          Restriction restriction = linear.get(rows.familyOf(row.index()));
          if (restriction.moment().excess() != evaluated) {
            evaluated = restriction.moment().excess();
            excess = evaluated.values(point);
          }
          restriction.addInfluence(
              rows.within(row.index()),
              excess,
              -duals[k],
              -duals[k] * row.penalty() / epsilon,
              sum);
        }
      }
      return model.design().independent(sum);
    };
  }

  Statement statement(Extremum.Active active, double[] point) {
    int index = active.index();
    return switch (active.kind()) {
      case BOX -> side(model.parameters().get(index), point[index]);
      case DOMAIN ->
          Statement.of(
              model.constraints().stream().filter(c -> c.excess().isLinear()).toList().get(index));
      case CURVE -> curves.statement(index);
      case ROW -> {
        Restriction restriction = linear.get(rows.familyOf(index));
        yield Statement.of(restriction.moment(), restriction.describe(rows.within(index)));
      }
    };
  }

  private static Statement side(Parameter parameter, double value) {
    boolean fixed = parameter.lower() == parameter.upper();
    boolean below = value - parameter.lower() <= parameter.upper() - value;
    String text =
        parameter.name()
            + (fixed ? " = " : below ? " >= " : " <= ")
            + Words.number(below ? parameter.lower() : parameter.upper());
    return new Statement(text, parameter.place(), fixed);
  }
}
