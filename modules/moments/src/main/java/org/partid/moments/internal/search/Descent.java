package org.partid.moments.internal.search;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.partid.solver.CheapProblem;
import org.partid.solver.CostlyProblem;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.Polytope;
import org.partid.solver.VectorFunction;

/** The smooth problems that a continuous test lowers to. */
final class Descent {
  private Descent() {}

  /** Returns the problem of going as far as possible along a direction, within a region. */
  static CostlyProblem furthest(
      Judge judge, Shape shape, double[] direction, Polytope region, double[] known) {
    Acceptance test = judge.test;
    VectorFunction pieces =
        test.exactPieces()
            .orElseGet(() -> differenced(point -> test.read(point).pieces(), shape, region));
    return CostlyProblem.maximize(
        VectorFunction.linear(0, direction),
        pieces,
        test.read(known).pieces().length,
        point -> test.read(point).level(),
        scale(judge),
        region);
  }

  private static double scale(Judge judge) {
    return judge.ceiling() > 0 && Double.isFinite(judge.ceiling()) ? judge.ceiling() / 4 : 1;
  }

  /** Takes differences over a small part of the set's own spread, which the box may dwarf. */
  private static VectorFunction differenced(
      Function<double[], double[]> function, Shape shape, Polytope box) {
    int n = box.dimension();
    return (point, values, gradients) -> {
      double[] own = Arrays.copyOf(point, n);
      double[] here = function.apply(own);
      System.arraycopy(here, 0, values, 0, here.length);
      for (int i = 0; gradients != null && i < n; i++) {
        double step =
            Math.min(box.width(i) / 2, Math.max(1e-6 * shape.spread(i), 1e-11 * Math.abs(own[i])));
        double[] moved = own.clone();
        moved[i] += own[i] + step <= box.upper(i) ? step : -step;
        double[] there = moved[i] == own[i] ? here : function.apply(moved);
        for (int j = 0; j < here.length; j++) {
          gradients[j][i] = moved[i] == own[i] ? 0 : (there[j] - here[j]) / (moved[i] - own[i]);
        }
      }
    };
  }

  /** Lowers the statistic within a region, no further than 0. */
  static double[] statistic(Judge judge, Shape shape, Polytope region, double[] start) {
    return deepest(
        judge,
        furthest(judge, shape, new double[start.length], region, start),
        start,
        i -> 0.3 * shape.spread(i));
  }

  /**
   * Lowers the largest moment, each over its standard deviation at the start. Far from the data the
   * true rows level off, as the deviations grow with the means; these keep a slope to follow.
   */
  static double[] moments(Judge judge, double[] start) {
    Acceptance.Reading anchor = judge.test.read(start);
    double[] held = anchor.units();
    Function<double[], double[]> rows =
        point -> {
          Acceptance.Reading reading = judge.test.read(Arrays.copyOf(point, start.length));
          double[] values = reading.rows();
          double[] units = reading.units();
          return IntStream.range(0, values.length)
              .mapToDouble(j -> held[j] > 0 ? values[j] * units[j] / held[j] : 0)
              .toArray();
        };
    return rows(judge, VectorFunction.differenced(rows, judge.space, 1e-8), held.length, start);
  }

  /** Lowers the largest of some rows over the space, no further than 0. */
  static double[] rows(Judge judge, VectorFunction rows, int count, double[] start) {
    CostlyProblem problem =
        CostlyProblem.maximize(
            VectorFunction.linear(0, new double[start.length]),
            rows,
            count,
            point -> 0,
            1,
            judge.space);
    return deepest(judge, problem, start, i -> 0.1 * judge.space.width(i));
  }

  private static double[] deepest(
      Judge judge, CostlyProblem problem, double[] start, IntToDoubleFunction step) {
    CheapProblem cheap = problem.replaceLevel(0);
    double[] lifted = cheap.lift(start);
    double largest = lifted[start.length];
    if (!(largest > 0 && Double.isFinite(largest))) {
      return start;
    }
    double[] steps = new double[lifted.length];
    Arrays.setAll(
        steps,
        i -> i < start.length ? step.applyAsDouble(i) : 10 * (problem.levelScale() + largest));
    double tolerance = 1e-4 * problem.levelScale();
    NlpSolution found =
        judge.solvers.solve(
            cheap.deepest(0),
            lifted,
            NlpSettings.of(tolerance, tolerance).withSteps(steps).withIterations(100));
    return Arrays.copyOf(found.point(), start.length);
  }
}
