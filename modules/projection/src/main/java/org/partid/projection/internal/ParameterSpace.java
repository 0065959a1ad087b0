package org.partid.projection.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.moments.internal.Words;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/** The box and the linear constraints of a model, as a polytope that is bounded and not empty. */
final class ParameterSpace {
  private final Model model;
  private final Polytope polytope;
  private final double[] interior;

  ParameterSpace(Model model, Solvers solvers) {
    this.model = model;
    Polytope space = box(model.parameters());
    double[] origin = new double[space.dimension()];
    for (Constraint constraint : model.constraints()) {
      double[] slope =
          linearSlope(
              constraint.excess(),
              origin.length,
              constraint.place(),
              "constraint `" + constraint.label() + "`");
      double limit = -constraint.excess().value(origin);
      space =
          space.withRow(constraint.isEquality() ? limit : Double.NEGATIVE_INFINITY, slope, limit);
      if (space.nearest(origin, solvers).isEmpty()) {
        throw new ModelException(
            constraint.place(),
            "no parameter value in the box meets `"
                + constraint.label()
                + "` and the constraints before it",
            "Correct the constraint, or widen the bounds under `parameters`.");
      }
    }
    polytope = space;
    interior = new double[origin.length];
    var random = new SplittableRandom(0);
    int count = 8;
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      Arrays.setAll(interior, i -> interior[i] + point[i] / count);
    }
  }

  private static Polytope box(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (!Double.isFinite(parameter.upper() - parameter.lower())) {
        throw new ModelException(
            parameter.place(),
            "projection needs a bounded box, but `" + parameter.name() + "` has an infinite bound",
            "Give it finite bounds, well outside the values that you expect.");
      }
    }
    return Polytope.box(
        parameters.stream().mapToDouble(Parameter::lower).toArray(),
        parameters.stream().mapToDouble(Parameter::upper).toArray());
  }

  /** Returns the gradient of a function that must be linear; {@code what} names it in an error. */
  static double[] linearSlope(
      ParameterFunction function, int dimension, String place, String what) {
    double[] origin = new double[dimension];
    double[] slope = function.gradient(origin);
    if (!function.isLinear()) {
      throw new ModelException(
          place,
          "the " + what + " is not linear in the parameters, which projection needs",
          "Make the nonlinear quantity a parameter, and write the moments in terms of it.");
    }
    if (!Double.isFinite(function.value(origin) + Arrays.stream(slope).sum())) {
      throw new ModelException(
          place,
          "the " + what + " is NaN or infinite",
          "Look for a division by zero, or the like.");
    }
    return slope;
  }

  Polytope polytope() {
    return polytope;
  }

  /** Returns a point a hair's breadth further inside the space. */
  double[] nudge(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> point[i] + 1e-10 * (interior[i] - point[i]));
    return polytope.clamp(inside);
  }

  /** Refuses a parameter value outside the space, naming what it breaks. */
  void requireInside(double[] point) {
    String remedy = "Test a value inside the parameter space, or change the space.";
    if (point.length != polytope.dimension()) {
      throw new IllegalArgumentException("one value is needed for each parameter");
    }
    for (int i = 0; i < point.length; i++) {
      Parameter parameter = model.parameters().get(i);
      if (!(parameter.lower() <= point[i] && point[i] <= parameter.upper())) {
        throw new ModelException(
            parameter.place(),
            "the value %s=%s is outside its bounds [%s, %s]"
                .formatted(
                    parameter.name(),
                    Words.number(point[i]),
                    Words.number(parameter.lower()),
                    Words.number(parameter.upper())),
            remedy);
      }
    }
    for (int row = 0; row < polytope.rows(); row++) {
      Constraint constraint = model.constraints().get(row);
      if (!polytope.meets(row, point)) {
        throw new ModelException(
            constraint.place(),
            "the value to test breaks the constraint `" + constraint.label() + "`",
            remedy);
      }
    }
  }

  /** Returns sqrt(n) (space - point), within the rho-box: the first part of (3.1). */
  Polytope localize(double[] point, double rho) {
    double root = Math.sqrt(model.observations());
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    Arrays.setAll(lower, i -> Math.max(-rho, root * (polytope.lower(i) - point[i])));
    Arrays.setAll(upper, i -> Math.min(rho, root * (polytope.upper(i) - point[i])));
    Polytope local = Polytope.box(lower, upper);
    for (int row = 0; row < polytope.rows(); row++) {
      boolean equality = model.constraints().get(row).isEquality();
      double slack = Math.max(0, polytope.rowUpper(row) - polytope.activity(row, point));
      local =
          local.withRow(
              equality ? 0 : Double.NEGATIVE_INFINITY,
              polytope.coefficients(row),
              equality ? 0 : root * slack);
    }
    return local;
  }

  /** Returns a point by parameter name. */
  Map<String, Double> name(double[] point) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      named.put(model.parameters().get(i).name(), point[i] + 0.0);
    }
    return named;
  }
}
