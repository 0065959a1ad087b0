package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Undefined;
import org.partid.moments.internal.language.Sample;

/** The mean of an expression in a sample or a resample, with its scores in the last parameters. */
final class MeanObjective {
  final Design design;
  private final Sample sample;
  private final Node objective;
  private final RowProgram program;
  private final int main;
  private final int own;

  /** The mean, its gradient in every parameter, and the mean products of the own ones' scores. */
  record Means(double value, double[] gradient, double[][] products) {
    boolean isFinite() {
      return Double.isFinite(value + Arrays.stream(gradient).sum());
    }
  }

  /** Takes the numbers of the main parameters, and of its own. */
  MeanObjective(Sample sample, Design design, Node objective, int main, int own) {
    this.sample = sample;
    this.design = design;
    this.objective = objective;
    this.main = main;
    this.own = own;
    program =
        sample.graph().overRows(Derivatives.append(sample.graph(), List.of(objective), main + own));
  }

  /**
   * Takes directions in its own parameters, by which it restates their part of the gradient; and
   * the rows' weights in a resample, or null.
   */
  Means means(
      double[] point, double[][] basis, double @Nullable [] resampled, boolean withProducts) {
    double[] sums = new double[1 + main + own];
    double[][] products = new double[withProducts ? own : 0][own];
    double[] size = new double[1];
    program.run(
        point,
        (first, count, raw) -> {
          double[][] columns = restated(raw, basis);
          double[] weights = new double[count];
          Arrays.setAll(
              weights, i -> resampled == null ? design.weight(first + i) : resampled[first + i]);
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
    return new Means(sums[0], Arrays.copyOfRange(sums, 1, sums.length), products);
  }

  private double[][] restated(double[][] columns, double[][] basis) {
    double[][] restated = columns.clone();
    for (int k = 0; k < own; k++) {
      restated[1 + main + k] = new double[columns[0].length];
      for (int l = 0; l <= k; l++) {
        Vectors.addMultiple(restated[1 + main + k], basis[k][l], columns[1 + main + l]);
      }
    }
    return restated;
  }

  /** Returns a move in its own parameters, from its parts along each direction. */
  static double[] move(double[][] basis, double[] parts) {
    double[] move = new double[parts.length];
    IntStream.range(0, parts.length).forEach(k -> Vectors.addMultiple(move, parts[k], basis[k]));
    return move;
  }

  boolean isKinked() {
    return objective.isKinked();
  }

  /** A row that a resample lacks may be undefined at that resample's estimate. */
  private static double weighted(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * values[i];
    }
    return sum;
  }

  /** Returns, by estimate and row, the inverse curvature times the row's score. */
  double[][] influences(double[] point, double[][] basis, Cholesky curvature) {
    double[][] influences = new double[own][design.rows()];
    double[] score = new double[own];
    program.run(
        point,
        (first, count, raw) -> {
          double[][] columns = restated(raw, basis);
          for (int i = 0; i < count; i++) {
            for (int k = 0; k < own; k++) {
              score[k] = columns[1 + main + k][i];
            }
            double[] influence = move(basis, curvature.solve(score));
            for (int k = 0; k < own; k++) {
              influences[k][first + i] = influence[k];
            }
          }
        });
    return influences;
  }

  /** Says why it is not finite at a point. */
  String whyUndefined(double[] point) {
    return Undefined.find(sample.graph(), objective, point)
        .map(
            found ->
                "takes "
                    + found.operation()
                    + (found.row() < 0 ? "" : " for " + sample.place(found.row())))
        .orElse("has no finite slope");
  }
}
