package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.moments.ParameterFunction;
import org.partid.moments.Target;
import org.partid.moments.internal.CurvedConstraints;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Polytope;

/**
 * What a level is calibrated for.
 *
 * @param targets those that lambda may not move; none, for plain projection's level
 * @param side 1 if lambda may raise the target, as for the upper end in (4.12); -1 if lower it;
 *     else 0
 */
record Aim(List<Target> targets, int side) {
  static final Aim PLAIN = new Aim(List.of(), 0);

  boolean isPlain() {
    return targets.isEmpty();
  }

  /**
   * Cuts a local set. Where a target has no gradient to hold, no move is allowed, which is
   * conservative.
   */
  Polytope restrict(Polytope local, double[] point) {
    Polytope cut = local;
    for (Target target : targets) {
      double[] gradient = target.function().gradient(point);
      double size = Arrays.stream(gradient).map(Math::abs).max().orElse(0);
      if (!(size > 0 && Double.isFinite(size))) {
        return Polytope.box(new double[point.length], new double[point.length]);
      }
      cut =
          cut.withRow(
              side < 0 ? Double.NEGATIVE_INFINITY : 0,
              target.function().isLinear()
                  ? gradient
                  : Arrays.stream(gradient).map(part -> part / size).toArray(),
              side > 0 ? Double.POSITIVE_INFINITY : 0);
    }
    return cut;
  }

  /**
   * Returns a warning if a target's gradient at a point is small beside its change over one natural
   * step, so that the target is not nearly linear where it matters.
   */
  Optional<String> vanishing(StudentizedMoments moments, Polytope space, double[] point) {
    return targets.stream()
        .filter(target -> !target.function().isLinear())
        .filter(
            target ->
                vanishes(
                    target.function(), space, point, Survey.naturalSteps(moments, space, point)))
        .findFirst()
        .map(
            target ->
                ("the gradient of the target `%s` vanishes, or nearly, so calibration's theory does"
                        + " not hold there; `--method projection` needs no gradient")
                    .formatted(target.name()));
  }

  private static boolean vanishes(
      ParameterFunction function, Polytope space, double[] point, double[] steps) {
    double[] here = function.gradient(point);
    ToDoubleFunction<IntToDoubleFunction> size =
        vector ->
            IntStream.range(0, here.length)
                .mapToDouble(i -> Math.abs(vector.applyAsDouble(i)) * steps[i])
                .sum();
    double change =
        CurvedConstraints.around(space, point, steps)
            .map(function::gradient)
            .mapToDouble(there -> size.applyAsDouble(i -> there[i] - here[i]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return size.applyAsDouble(i -> here[i]) <= 0.2 * change;
  }
}
