package org.partid.projection.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.moments.internal.LinearSpace;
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
    model.parameters().forEach(ParameterSpace::requireBounded);
    int dimension = model.parameters().size();
    for (Constraint constraint : model.constraints()) {
      linearSlope(
          constraint.excess(),
          dimension,
          constraint.place(),
          "constraint `" + constraint.label() + "`");
    }
    polytope = LinearSpace.of(model, solvers);
    interior = new double[dimension];
    var random = new SplittableRandom(0);
    int count = 8;
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      Arrays.setAll(interior, i -> interior[i] + point[i] / count);
    }
  }

  private static void requireBounded(Parameter parameter) {
    if (!Double.isFinite(parameter.upper() - parameter.lower())) {
      throw new ModelException(
          parameter.place(),
          "projection needs a bounded box, but `" + parameter.name() + "` has an infinite bound",
          "Give it finite bounds, well outside the values that you expect.");
    }
  }

  /** Returns the gradient of a function that must be linear; {@code what} names it in an error. */
  static double[] linearSlope(
      ParameterFunction function, int dimension, String place, String what) {

    if (!function.isLinear()) {
      throw new ModelException(
          place,
          "the " + what + " is not linear in the parameters, which projection needs",
          "Make the nonlinear quantity a parameter, and write the moments in terms of it.");
    }
    return LinearSpace.slope(function, dimension, place, what);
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
    return model.name(point);
  }
}
