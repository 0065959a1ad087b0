package org.partid.solver;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Maximize {@code f(x)} over a bounded polytope, subject to {@code g_j(x) <= c(x)} for every j. The
 * objective f and the constraints g are cheap and have gradients. The level c is costly, has no
 * gradient, and may be rough or jump. Immutable.
 */
public final class CostlyProblem {
  /** The excess that a feasible point may have in a curve, as a share of the level's scale. */
  public static final double CURVE_SLACK = 1e-5;

  private final VectorFunction objective;
  private final VectorFunction constraints;
  private final ToDoubleFunction<double[]> level;
  private final Polytope domain;
  private final double levelScale;
  private final double[] thresholds;
  private final Curves curves;

  private record Curves(VectorFunction function, int count) {}

  private CostlyProblem(
      VectorFunction objective,
      VectorFunction constraints,
      ToDoubleFunction<double[]> level,
      Polytope domain,
      double levelScale,
      double[] thresholds,
      Curves curves) {
    this.curves = curves;
    this.objective = objective;
    this.constraints = constraints;
    this.level = level;
    this.domain = domain;
    this.levelScale = Require.positive(levelScale, "the level's scale");
    this.thresholds = thresholds;
  }

  /**
   * States a problem.
   *
   * @param count the number of constraints
   * @param levelScale a large change in the level, in its own units: 1 for a t statistic
   */
  public static CostlyProblem maximize(
      VectorFunction objective,
      VectorFunction constraints,
      int count,
      ToDoubleFunction<double[]> level,
      double levelScale,
      Polytope domain) {
    Require.positive(count, "the number of constraints");
    Require.finite(
        IntStream.range(0, domain.dimension()).mapToDouble(domain::width).toArray(),
        "the sides of the domain");
    double[] none = new double[count];
    Arrays.fill(none, Double.NEGATIVE_INFINITY);
    return new CostlyProblem(
        objective,
        constraints,
        level,
        domain,
        levelScale,
        none,
        new Curves((point, values, gradients) -> {}, 0));
  }

  /**
   * Says where the level may jump: it tends to be higher once {@code g_j(x) >= thresholds[j]}.
   * Minus infinity marks a constraint with no such jump. This guides a search, and leaves the
   * problem as it is.
   */
  public CostlyProblem withThresholds(double... values) {
    Require.length(values, count(), "thresholds");
    return new CostlyProblem(
        objective, constraints, level, domain, levelScale, values.clone(), curves);
  }

  /**
   * Also requires so many cheap functions, on the level's scale, to be at most 0 whatever the level
   * is. Two of opposite sign state an equality.
   */
  public CostlyProblem withCurves(VectorFunction functions, int count) {
    return new CostlyProblem(
        objective,
        constraints,
        level,
        domain,
        levelScale,
        thresholds,
        new Curves(functions, count));
  }

  public VectorFunction curves() {
    return curves.function;
  }

  public int curveCount() {
    return curves.count;
  }

  /**
   * Returns how far a point is past the slack that the curves have; minus infinity if there are
   * none.
   */
  public double curveExcessAt(double[] point) {
    double[] values = new double[curves.count];
    curves.function.evaluate(point, values, null);
    return Arrays.stream(values).reduce(Double.NEGATIVE_INFINITY, Math::max)
        - CURVE_SLACK * levelScale;
  }

  /** Returns what must be at most 0 for a point of the domain to be feasible at some level. */
  public double violationAt(double[] point, double atLevel) {
    return Math.max(largestConstraintAt(point) - atLevel, curveExcessAt(point));
  }

  CostlyProblem withLevel(ToDoubleFunction<double[]> other) {
    return new CostlyProblem(objective, constraints, other, domain, levelScale, thresholds, curves);
  }

  /** Returns the problem that maximizes minus the objective, over the same set. */
  public CostlyProblem reversed() {
    VectorFunction opposite =
        (point, values, gradients) -> {
          objective.evaluate(point, values, gradients);
          values[0] = -values[0];
          for (int i = 0; gradients != null && i < domain.dimension(); i++) {
            gradients[0][i] = -gradients[0][i];
          }
        };
    return new CostlyProblem(opposite, constraints, level, domain, levelScale, thresholds, curves);
  }

  public VectorFunction objective() {
    return objective;
  }

  public VectorFunction constraints() {
    return constraints;
  }

  /** Returns the number of constraints. */
  public int count() {
    return thresholds.length;
  }

  public Polytope domain() {
    return domain;
  }

  public double levelScale() {
    return levelScale;
  }

  public double threshold(int constraint) {
    return thresholds[constraint];
  }

  public double objectiveAt(double[] point) {
    double[] value = new double[1];
    objective.evaluate(point, value, null);
    return value[0];
  }

  public double[] constraintsAt(double[] point) {
    double[] values = new double[count()];
    constraints.evaluate(point, values, null);
    return values;
  }

  /** Returns the largest constraint at a point. */
  public double largestConstraintAt(double[] point) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : constraintsAt(point)) {
      largest = Math.max(largest, value);
    }
    return largest;
  }

  /** Evaluates the costly level, at a point of the domain. */
  public double levelAt(double[] point) {
    return level.applyAsDouble(point);
  }

  /** Returns the cheap problem in which a single function stands in for the level. */
  public CheapProblem replaceLevel(VectorFunction standIn) {
    return new CheapProblem(this, standIn, domain, new int[0]);
  }

  /** Returns the cheap problem in which the level is constant. */
  public CheapProblem replaceLevel(double constant) {
    return replaceLevel(VectorFunction.linear(constant, new double[domain.dimension()]));
  }

  /**
   * Lowers the problem to a nonlinear program on the true level, which any NLP back end can search
   * locally. The level's gradient is taken by differences, at the nearest points of the domain.
   */
  public NonlinearProgram lower(Solvers solvers) {
    return withTrueLevel(solvers).best();
  }

  CheapProblem withTrueLevel(Solvers solvers) {
    Function<double[], double[]> inside =
        point ->
            new double[] {domain.nearest(point, solvers).map(this::levelAt).orElse(Double.NaN)};
    return replaceLevel(VectorFunction.differenced(inside, domain, 1e-6));
  }
}
