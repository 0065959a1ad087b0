package org.partid.moments.internal;

import java.util.Arrays;
import java.util.List;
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
    List<Constraint> linear =
        model.constraints().stream().filter(one -> one.excess().isLinear()).toList();
    Polytope space =
        Polytope.box(
            model.parameters().stream().mapToDouble(Parameter::lower).toArray(),
            model.parameters().stream().mapToDouble(Parameter::upper).toArray());
    Polytope whole = cut(space, linear);
    if (!isEmpty(whole, solvers)) {
      return whole;
    }
    // Halving finds the first constraint that leaves nothing, without a program for each.
    while (linear.size() > 1) {
      int half = linear.size() / 2;
      Polytope part = cut(space, linear.subList(0, half));
      if (isEmpty(part, solvers)) {
        linear = linear.subList(0, half);
      } else {
        space = part;
        linear = linear.subList(half, linear.size());
      }
    }
    throw new ModelException(
        linear.get(0).place(),
        "no parameter value in the box meets `"
            + linear.get(0).label()
            + "` and the constraints before it",
        "Correct the constraint, or widen the bounds under `parameters`.");
  }

  private static boolean isEmpty(Polytope space, Solvers solvers) {
    return space.rows() > 0 && space.nearest(new double[space.dimension()], solvers).isEmpty();
  }

  private static Polytope cut(Polytope start, List<Constraint> constraints) {
    Polytope space = start;
    double[] origin = new double[space.dimension()];
    for (Constraint constraint : constraints) {
      double[] slope =
          slope(
              constraint.excess(),
              origin.length,
              constraint.place(),
              "constraint `" + constraint.label() + "`");
      double limit = -constraint.excess().value(origin);
      space =
          space.withRow(constraint.isEquality() ? limit : Double.NEGATIVE_INFINITY, slope, limit);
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
