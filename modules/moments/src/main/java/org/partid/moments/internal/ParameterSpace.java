package org.partid.moments.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.moments.Target;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/**
 * A model's box and linear constraints, as the bounded polytope that a test's search needs; and its
 * other constraints.
 */
public final class ParameterSpace {
  private final Model model;
  private final String method;
  private final Polytope polytope;
  private final double[] interior;
  private final List<Constraint> linear;
  private final CurvedConstraints curves;
  private final Solvers solvers;

  /** Takes the method's name, for errors. */
  public ParameterSpace(Model model, String method, Solvers solvers) {
    this.model = model;
    this.method = method;
    model.parameters().forEach(this::requireBounded);
    linear =
        model.constraints().stream().filter(constraint -> constraint.excess().isLinear()).toList();
    this.solvers = solvers;
    polytope = LinearSpace.of(model, solvers);
    interior = new double[polytope.dimension()];
    var random = new SplittableRandom(0);
    int count = 8;
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      Arrays.setAll(interior, i -> interior[i] + point[i] / count);
    }
    curves = new CurvedConstraints(model, polytope, interior);
    curves.requireUsable(solvers);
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

  private ModelException notLinear(String place, String what) {
    return new ModelException(
        place,
        "the "
            + what
            + " is not linear in the parameters, which this search of `"
            + method
            + "` needs",
        "With continuous moments, `partid ci` takes it under the methods calibrated, projection"
            + " (with `function: max`) and profile. Or make the nonlinear quantity a parameter.");
  }

  /** Refuses a constraint or a target that is not linear. */
  public void requireLinear(List<Target> targets) {
    if (curves.rows() > 0) {
      Constraint first = curves.constraints().get(0);
      throw notLinear(first.place(), "constraint `" + first.label() + "`");
    }
    targets.forEach(this::gradient);
  }

  /** Returns a target's gradient. It must be linear, known, and not constant. */
  public double[] gradient(Target target) {
    requireKnown(target);
    String what = "target `" + target.name() + "`";
    if (!target.function().isLinear()) {
      throw notLinear(target.place(), what);
    }
    double[] gradient =
        LinearSpace.slope(target.function(), polytope.dimension(), target.place(), what);
    if (Arrays.stream(gradient).allMatch(slope -> slope == 0)) {
      throw flat(target);
    }
    return gradient;
  }

  private static ModelException flat(Target target) {
    return new ModelException(
        target.place(),
        "the target `"
            + target.name()
            + "` does not depend on the parameters: its gradient vanishes",
        "Write it in terms of them.");
  }

  /**
   * Checks a target that need not be linear: it is known, continuous, defined, and not constant.
   */
  public void requireTarget(Target target, boolean smooth) {
    ParameterFunction function = target.function();
    if (function.isLinear()) {
      gradient(target);
      return;
    }
    requireKnown(target);
    if (!function.isContinuous() || (smooth && !function.isSmooth())) {
      throw new ModelException(
          target.place(),
          "the target `%s` has a %s in the parameters, but `%s` needs its gradient"
              .formatted(target.name(), function.isContinuous() ? "kink" : "jump", method),
          function.isContinuous()
              ? "Make each smooth piece a target, or use `--method projection`."
              : "Write a probability with pnorm(), in place of a comparison.");
    }
    List<double[]> points = new ArrayList<>();
    probe(32, points::add);
    for (double[] point : points) {
      if (Double.isNaN(function.value(point)) && Double.isNaN(function.value(nudge(point)))) {
        throw new ModelException(
            target.place(),
            "the target `" + target.name() + "` is undefined at " + model.describe(point),
            "Narrow the bounds under `parameters`, or add `constraints`.");
      }
    }
    if (points.stream()
        .map(function::gradient)
        .flatMapToDouble(Arrays::stream)
        .noneMatch(slope -> Math.abs(slope) > 0)) {
      throw flat(target);
    }
  }

  private void requireKnown(Target target) {
    String what = "target `" + target.name() + "`";
    if (target.function().isEstimated()) {
      throw new ModelException(
          target.place(),
          "the " + what + " holds E[...], whose sampling error `" + method + "` would not count",
          "Give the mean a parameter and a moment of its own, as in `E[x] = m`; use mean(), which"
              + " is treated as known; or use the method `penalized`.");
    }
  }

  public CurvedConstraints curves() {
    return curves;
  }

  /** Returns whether a point is in the box and meets every constraint. */
  public boolean contains(double[] point) {
    return polytope.contains(point) && curves.broken(point).isEmpty();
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
  public void probe(int count, Consumer<double[]> trial) {
    var random = new SplittableRandom(0);
    for (int k = 0; k < count; k++) {
      double[] point = polytope.sample(random, solvers);
      curves.near(point.clone(), solvers).ifPresent(trial);
      // One corner in turn, since a box that overshoots a function's domain does so there first.
      Arrays.setAll(point, i -> random.nextBoolean() ? polytope.lower(i) : polytope.upper(i));
      polytope.nearest(point, solvers).filter(this::contains).ifPresent(trial);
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
    Constraint broken =
        IntStream.range(0, polytope.rows())
            .filter(row -> !polytope.meets(row, point))
            .mapToObj(linear::get)
            .findFirst()
            .or(() -> curves.broken(point))
            .orElse(null);
    if (broken != null) {
      throw new ModelException(
          broken.place(),
          "the value to test breaks the constraint `" + broken.label() + "`",
          remedy);
    }
  }

  /** Returns sqrt(n) (space - point), within a box of some radius; curves become their tangents. */
  public Polytope localize(double[] point, double radius) {
    double root = Math.sqrt(model.design().units());
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    Arrays.setAll(lower, i -> Math.max(-radius, root * (polytope.lower(i) - point[i])));
    Arrays.setAll(upper, i -> Math.min(radius, root * (polytope.upper(i) - point[i])));
    Polytope local = Polytope.box(lower, upper);
    for (int row = 0; row < polytope.rows(); row++) {
      boolean equality = linear.get(row).isEquality();
      double slack = Math.max(0, polytope.rowUpper(row) - polytope.activity(row, point));
      local =
          local.withRow(
              equality ? 0 : Double.NEGATIVE_INFINITY,
              polytope.coefficients(row),
              equality ? 0 : root * slack);
    }
    return curves.linearize(local, point, root);
  }

  /** Returns a point as {@code a=1,b=2}. */
  public String describe(double[] point) {
    return model.describe(point);
  }

  /** Returns a point by parameter name. */
  public Map<String, Double> name(double[] point) {
    return model.name(point);
  }
}
