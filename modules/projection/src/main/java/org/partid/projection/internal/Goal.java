package org.partid.projection.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.partid.moments.ParameterFunction;
import org.partid.moments.Target;
import org.partid.moments.internal.CurvedConstraints;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.CostlyProblem;
import org.partid.solver.Polytope;
import org.partid.solver.VectorFunction;

/**
 * One end of one target, and the level that holds for it.
 *
 * @param way 1 for the upper end, and -1 for the lower
 * @param anchor where the level was calibrated, if it is the same at every value
 */
record Goal(Target target, int way, Aim aim, double @Nullable [] anchor) {
  String name() {
    return "the " + (way < 0 ? "lower" : "upper") + " end of " + target.name();
  }

  /** Returns where the level that holds at a point is computed. */
  double[] calibratedAt(double[] point) {
    return anchor != null ? anchor : point;
  }

  Goal anchoredAt(double[] point) {
    return new Goal(target, way, aim, point);
  }

  /**
   * Returns whether the target runs off at a point: a millionth of a step changes it as much as a
   * step does.
   */
  boolean hasPole(StudentizedMoments moments, Polytope space, double[] point) {
    ParameterFunction function = target.function();
    double[] steps = Survey.naturalSteps(moments, space, point);
    double[] tiny = Arrays.stream(steps).map(step -> 1e-6 * step).toArray();
    return !function.isLinear()
        && CurvedConstraints.change(function, space, point, tiny)
            > 0.1 * CurvedConstraints.change(function, space, point, steps)
                + 1e-9 * Math.abs(function.value(point));
  }

  String poleWarning(ParameterSpace space, double[] point) {
    return ("the target `%s` grows without bound near %s, which the test accepts, as a ratio does"
            + " where its denominator can be 0; so it has no finite interval")
        .formatted(target.name(), space.describe(point));
  }

  /** Returns a function of the parameters in the solvers' form. */
  static VectorFunction objective(ParameterFunction function) {
    return (point, values, gradients) -> {
      values[0] = function.value(point);
      if (gradients != null) {
        System.arraycopy(function.gradient(point), 0, gradients[0], 0, point.length);
      }
    };
  }

  /** States the search for this end, at some level. */
  CostlyProblem problem(
      StudentizedMoments moments,
      ParameterSpace space,
      CurvedConstraints curves,
      ToDoubleFunction<double[]> level) {
    ParameterFunction function = target.function();
    VectorFunction objective =
        function.isLinear()
            ? VectorFunction.linear(0, function.gradient(space.interior()))
            : objective(function);
    CostlyProblem upper =
        CostlyProblem.maximize(objective, moments, moments.rows(), level, 1, space.polytope())
            .withCurves(curves, curves.rows());
    return way > 0 ? upper : upper.reversed();
  }
}
