package org.partid.projection.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.partid.moments.ParameterFunction;
import org.partid.moments.internal.Vectors;
import org.partid.solver.CostlyProblem;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/**
 * The parameter values at which a target has one value, and local searches over them. For one
 * thread.
 */
final class NullSet {
  private static final double FEASIBILITY = 1e-6;
  private static final int ITERATIONS = 400;

  private final Profiler profiler;
  private final Polytope region;

  /** The curved constraints; and then the target less its value, if that is not linear. */
  private final VectorFunction curves;

  private final int equalities;

  /** Where a search ended, which is in the set, and the sum of the squared violations there. */
  record Found(double[] point, double squares, boolean converged) {}

  /** Takes the target's value; NaN, for the whole space. */
  NullSet(Profiler profiler, double value) {
    this.profiler = profiler;
    ParameterFunction target = profiler.target.function();
    Polytope space = profiler.level.space.polytope();
    double[] origin = new double[space.dimension()];
    boolean held = !Double.isNaN(value);
    region =
        held && target.isLinear()
            ? space.withRow(
                value - target.value(origin), target.gradient(origin), value - target.value(origin))
            : space;
    equalities = held && !target.isLinear() ? 1 : 0;
    curves = profiler.curves.andThen(profiler.curves.rows(), inUnits(value, 1), equalities);
  }

  /** Returns a multiple of the target less some value, over its change in one natural step. */
  private VectorFunction inUnits(double value, int sign) {
    VectorFunction target = Goal.objective(profiler.target.function());
    double factor = sign / profiler.unit;
    return (point, values, gradients) -> {
      target.evaluate(point, values, gradients);
      values[0] = factor * (values[0] - value);
      for (int i = 0; gradients != null && i < point.length; i++) {
        gradients[0][i] *= factor;
      }
    };
  }

  static double squares(double[] rows) {
    double sum = 0;
    for (double row : rows) {
      sum += Math.max(0, row) * Math.max(0, row);
    }
    return sum;
  }

  /**
   * Lowers the sum of some rows' squared positive parts; nothing if the search does not reach the
   * set.
   */
  Optional<Found> minimize(VectorFunction rows, double[] start) {
    int count = profiler.level.moments.rows();
    // The root keeps the slopes bounded far from the data, and the 1 keeps it smooth at 0.
    VectorFunction objective =
        (point, values, gradients) -> {
          double[] own = new double[count];
          double[][] slopes = gradients == null ? null : new double[count][point.length];
          rows.evaluate(point, own, slopes);
          values[0] = Math.sqrt(1 + squares(own));
          if (gradients != null && slopes != null) {
            double[] gradient = new double[point.length];
            for (int row = 0; row < count; row++) {
              Vectors.addMultiple(gradient, Math.max(0, own[row]) / values[0], slopes[row]);
            }
            System.arraycopy(gradient, 0, gradients[0], 0, point.length);
          }
        };
    return solve(objective, start, 1e-5)
        .map(
            found ->
                new Found(
                    found.point(),
                    found.objective() * found.objective() - 1,
                    found.status() == Status.OPTIMAL));
  }

  /** Returns the target's furthest value in one way, as far as a local search finds it. */
  OptionalDouble limit(int way, double[] start) {
    return solve(inUnits(0, -way), start, 1e-7).stream()
        .mapToDouble(found -> profiler.target.function().value(found.point()))
        .findFirst();
  }

  private Optional<NlpSolution> solve(VectorFunction objective, double[] start, double tolerance) {
    int inequalities = profiler.curves.rows();
    var program =
        new NonlinearProgram(
            objective.andThen(1, curves, inequalities + equalities),
            inequalities,
            equalities,
            region);
    NlpSettings settings =
        NlpSettings.of(tolerance, FEASIBILITY).withSteps(profiler.steps).withIterations(ITERATIONS);
    NlpSolution found = profiler.level.tuning.solvers.solve(program, start, settings);
    profiler.inversion.requireWithinLimits();
    boolean inside =
        Double.isFinite(found.objective())
            && region.contains(found.point())
            && program.violation(program.valuesAt(found.point())) <= CostlyProblem.CURVE_SLACK;
    return inside ? Optional.of(found) : Optional.empty();
  }
}
