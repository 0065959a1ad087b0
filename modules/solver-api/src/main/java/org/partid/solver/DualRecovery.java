package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the duals of a scaled program from a primal optimum alone.
 *
 * <p>At an optimum the objective's gradient is a sum of the constraints' normals, with weights of
 * at least 0 whose product with the slacks is 0. Both conditions are linear in the weights, so one
 * nonnegative least-squares fit finds them. No threshold has to decide which constraints bind, and
 * the fit picks independent ones however degenerate the vertex is.
 *
 * <p>An interior-point method stops just short of those constraints, so the point is then moved
 * onto them. That is done only to a point which is nearly optimal as it stands: a wrong answer is
 * left for the answer check to refuse.
 */
final class DualRecovery {
  /** The weights to try on the duality gap, against the gradient's residual. */
  private static final double[] GAP_WEIGHTS = {30, 1e4, 0.1};

  private static final double NEARLY_OPTIMAL = 1e-5;
  private static final double EXACT = 1e-11;

  private final Problem problem;
  private final LinearProgram program;
  private final @Nullable QuadraticProgram curved;
  private final Limits limits;
  private final List<HalfSpace> sides;
  private final double sense;
  private Solution best = Solution.without(Status.FAILED, "its point is not finite");
  private double leastResidual = Double.POSITIVE_INFINITY;

  private DualRecovery(Problem problem, Limits limits) {
    this.problem = problem;
    program = problem.linear();
    curved = problem.curved();
    this.limits = limits;
    sides = HalfSpace.of(program);
    sense = program.maximizes() ? -1 : 1;
  }

  /** Returns the solution with the best duals found, which is still to be checked. */
  static Solution complete(Problem problem, double[] point, Limits limits) {
    if (point.length != problem.linear().variables()) {
      return Solution.without(Status.FAILED, "its point has the wrong number of values");
    }
    var recovery = new DualRecovery(problem, limits);
    for (double gapWeight : GAP_WEIGHTS) {
      if (recovery.leastResidual > AnswerCheck.TOLERANCE / 10) {
        recovery.attempt(point, gapWeight);
      }
    }
    return limits.expired() ? Solution.without(Status.LIMIT, "") : recovery.best;
  }

  private void attempt(double[] point, double gapWeight) {
    int n = point.length;
    List<SparseVector> columns = new ArrayList<>();
    for (HalfSpace side : sides) {
      columns.add(side.normal().append(n, gapWeight * Math.max(0, side.slack(point))));
    }
    double[] weights =
        NonnegativeLeastSquares.solve(columns, Arrays.copyOf(gradient(point), n + 1), limits);
    double residual = offer(point, sides, weights);
    if (residual <= EXACT || !isNearlyOptimal(point, weights)) {
      return;
    }
    // The surest come first, since a dependent one is left out.
    List<HalfSpace> binding =
        IntStream.range(0, weights.length)
            .filter(j -> weights[j] > Math.max(0, sides.get(j).slack(point)))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -weights[j]))
            .map(sides::get)
            .toList();
    var face = new Face(point, binding, curved);
    face.settleWithin(sides, limits);
    List<SparseVector> normals = face.held().stream().map(HalfSpace::normal).toList();
    offer(
        face.point(),
        face.held(),
        NonnegativeLeastSquares.solve(normals, gradient(face.point()), limits));
  }

  /** Judges by absolute residuals, since in a scaled program 1 is a typical size. */
  private boolean isNearlyOptimal(double[] point, double[] weights) {
    double[] unexplained = gradient(point);
    double worst = 0;
    double gap = 0;
    double size = 1;
    for (int j = 0; j < weights.length; j++) {
      HalfSpace side = sides.get(j);
      worst = Math.max(worst, -side.slack(point) / (1 + side.normal().terms(point)));
      if (weights[j] > 0) {
        Vectors.addMultiple(unexplained, -weights[j], side.normal().toDense(point.length));
        gap += weights[j] * Math.abs(side.slack(point));
        size += weights[j] * side.normal().terms(point);
      }
    }
    double slope = Vectors.norm(unexplained) / (1 + Vectors.norm(weights));
    return Math.max(Math.max(worst, slope), gap / size) <= NEARLY_OPTIMAL;
  }

  private double[] gradient(double[] point) {
    double[] cost = new double[point.length];
    Arrays.setAll(cost, i -> sense * program.cost(i));
    return curved == null ? cost : curved.gradient(point);
  }

  /** Keeps a candidate if it is the best so far, and returns its residual. */
  private double offer(double[] point, List<HalfSpace> weighted, double[] weights) {
    double[] duals = new double[program.rows()];
    for (int j = 0; j < weights.length; j++) {
      HalfSpace side = weighted.get(j);
      if (side.row() >= 0) {
        duals[side.row()] += sense * side.sign() * weights[j];
      }
    }
    Solution candidate = Solution.optimal(problem.objectiveAt(point), point, duals);
    double residual = new AnswerCheck(problem, candidate).residual();
    if (residual < leastResidual) {
      leastResidual = residual;
      best = candidate;
    }
    return residual;
  }
}
