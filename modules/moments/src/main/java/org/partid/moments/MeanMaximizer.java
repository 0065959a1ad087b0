package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Undefined;
import org.partid.moments.internal.language.Sample;

/**
 * Maximizes the mean of an expression over its last parameters, by Newton's method with a line
 * search. Gradients are exact, and the curvature is their difference over a step in natural units.
 */
final class MeanMaximizer {
  private static final int ITERATIONS = 200;
  private static final double DIFFERENCE = 1e-6;

  /** A search has converged when its step is below this share of the standard error. */
  private static final double CONVERGED = 1e-6;

  /** The same for a resample, whose error is averaged over the draws. */
  private static final double CONVERGED_AGAIN = 1e-4;

  private final Sample sample;
  private final Node objective;
  private final RowProgram program;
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
   * @param curvature minus the Hessian
   * @param slopes by main parameter, the estimates' derivatives
   */
  record Peak(double[] point, Cholesky curvature, double[] errors, double[][] slopes) {
    Peak at(double[] other) {
      return new Peak(other, curvature, errors, slopes);
    }
  }

  /** The mean, its gradient in every parameter, and the mean products of the own ones' scores. */
  private record Means(double value, double[] gradient, double[][] products, double size) {
    boolean isFinite() {
      return Double.isFinite(value + Arrays.stream(gradient).sum());
    }
  }

  MeanMaximizer(Sample sample, Node objective, int main, List<String> names) {
    this.sample = sample;
    this.objective = objective;
    this.main = main;
    this.names = names;
    own = names.size();
    program =
        sample.graph().overRows(Derivatives.append(sample.graph(), List.of(objective), main + own));
  }

  int rows() {
    return sample.graph().rows();
  }

  private Means means(double[] point, byte @Nullable [] counts, boolean withProducts) {
    double[] sums = new double[1 + main + own];
    double[][] products = new double[withProducts ? own : 0][own];
    double[] size = new double[1];
    program.run(
        point,
        (first, count, columns) -> {
          double[] weights = new double[count];
          Arrays.setAll(weights, i -> counts == null ? 1 : counts[first + i]);
          size[0] += Arrays.stream(weights).sum();
          Arrays.setAll(sums, c -> sums[c] + weighted(weights, columns[c]));
          for (int k = 0; k < products.length; k++) {
            double[] score = columns[1 + main + k];
            double[] scaled = new double[count];
            Arrays.setAll(scaled, i -> weights[i] == 0 ? 0 : weights[i] * score[i]);
            for (int l = 0; l <= k; l++) {
              products[k][l] += weighted(scaled, columns[1 + main + l]);
              products[l][k] = products[k][l];
            }
          }
        });
    Stream.concat(Stream.of(sums), Arrays.stream(products))
        .forEach(row -> Arrays.setAll(row, c -> row[c] / size[0]));
    return new Means(sums[0], Arrays.copyOfRange(sums, 1, sums.length), products, size[0]);
  }

  /** A row that a resample lacks may be undefined at that resample's estimate. */
  private static double weighted(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * values[i];
    }
    return sum;
  }

  private double[] ownPart(double[] all) {
    return Arrays.copyOfRange(all, main, main + own);
  }

  private double[] moved(double[] point, double share, double[] step) {
    double[] moved = point.clone();
    for (int k = 0; k < own; k++) {
      moved[main + k] += share * step[k];
    }
    return moved;
  }

  Peak maximize(double[] start, byte @Nullable [] counts) throws Failure {
    double[] point = start;
    Means here = means(point, counts, true);
    if (!here.isFinite()) {
      throw undefined(point);
    }
    double[] units =
        Arrays.stream(ownPart(point)).map(value -> Math.max(1, Math.abs(value))).toArray();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] change = curvature(point, here, units, counts);
      double[][] hessian = new double[own][own];
      for (int k = 0; k < own; k++) {
        int row = k;
        Arrays.setAll(hessian[k], l -> (change[row][main + l] + change[l][main + row]) / 2);
      }
      var curvature = new Cholesky(hessian, 1e-9);
      double[] step =
          (curvature.isDefinite() ? curvature : damped(hessian, here))
              .solve(ownPart(here.gradient));
      if (curvature.isDefinite()) {
        double[] errors = errors(curvature, here);
        if (isNegligible(step, errors, point, CONVERGED)) {
          double[][] slopes = new double[main][];
          Arrays.setAll(
              slopes,
              i -> curvature.solve(Arrays.stream(change).mapToDouble(row -> -row[i]).toArray()));
          return new Peak(moved(point, 1, step), curvature, errors, slopes);
        }
      }
      // Near the top, a true gain is smaller than the objective's rounding.
      double floor = here.value - (curvature.isDefinite() ? 1e-13 * Math.abs(here.value) : 0);
      double[] next = rising(point, step, floor, counts);
      if (next == null) {
        // Far out on a straight slope the curvature is rounding, but the scores still give a scale.
        next =
            rising(
                point,
                new Cholesky(here.products, 1e-9).solve(ownPart(here.gradient)),
                here.value,
                counts);
      }
      if (next == null) {
        throw stuck(point, curvature);
      }
      point = next;
      here = means(point, counts, true);
    }
    throw new Failure(
        "the objective still rises after %s steps, at %s".formatted(ITERATIONS, describe(point)),
        "It may have no maximum: look for a wrong sign, or a regressor that predicts the outcome"
            + " perfectly.");
  }

  /**
   * Returns, for each own parameter, minus the gradient's derivative in it. It also updates the
   * units: the move that shifts a parameter's mean score by the score's own spread.
   */
  private double[][] curvature(
      double[] point, Means here, double[] units, byte @Nullable [] counts) {
    double[][] change = new double[own][main + own];
    for (int k = 0; k < own; k++) {
      for (int attempt = 0; attempt < 8; attempt++) {
        double[] probe = point.clone();
        probe[main + k] += Math.max(DIFFERENCE * units[k], 1e-11 * Math.abs(point[main + k]));
        double step = probe[main + k] - point[main + k];
        Means there = means(probe, counts, false);
        Arrays.setAll(change[k], c -> (here.gradient[c] - there.gradient[c]) / step);
        double spread = Math.sqrt(here.products[k][k]);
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
      units[k] = Math.min(units[k], 1e15);
    }
    return change;
  }

  /** Returns the point after the longest part of a step that ends above a floor, if any does. */
  private double @Nullable [] rising(
      double[] point, double[] step, double floor, byte @Nullable [] counts) {
    for (double share = 1; share > 1e-12; share /= 4) {
      Means there = means(moved(point, share, step), counts, false);
      if (there.isFinite() && there.value > floor) {
        return moved(point, share, step);
      }
    }
    return null;
  }

  /** Adds to the diagonal until the matrix is positive definite. */
  private Cholesky damped(double[][] hessian, Means here) {
    double[][] matrix = Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
    for (double damping = 1e-3; ; damping *= 10) {
      for (int k = 0; k < own; k++) {
        double size = hessian[k][k] != 0 ? Math.abs(hessian[k][k]) : here.products[k][k];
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
      double[] axis = new double[own];
      axis[k] = 1;
      double[] row = curvature.solve(axis);
      double variance =
          IntStream.range(0, own)
              .mapToDouble(l -> row[l] * TermStatistics.dot(here.products[l], row))
              .sum();
      errors[k] = Math.sqrt(Math.max(0, variance) / here.size);
    }
    return errors;
  }

  private boolean isNegligible(double[] step, double[] errors, double[] point, double share) {
    return IntStream.range(0, own)
        .allMatch(k -> Math.abs(step[k]) <= share * errors[k] + 1e-14 * Math.abs(point[main + k]));
  }

  /**
   * Returns the maximum in a resample: with the sample's curvature while that does well, else
   * afresh.
   */
  Optional<double[]> again(Peak peak, byte[] counts) {
    double[] point = peak.point;
    double last = Double.POSITIVE_INFINITY;
    while (true) {
      double[] gradient = ownPart(means(point, counts, false).gradient);
      double[] step = peak.curvature.solve(gradient);
      double promise = TermStatistics.dot(step, gradient);
      if (!(promise < 0.4 * last)) {
        break;
      }
      point = moved(point, 1, step);
      if (isNegligible(step, peak.errors, point, CONVERGED_AGAIN)) {
        return Optional.of(point);
      }
      last = promise;
    }
    try {
      return Optional.of(maximize(peak.point, counts).point);
    } catch (Failure e) {
      return Optional.empty();
    }
  }

  /** Returns, by estimate and row, the inverse curvature times the row's score. */
  double[][] influences(Peak peak) {
    double[][] influences = new double[own][rows()];
    double[] score = new double[own];
    program.run(
        peak.point,
        (first, count, columns) -> {
          for (int i = 0; i < count; i++) {
            for (int k = 0; k < own; k++) {
              score[k] = columns[1 + main + k][i];
            }
            double[] influence = peak.curvature.solve(score);
            for (int k = 0; k < own; k++) {
              influences[k][first + i] = influence[k];
            }
          }
        });
    return influences;
  }

  private Failure undefined(double[] point) {
    String cause =
        Undefined.find(sample.graph(), objective, point)
            .map(
                found ->
                    "takes "
                        + found.operation()
                        + (found.row() < 0 ? "" : " for " + sample.place(found.row())))
            .orElse("has no finite slope");
    return new Failure(
        "at the starting values its objective " + cause,
        "Give other starting values, or guard the expression.");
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
