package org.partid.backend.eam.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;
import org.partid.solver.NlpSettings;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.VectorFunction;

/**
 * The M-step, equation (3.13). The improvement underflows and the largest constraint has kinks, so
 * it is restated with two more variables, z and u:
 *
 * <pre>
 * maximize   u + ln Phi(z)
 * subject to g_j(x) - prediction(x) + z error(x) &lt;= 0   for each j
 *            exp(u) &lt;= (f(x) - best) / width
 * </pre>
 *
 * <p>Until a feasible point is known there is no gain to weigh, and it maximizes the probability of
 * feasibility alone.
 */
final class ExpectedImprovement {
  private static final double LEAST_SCORE = -12;

  private final Workspace work;
  private final Kriging model;
  private final Evaluation best;
  private final double width;
  private final int n;
  private final int count;

  /** A point to evaluate, and the gain expected there; or its chance, if none is feasible yet. */
  record Proposal(double[] point, double promise) {}

  ExpectedImprovement(Workspace work, Kriging model) {
    this.work = work;
    this.model = model;
    best = work.archive.best();
    width = work.width();
    n = work.dimension();
    count = work.problem.count();
  }

  /** Maximizes locally. The promise is recomputed, so it holds wherever the solver stopped. */
  Proposal maximizeFrom(double[] from) {
    double leastGain = Math.log(work.settings.tolerance() / 10);
    Polytope region =
        work.problem
            .domain()
            .withVariable(LEAST_SCORE, 4)
            .withVariable(leastGain, best.feasible() ? 40 : leastGain);
    double[] start = Arrays.copyOf(from, n + 2);
    start[n] = Math.max(LEAST_SCORE, Math.min(0, score(from)));
    start[n + 1] = Math.log(Math.min(1, Math.max(work.settings.tolerance(), gain(from) / width)));
    double[] steps = Arrays.copyOf(new Frame(work, from).steps(1), n + 2);
    steps[n] = 3;
    steps[n + 1] = 1;
    NlpSettings settings = NlpSettings.of(0.01, 1e-5).withSteps(steps).withIterations(40);
    VectorFunction own = this::evaluate;
    int curves = work.problem.curveCount();
    var program =
        new NonlinearProgram(
            own.andThen(count + 2, this::curves, curves), count + 1 + curves, 0, region);
    double[] point = Arrays.copyOf(work.solvers.solve(program, start, settings).point(), n);
    double chance = probability(score(point));
    return new Proposal(point, best.feasible() ? Math.max(0, gain(point)) * chance : chance);
  }

  /** Returns the point with the highest expected improvement, compared in logarithms. */
  double[] mostPromising(List<double[]> points) {
    double[] leader = points.get(0);
    double highest = Double.NEGATIVE_INFINITY;
    for (double[] point : points) {
      double score = score(point);
      double logChance =
          score > LEAST_SCORE ? Math.log(probability(score)) : -score * score / 2 - 4;
      double value = logChance + (best.feasible() ? Math.log(gain(point)) : 0);
      if (value > highest) {
        highest = value;
        leader = point;
      }
    }
    return leader;
  }

  private double gain(double[] point) {
    return work.problem.objectiveAt(point) - best.objective();
  }

  private double score(double[] point) {
    double[] level = new double[2];
    model.predict(point, level, null);
    double score = (level[0] - work.problem.largestConstraintAt(point)) / level[1];
    boolean outside = !(work.problem.curveExcessAt(point) < 1e-3 * work.scale);
    return Double.isNaN(score) || outside ? Double.NEGATIVE_INFINITY : score;
  }

  private static double probability(double score) {
    return Erfc.value(-score / Math.sqrt(2)) / 2;
  }

  private void evaluate(double[] variables, double[] values, double @Nullable [][] gradients) {
    double[] point = Arrays.copyOf(variables, n);
    double score = variables[n];
    double gain = Math.exp(variables[n + 1]);
    double[] level = new double[2];
    double[] constraints = new double[count];
    double[] objective = new double[1];
    double[][] slopes = new double[2][n];
    boolean derive = gradients != null;
    model.predict(point, level, derive ? slopes : null);
    work.problem.constraints().evaluate(point, constraints, rows(gradients, 1, count));
    work.problem.objective().evaluate(point, objective, rows(gradients, count + 1, 1));
    values[0] = -variables[n + 1] - Math.log(probability(score));
    for (int j = 0; j < count; j++) {
      values[1 + j] = (constraints[j] - level[0] + score * level[1]) / work.scale;
    }
    double weight = best.feasible() ? 1 : 0;
    values[count + 1] = weight * (gain - (objective[0] - best.objective()) / width);
    if (gradients == null) {
      return;
    }
    Arrays.fill(gradients[0], 0, n, 0);
    gradients[0][n] = -Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI) / probability(score);
    gradients[0][n + 1] = -1;
    for (int j = 1; j <= count; j++) {
      for (int i = 0; i < n; i++) {
        gradients[j][i] = (gradients[j][i] - slopes[0][i] + score * slopes[1][i]) / work.scale;
      }
      gradients[j][n] = level[1] / work.scale;
      gradients[j][n + 1] = 0;
    }
    for (int i = 0; i < n; i++) {
      gradients[count + 1][i] = best.feasible() ? -gradients[count + 1][i] / width : 0;
    }
    gradients[count + 1][n] = 0;
    gradients[count + 1][n + 1] = weight * gain;
  }

  private void curves(double[] variables, double[] values, double @Nullable [][] gradients) {
    work.problem.curves().evaluate(Arrays.copyOf(variables, n), values, gradients);
    for (int k = 0; gradients != null && k < values.length; k++) {
      Arrays.fill(gradients[k], n, n + 2, 0);
    }
  }

  private static double @Nullable [][] rows(double @Nullable [][] matrix, int first, int length) {
    return matrix == null ? null : Arrays.copyOfRange(matrix, first, first + length);
  }
}
