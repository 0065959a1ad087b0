package org.partid.moments.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.moments.Target;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/**
 * The box and the linear constraints of a model, as the bounded polytope that a test's search
 * needs.
 */
public final class ParameterSpace {
  private final Model model;
  private final String method;
  private final Polytope polytope;
  private final double[] interior;

  /** Takes the method's name, for errors. */
  public ParameterSpace(Model model, String method, Solvers solvers) {
    this.model = model;
    this.method = method;
    model.parameters().forEach(this::requireBounded);
    for (Constraint constraint : model.constraints()) {
      linearSlope(
          constraint.excess(), constraint.place(), "constraint `" + constraint.label() + "`");
    }
    polytope = LinearSpace.of(model, solvers);
    interior = new double[polytope.dimension()];
    var random = new SplittableRandom(0);
    int count = 8;
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      Arrays.setAll(interior, i -> interior[i] + point[i] / count);
    }
  }

  private void requireBounded(Parameter parameter) {
    if (!Double.isFinite(parameter.upper() - parameter.lower())) {
      throw new ModelException(
          parameter.place(),
          "`"
              + method
              + "` needs a bounded box, but `"
              + parameter.name()
              + "` has an infinite bound",
          "Give it finite bounds, well outside the values that you expect.");
    }
  }

  private double[] linearSlope(ParameterFunction function, String place, String what) {
    if (!function.isLinear()) {
      throw new ModelException(
          place,
          "the " + what + " is not linear in the parameters, which `" + method + "` needs",
          "Make the nonlinear quantity a parameter, and write the moments in terms of it.");
    }
    return LinearSpace.slope(function, model.parameters().size(), place, what);
  }

  /** Returns a target's gradient. It must be linear, known, and not constant. */
  public double[] gradient(Target target) {
    String what = "target `" + target.name() + "`";
    if (target.function().isEstimated()) {
      throw new ModelException(
          target.place(),
          "the " + what + " holds E[...], whose sampling error `" + method + "` would not count",
          "Give the mean a parameter and a moment of its own, as in `E[x] = m`; use mean(), which"
              + " is treated as known; or use the method `penalized`.");
    }
    double[] gradient = linearSlope(target.function(), target.place(), what);
    if (Arrays.stream(gradient).allMatch(slope -> slope == 0)) {
      throw new ModelException(
          target.place(),
          "the " + what + " does not depend on the parameters",
          "Write it in terms of them.");
    }
    return gradient;
  }

  public Polytope polytope() {
    return polytope;
  }

  /** Returns a point well inside the space. */
  public double[] interior() {
    return polytope.clamp(interior);
  }

  /** Returns a point a hair's breadth further inside the space. */
  public double[] nudge(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> point[i] + 1e-10 * (interior[i] - point[i]));
    return polytope.clamp(inside);
  }

  /** Passes on some points across the space, at which to see whether the moments are defined. */
  public void probe(int count, Solvers solvers, Consumer<double[]> trial) {
    var random = new SplittableRandom(0);
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      trial.accept(point);
      // One corner in turn, since a box that overshoots a function's domain does so there first.
      Arrays.setAll(point, i -> random.nextBoolean() ? polytope.lower(i) : polytope.upper(i));
      polytope.nearest(point, solvers).ifPresent(trial);
    }
  }

  /** Refuses a parameter value outside the space, naming what it breaks. */
  public void requireInside(double[] point) {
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

  /** Returns sqrt(n) (space - point), within a box of some radius. */
  public Polytope localize(double[] point, double radius) {
    double root = Math.sqrt(model.observations());
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    Arrays.setAll(lower, i -> Math.max(-radius, root * (polytope.lower(i) - point[i])));
    Arrays.setAll(upper, i -> Math.min(radius, root * (polytope.upper(i) - point[i])));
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
  public Map<String, Double> name(double[] point) {
    return model.name(point);
  }
}
