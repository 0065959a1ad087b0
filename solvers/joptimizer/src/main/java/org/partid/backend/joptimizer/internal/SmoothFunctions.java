package org.partid.backend.joptimizer.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.solver.NlpSettings;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;

/**
 * A convex nonlinear program in units of its first steps and first slopes. The Hessians that the
 * library needs are differences of the gradients, and each equality, being linear, becomes a row.
 */
final class SmoothFunctions implements ConvexProgram.Curved {
  private static final double DIFFERENCE = 1e-4;

  private final NonlinearProgram program;
  private final NlpSettings settings;
  private final double[] origin;
  private final double[] steps;
  private final double[] first;
  private final double[][] firstGradients;
  private final double[] units;

  SmoothFunctions(NonlinearProgram program, double[] origin, NlpSettings settings) {
    this.program = program;
    this.origin = origin;
    this.settings = settings;
    steps = settings.steps(program.domain(), origin);
    first = new double[program.size()];
    firstGradients = new double[first.length][origin.length];
    program.functions().evaluate(origin, first, firstGradients);
    units = new double[first.length];
    Arrays.setAll(
        units,
        j ->
            j == 0
                ? Math.max(size(firstGradients[0]), 1e6 * settings.objectiveTolerance())
                : Math.max(
                    size(firstGradients[j]) + Math.abs(first[j]) / 10,
                    1e4 * settings.feasibilityTolerance()));
  }

  private double size(double[] gradient) {
    return IntStream.range(0, steps.length)
        .mapToDouble(i -> Math.abs(gradient[i]) * steps[i])
        .sum();
  }

  boolean isFiniteAtStart() {
    return Double.isFinite(first[0] + Arrays.stream(units).sum());
  }

  double gapTolerance() {
    return Math.min(settings.objectiveTolerance() / units[0], feasibilityTolerance());
  }

  double feasibilityTolerance() {
    return Math.min(
        1e-6, settings.feasibilityTolerance() / Arrays.stream(units).skip(1).max().orElse(0));
  }

  ConvexProgram convexProgram() {
    Polytope domain = program.domain();
    List<ConvexProgram.Row> rows = new ArrayList<>();
    for (int r = 0; r < domain.rows(); r++) {
      double unit = Math.max(size(domain.coefficients(r)), Double.MIN_NORMAL);
      double value = domain.activity(r, origin);
      ConvexProgram.addRange(
          rows,
          (domain.rowLower(r) - value) / unit,
          perStep(domain.coefficients(r), unit),
          (domain.rowUpper(r) - value) / unit);
    }
    for (int j = count(); j < first.length; j++) {
      double bound = -first[j] / units[j];
      ConvexProgram.addRange(rows, bound, perStep(firstGradients[j], units[j]), bound);
    }
    double[] lower = new double[origin.length];
    double[] upper = new double[origin.length];
    Arrays.setAll(lower, i -> (domain.lower(i) - origin[i]) / steps[i]);
    Arrays.setAll(upper, i -> (domain.upper(i) - origin[i]) / steps[i]);
    return new ConvexProgram(this, rows, lower, upper);
  }

  private double[] perStep(double[] gradient, double unit) {
    double[] scaled = new double[steps.length];
    Arrays.setAll(scaled, i -> gradient[i] * steps[i] / unit);
    return scaled;
  }

  double[] point(double[] shares) {
    double[] point = new double[origin.length];
    Arrays.setAll(point, i -> origin[i] + shares[i] * steps[i]);
    return program.domain().clamp(point);
  }

  @Override
  public int count() {
    return 1 + program.inequalities();
  }

  @Override
  public double[] values(double[] shares) {
    double[] values = program.valuesAt(point(shares));
    return IntStream.range(0, count()).mapToDouble(j -> values[j] / units[j]).toArray();
  }

  @Override
  public double[][] gradients(double[] shares) {
    double[][] gradients = new double[first.length][origin.length];
    program.functions().evaluate(point(shares), new double[first.length], gradients);
    return IntStream.range(0, count())
        .mapToObj(j -> perStep(gradients[j], units[j]))
        .toArray(double[][]::new);
  }

  @Override
  public double[][][] hessians(double[] shares) {
    int n = shares.length;
    double[] point = point(shares);
    double[][] here = gradients(shares);
    double[][][] hessians = new double[count()][n][n];
    for (int i = 0; i < n; i++) {
      double above = (program.domain().upper(i) - point[i]) / steps[i];
      double below = (point[i] - program.domain().lower(i)) / steps[i];
      double wanted = DIFFERENCE * (1 + Math.abs(shares[i]));
      double step = above >= below ? Math.min(wanted, above) : -Math.min(wanted, below);
      double[] moved = shares.clone();
      moved[i] += step;
      double[][] there = gradients(moved);
      for (int j = 0; j < count() && step != 0; j++) {
        for (int k = 0; k < n; k++) {
          double half = (there[j][k] - here[j][k]) / step / 2;
          hessians[j][i][k] += half;
          hessians[j][k][i] += half;
        }
      }
    }
    return hessians;
  }
}
