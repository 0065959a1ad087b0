package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.MeanObjective.Means;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Words;

/**
 * Maximizes the mean of an expression over its last parameters, by Newton's method with a line
 * search. Gradients are exact, and the curvature is their difference over a step in natural units.
 * It works along directions in which the scores are uncorrelated, so that regressors such as a year
 * and its square lose no digits.
 */
final class MeanMaximizer {
  private static final int ITERATIONS = 200;
  private static final double DIFFERENCE = 1e-6;

  /** A search has converged when its step is below this share of the standard error. */
  private static final double CONVERGED = 1e-6;

  /** The same for a resample, whose error is averaged over the draws. */
  private static final double CONVERGED_AGAIN = 1e-4;

  private final MeanObjective objective;
  private final int main;
  private final int own;
  private final List<String> names;

  /** Why there is no maximum. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1;
    final String remedy;

    Failure(String cause, String remedy) {
      super(cause, null, false, false);
      this.remedy = remedy;
    }
  }

  /**
   * A maximum.
   *
   * @param basis the directions, of which number k moves only the first k + 1 parameters
   * @param curvature minus the Hessian along them
   * @param slopes by main parameter, the estimates' derivatives
   */
  record Peak(
      double[] point, double[][] basis, Cholesky curvature, double[] errors, double[][] slopes) {
    Peak at(double[] other) {
      return new Peak(other, basis, curvature, errors, slopes);
    }
  }

  MeanMaximizer(MeanObjective objective, int main, List<String> names) {
    this.objective = objective;
    this.main = main;
    this.names = names;
    own = names.size();
  }

  private double[] ownPart(double[] all) {
    return Arrays.copyOfRange(all, main, main + own);
  }

  private double[] moved(double[] point, double[][] basis, double share, double[] step) {
    double[] moved = point.clone();
    double[] move = MeanObjective.move(basis, step);
    for (int k = 0; k < own; k++) {
      moved[main + k] += share * move[k];
    }
    return moved;
  }

  Peak maximize(double[] start, double @Nullable [] weights) throws Failure {
    double[] point = start;
    double[][] basis = IntStream.range(0, own).mapToObj(this::axis).toArray(double[][]::new);
    double[] units =
        Arrays.stream(ownPart(point)).map(value -> Math.max(1, Math.abs(value))).toArray();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Means here = objective.means(point, basis, weights, true);
      if (!here.isFinite()) {
        throw new Failure(
            "at the starting values its objective " + objective.whyUndefined(point),
            "Give other starting values, or guard the expression.");
      }
      here = decorrelate(basis, units, here) ? objective.means(point, basis, weights, true) : here;
      double[][] change = curvature(point, basis, here, units, weights);
      double[][] hessian = new double[own][own];
      for (int k = 0; k < own; k++) {
        int row = k;
        Arrays.setAll(hessian[k], l -> (change[row][main + l] + change[l][main + row]) / 2);
      }
      var curvature = new Cholesky(hessian, 1e-9);
      double[] step =
          (curvature.isDefinite() ? curvature : damped(hessian, here))
              .solve(ownPart(here.gradient()));
      if (curvature.isDefinite()) {
        double[] errors = errors(curvature, here);
        if (isNegligible(step, basis, errors, point, CONVERGED)) {
          double[][] slopes = new double[main][];
          Arrays.setAll(
              slopes,
              i ->
                  MeanObjective.move(
                      basis,
                      curvature.solve(
                          Arrays.stream(change).mapToDouble(row -> -row[i]).toArray())));
          return new Peak(moved(point, basis, 1, step), basis, curvature, errors, slopes);
        }
      }
      // Near the top, a true gain is smaller than the objective's rounding.
      double floor = here.value() - (curvature.isDefinite() ? 1e-11 * Math.abs(here.value()) : 0);
      double[] next = rising(point, basis, step, floor, weights);
      if (next == null) {
        // Far out on a straight slope the curvature is rounding, but the scores still give a scale.
        next =
            rising(
                point,
                basis,
                new Cholesky(here.products(), 1e-9).solve(ownPart(here.gradient())),
                here.value(),
                weights);
      }
      if (next == null) {
        throw stuck(point, curvature);
      }
      point = next;
    }
    throw new Failure(
        "the objective still rises after %s steps, at %s".formatted(ITERATIONS, describe(point)),
        objective.isKinked()
            ? "It has a kink (abs, min or max), at which it may peak; give a smooth one."
            : "Look for a wrong sign, or a regressor that predicts the outcome perfectly; or start"
                + " nearer to the data's scale.");
  }

  private double[] axis(int k) {
    return IntStream.range(0, own).mapToDouble(l -> l == k ? 1 : 0).toArray();
  }

  /**
   * Changes the directions so that their scores are orthonormal; returns false if they are
   * collinear.
   */
  private boolean decorrelate(double[][] basis, double[] units, Means here) {
    var factor = new Cholesky(here.products(), 1e-14);
    if (!factor.isDefinite()
        || !Arrays.stream(here.products())
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite)) {
      return false;
    }
    for (int k = 0; k < own; k++) {
      for (int l = 0; l < k; l++) {
        Vectors.addMultiple(basis[k], -factor.at(k, l), basis[l]);
      }
      double length = factor.at(k, k);
      basis[k] = Arrays.stream(basis[k]).map(entry -> entry / length).toArray();
      units[k] *= length;
    }
    return true;
  }

  /**
   * Returns, for each direction, minus the gradient's derivative along it. It also updates the
   * units: the move that shifts a direction's mean score by the score's own spread.
   */
  private double[][] curvature(
      double[] point, double[][] basis, Means here, double[] units, double @Nullable [] weights) {
    double[][] change = new double[own][main + own];
    for (int k = 0; k < own; k++) {
      for (int attempt = 0; attempt < 8; attempt++) {
        double step =
            Math.max(DIFFERENCE * units[k], 1e-11 * Math.abs(point[main + k] / basis[k][k]));
        Means there = objective.means(moved(point, basis, step, axis(k)), basis, weights, false);
        Arrays.setAll(change[k], c -> (here.gradient()[c] - there.gradient()[c]) / step);
        double spread = Math.sqrt(here.products()[k][k]);
        double ratio =
            !there.isFinite()
                ? 1e-3
                : spread == 0 ? 1 : spread / Math.abs(change[k][main + k]) / units[k];
        units[k] *= Math.max(1e-3, Math.min(1e3, ratio));
        if (ratio > 0.02 && ratio < 50) {
          break;
        }
      }
      // Where the objective is straight the unit has no meaning, and must not run away.
      units[k] = Math.min(units[k], 1e15 * Math.max(1, Math.abs(point[main + k])) / basis[k][k]);
    }
    return change;
  }

  /** Returns the point after the longest part of a step that ends above a floor, if any does. */
  private double @Nullable [] rising(
      double[] point, double[][] basis, double[] step, double floor, double @Nullable [] weights) {
    for (double share = 1; share > 1e-12; share /= 4) {
      Means there = objective.means(moved(point, basis, share, step), basis, weights, false);
      if (there.isFinite() && there.value() > floor) {
        return moved(point, basis, share, step);
      }
    }
    return null;
  }

  /** Adds to the diagonal until the matrix is positive definite. */
  private Cholesky damped(double[][] hessian, Means here) {
    double[][] matrix = Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
    for (double damping = 1e-3; ; damping *= 10) {
      for (int k = 0; k < own; k++) {
        double size = hessian[k][k] != 0 ? Math.abs(hessian[k][k]) : here.products()[k][k];
        matrix[k][k] = hessian[k][k] + damping * (size > 0 ? size : 1);
      }
      var factor = new Cholesky(matrix, 1e-9);
      if (factor.isDefinite() || damping > 1e15) {
        return factor;
      }
    }
  }

  /** Returns the sandwich standard errors. */
  private double[] errors(Cholesky curvature, Means here) {
    double[] errors = new double[own];
    for (int k = 0; k < own; k++) {
      double[] row = curvature.solve(axis(k));
      double variance =
          IntStream.range(0, own)
              .mapToDouble(l -> row[l] * Vectors.dot(here.products()[l], row))
              .sum();
      errors[k] = Math.sqrt(Math.max(0, variance) / objective.design.units());
    }
    return errors;
  }

  private boolean isNegligible(
      double[] step, double[][] basis, double[] errors, double[] point, double share) {
    double[] move = MeanObjective.move(basis, step);
    return IntStream.range(0, own).allMatch(k -> Math.abs(step[k]) <= share * errors[k])
        || IntStream.range(0, own)
            .allMatch(k -> Math.abs(move[k]) <= 1e-14 * Math.abs(point[main + k]));
  }

  /**
   * Returns the maximum in a resample: with the sample's curvature while that does well, else
   * afresh.
   */
  Optional<double[]> again(Peak peak, double[] weights) {
    double[] point = peak.point;
    double last = Double.POSITIVE_INFINITY;
    while (true) {
      double[] gradient = ownPart(objective.means(point, peak.basis, weights, false).gradient());
      double[] step = peak.curvature.solve(gradient);
      double promise = Vectors.dot(step, gradient);
      if (!(promise < 0.4 * last)) {
        break;
      }
      point = moved(point, peak.basis, 1, step);
      if (isNegligible(step, peak.basis, peak.errors, point, CONVERGED_AGAIN)) {
        return Optional.of(point);
      }
      last = promise;
    }
    try {
      return Optional.of(maximize(peak.point, weights).point);
    } catch (Failure e) {
      return Optional.empty();
    }
  }

  /**
   * Returns one Newton step from the sample's maximum. With negative weights there may be no
   * maximum.
   */
  double[] step(Peak peak, double[] weights) {
    double[] gradient = ownPart(objective.means(peak.point, peak.basis, weights, false).gradient());
    return moved(peak.point, peak.basis, 1, peak.curvature.solve(gradient));
  }

  private Failure stuck(double[] point, Cholesky curvature) {
    if (curvature.isDefinite()) {
      return new Failure(
          "no step raises the objective from " + describe(point) + ", though its slope is not 0",
          "It must be smooth, with a maximum inside its domain; look also for a regressor that"
              + " predicts the outcome perfectly.");
    }
    return new Failure(
        "at %s the objective is flat, or curves upwards, in `%s`"
            .formatted(describe(point), names.get(curvature.firstDefect())),
        "Look for collinear regressors, one that predicts the outcome perfectly, a wrong sign, or a"
            + " kink such as abs; or try other starting values.");
  }

  private String describe(double[] point) {
    return Words.list(
        IntStream.range(0, own)
            .mapToObj(k -> names.get(k) + "=" + Words.number(point[main + k]))
            .toList());
  }
}
