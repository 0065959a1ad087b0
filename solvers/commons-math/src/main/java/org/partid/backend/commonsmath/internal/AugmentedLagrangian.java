package org.partid.backend.commonsmath.internal;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.Preconditioner;
import org.jspecify.annotations.Nullable;
import org.partid.backend.commonsmath.internal.ScaledFunctions.Evaluation;

/**
 * The Powell-Hestenes-Rockafellar function, and a preconditioner for it. The penalty makes the
 * function steep across the constraints, where its curvature is known exactly; the rest of the
 * curvature is a damped BFGS estimate.
 */
final class AugmentedLagrangian implements Preconditioner {
  /** The library's line search cannot digest NaN, so an undefined value reads as this. */
  private static final double UNDEFINED = 1e60;

  private final ScaledFunctions functions;
  private final double[] multipliers;
  private double penalty = 10;
  private RealMatrix curvature;
  private double[] lastShares;
  private @Nullable Evaluation last;

  /**
   * What an update of the multipliers showed.
   *
   * @param change the largest change, over the penalty: a violation, or a slack that has a price
   * @param gap what the constraints' values are worth at the new multipliers
   */
  record Update(double change, double gap) {}

  AugmentedLagrangian(ScaledFunctions functions) {
    this.functions = functions;
    multipliers = new double[functions.size()];
    curvature = MatrixUtils.createRealIdentityMatrix(functions.dimension());
    lastShares = new double[functions.dimension()];
  }

  double penalty() {
    return penalty;
  }

  void raisePenalty() {
    penalty *= 10;
  }

  /** Returns a function's weight in the gradient. */
  private double weight(int j, double[] values) {
    double shifted = multipliers[j] + penalty * values[j];
    return j == 0 ? 1 : functions.isEquality(j) ? shifted : Math.max(0, shifted);
  }

  double value(double[] shares) {
    if (!Arrays.stream(shares).allMatch(share -> Math.abs(share) < 1e20)) {
      return UNDEFINED;
    }
    double[] values = functions.evaluate(shares, false).values();
    double sum = values[0];
    for (int j = 1; j < values.length; j++) {
      double counted = weight(j, values) == 0 ? -multipliers[j] / penalty : values[j];
      sum += counted * (multipliers[j] + penalty * counted / 2);
    }
    return Double.isFinite(sum) ? Math.min(sum, UNDEFINED) : UNDEFINED;
  }

  double[] gradient(double[] shares) {
    Evaluation here = functions.evaluate(shares, true);
    RealVector gradient = weightedGradient(here, here.values());
    if (gradient.isNaN() || gradient.isInfinite()) {
      return new double[shares.length];
    }
    if (last != null) {
      learn(
          new ArrayRealVector(shares).subtract(new ArrayRealVector(lastShares)),
          gradient.subtract(weightedGradient(last, here.values())));
    }
    last = here;
    lastShares = shares.clone();
    return gradient.toArray();
  }

  private RealVector weightedGradient(Evaluation at, double[] values) {
    var sum = new ArrayRealVector(functions.dimension());
    for (int j = 0; j < values.length; j++) {
      if (weight(j, values) != 0) {
        sum.combineToSelf(1, weight(j, values), new ArrayRealVector(at.gradients()[j], false));
      }
    }
    return sum;
  }

  /** Powell's damping keeps the estimate positive definite where the functions are not convex. */
  private void learn(RealVector step, RealVector change) {
    RealVector predicted = curvature.operate(step);
    double expected = step.dotProduct(predicted);
    double found = step.dotProduct(change);
    if (step.getNorm() > 1e-7 && expected > 1e-10 * step.dotProduct(step)) {
      double trust = found >= 0.2 * expected ? 1 : 0.8 * expected / (expected - found);
      RealVector blend = change.combine(trust, 1 - trust, predicted);
      curvature =
          curvature
              .add(blend.outerProduct(blend.mapDivide(step.dotProduct(blend))))
              .subtract(predicted.outerProduct(predicted.mapDivide(expected)));
    }
  }

  /** The library calls this just after {@link #gradient}, at the same point. */
  @Override
  public double[] precondition(double[] shares, double[] downhill) {
    double[][] hessian = curvature.getData();
    for (int j = 1; last != null && j < multipliers.length; j++) {
      double[] slope = last.gradients()[j];
      if (functions.isEquality(j) || weight(j, last.values()) > 0) {
        for (int i = 0; i < slope.length; i++) {
          for (int k = 0; k < slope.length; k++) {
            hessian[i][k] += penalty * slope[i] * slope[k];
          }
        }
      }
    }
    for (int i = 0; i < hessian.length; i++) {
      hessian[i][i] *= 1 + 1e-13;
    }
    var factors = new LUDecomposition(MatrixUtils.createRealMatrix(hessian), 1e-100).getSolver();
    return factors.isNonSingular()
        ? factors.solve(new ArrayRealVector(downhill, false)).toArray()
        : downhill.clone();
  }

  Update updateMultipliers(double[] shares) {
    double[] values = functions.evaluate(shares, false).values();
    double change = 0;
    double gap = 0;
    for (int j = 1; j < values.length; j++) {
      double next = weight(j, values);
      change = Math.max(change, Math.abs(next - multipliers[j]) / penalty);
      gap += Math.abs(next * values[j]);
      multipliers[j] = next;
    }
    return new Update(change, gap);
  }
}
