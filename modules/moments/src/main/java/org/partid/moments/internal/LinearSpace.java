package org.partid.moments.internal;

import java.util.Arrays;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Parameter;
import org.partid.moments.ParameterFunction;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/** A model's box and its linear constraints, as a polytope. */
public final class LinearSpace {
  private LinearSpace() {}

  /**
   * Returns the polytope, with a row for each linear constraint in their order.
   *
   * @throws ModelException if it is empty
   */
  public static Polytope of(Model model, Solvers solvers) {
    Polytope space =
        Polytope.box(
            model.parameters().stream().mapToDouble(Parameter::lower).toArray(),
            model.parameters().stream().mapToDouble(Parameter::upper).toArray());
    double[] origin = new double[space.dimension()];
    for (Constraint constraint : model.constraints()) {
      if (!constraint.excess().isLinear()) {
        continue;
      }
      double[] slope =
          slope(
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
    return space;
  }

  /** Returns the gradient of a linear function; {@code what} names it in an error. */
  public static double[] slope(
      ParameterFunction function, int dimension, String place, String what) {
    double[] origin = new double[dimension];
    double[] slope = function.gradient(origin);
    if (!Double.isFinite(function.value(origin) + Arrays.stream(slope).sum())) {
      throw new ModelException(
          place,
          "the " + what + " is NaN or infinite",
          "Look for a division by zero, a log of 0, or the like.");
    }
    return slope;
  }
}
