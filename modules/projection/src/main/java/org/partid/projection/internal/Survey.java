package org.partid.projection.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.moments.MomentValues;
import org.partid.moments.internal.CurvedConstraints;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.CheapProblem;
import org.partid.solver.CostlyProblem;
import org.partid.solver.NlpSettings;
import org.partid.solver.Polytope;
import org.partid.solver.SolverException;
import org.partid.solver.VectorFunction;

/**
 * Finds starts that every end shares, from the cheap statistic alone: its local minima, and the
 * furthest points along each axis at plain projection's level, whose set holds the calibrated ones.
 * They do not depend on which targets are asked for.
 */
final class Survey {
  private static final int MOST_MINIMA = 16;

  /** A minimum further than this above the level is no use as a start. */
  private static final double NEAR = 2;

  private final StudentizedMoments moments;
  private final CriticalLevel level;
  private final Polytope space;
  private final CurvedConstraints curves;
  private final Tuning tuning;
  private final Workers workers;
  private final SplittableRandom random;

  private record Minimum(double[] point, double statistic) {}

  Survey(CriticalLevel level, Workers workers) {
    this.level = level;
    moments = level.moments;
    space = level.space.polytope();
    curves = level.space.curves();
    tuning = level.tuning;
    this.workers = workers;
    random = new SplittableRandom(tuning.seed).split();
  }

  List<double[]> starts() {
    int count = 32 + 4 * space.dimension();
    List<Minimum> minima = descents(count);
    double outer = level.at(minima.get(0).point, Aim.PLAIN);
    if (minima.get(0).statistic > outer) {
      // The model may be rejected, which is a strong claim: look harder first.
      minima.addAll(descents(3 * count));
      minima.addAll(crossPlateaus(minima, outer));
      minima.sort(Comparator.comparingDouble(Minimum::statistic));
      outer = level.at(minima.get(0).point, Aim.PLAIN);
    }
    Minimum least = minima.get(0);
    double ceiling = Math.max(outer, least.statistic + 0.5);
    List<double[]> starts = distinct(minima, ceiling + NEAR);
    if (least.statistic < outer + NEAR) {
      List<Integer> sides = IntStream.range(0, 2 * space.dimension()).boxed().toList();
      starts.addAll(
          workers.map("outlining the set", sides, side -> furthest(least.point, side, ceiling)));
    }
    return starts;
  }

  private List<Minimum> descents(int count) {
    double[] nearZero = space.nearest(new double[space.dimension()], tuning.solvers).orElseThrow();
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      // Boxes are often far too wide, with moments that are flat over most of them.
      double share = k % 4 > 0 ? 1 : Math.pow(0.3, 1 + (k / 4) % 8);
      double[] point = space.sample(random, tuning.solvers);
      Arrays.setAll(point, i -> nearZero[i] + share * (point[i] - nearZero[i]));
      curves.near(space.clamp(point), tuning.solvers).ifPresent(points::add);
    }
    if (points.isEmpty()) {
      throw new SolverException("no start was found to meet the constraints");
    }
    List<Minimum> minima = new ArrayList<>(workers.map("finding starts", points, this::descend));
    minima.sort(Comparator.comparingDouble(Minimum::statistic));
    return minima;
  }

  /** Each round starts from where the last one's worst rows change sign, which mends one more. */
  private List<Minimum> crossPlateaus(List<Minimum> stalled, double outer) {
    List<Minimum> found = new ArrayList<>();
    List<Minimum> latest = stalled;
    for (int round = 0;
        round < space.dimension() + 2 && found.stream().noneMatch(m -> m.statistic <= outer);
        round++) {
      var plateaus = new Plateaus(moments, space, latest.stream().map(Minimum::point).toList());
      latest = workers.map("crossing flat regions", plateaus.crossings(random), this::descend);
      found.addAll(latest);
    }
    return found;
  }

  private Minimum descend(double[] start) {
    double[] point = start;
    for (int pass = 0; pass < 3; pass++) {
      double[] from = point;
      point = deepest(moments.withDeviationsAt(from), from);
      if (sameDeviations(from, point)) {
        break;
      }
    }
    point = deepest(moments, point);
    double[] allowed = curves.near(point, tuning.solvers).orElse(start);
    return new Minimum(
        allowed,
        curves.broken(allowed).isEmpty() ? moments.statistic(allowed) : Double.POSITIVE_INFINITY);
  }

  private boolean sameDeviations(double[] first, double[] second) {
    MomentValues a = moments.at(first, false).values();
    MomentValues b = moments.at(second, false).values();
    return IntStream.range(0, moments.rows())
        .map(moments::momentIndex)
        .allMatch(j -> Math.abs(a.sd(j) - b.sd(j)) <= 0.5 * Math.min(a.sd(j), b.sd(j)));
  }

  /**
   * Lowers the largest row, no further than 0, so that starts spread over a wide identified set.
   */
  private double[] deepest(VectorFunction rows, double[] start) {
    CheapProblem cheap = problem(rows, new double[start.length]).replaceLevel(0);
    double[] lifted = cheap.lift(start);
    double statistic = lifted[start.length];
    if (!(statistic > 0 && Double.isFinite(statistic))) {
      return start;
    }
    double[] steps = new double[lifted.length];
    Arrays.setAll(steps, i -> i < start.length ? 0.1 * space.width(i) : 10 * (1 + statistic));
    NlpSettings settings = NlpSettings.of(1e-4, 1e-4).withSteps(steps).withIterations(200);
    return Arrays.copyOf(
        tuning.solvers.solve(cheap.deepest(0), lifted, settings).point(), start.length);
  }

  /** Keeps the minima that are low enough, and not joined to a lower one by a short, level path. */
  private List<double[]> distinct(List<Minimum> minima, double ceiling) {
    List<double[]> kept = new ArrayList<>();
    for (Minimum minimum : minima) {
      if (minimum.statistic <= ceiling
          && kept.size() < MOST_MINIMA
          && kept.stream().noneMatch(other -> alike(minimum, other))) {
        kept.add(minimum.point);
      }
    }
    return kept;
  }

  private boolean alike(Minimum minimum, double[] other) {
    double[] middle = Vectors.middle(minimum.point, other);
    double[] a = moments.valuesAt(minimum.point);
    double[] b = moments.valuesAt(other);
    return IntStream.range(0, a.length).allMatch(row -> Math.abs(a[row] - b[row]) < 1)
        && moments.statistic(middle) <= Math.max(0, minimum.statistic) + 0.05;
  }

  private double[] furthest(double[] from, int side, double ceiling) {
    double[] direction = new double[from.length];
    direction[side / 2] = side % 2 == 0 ? -1 : 1;
    double[] steps = naturalSteps(moments, space, from);
    NlpSettings settings =
        NlpSettings.of(Math.max(1e-4 * steps[side / 2], Double.MIN_NORMAL), 1e-4)
            .withSteps(steps)
            .withIterations(200);
    return tuning
        .solvers
        .solve(problem(moments, direction).replaceLevel(ceiling).best(), from, settings)
        .point();
  }

  /**
   * Returns, for each parameter, the move that changes some row by 1; at most a tenth of the box.
   */
  static double[] naturalSteps(StudentizedMoments moments, Polytope space, double[] point) {
    double[][] gradients = new double[moments.rows()][point.length];
    moments.evaluate(point, new double[moments.rows()], gradients);
    double[] steps = new double[point.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = 0.1 * space.width(i);
      for (double[] gradient : gradients) {
        steps[i] = Math.min(steps[i], 1 / Math.abs(gradient[i]));
      }
    }
    return steps;
  }

  private CostlyProblem problem(VectorFunction rows, double[] direction) {
    return CostlyProblem.maximize(
            VectorFunction.linear(0, direction),
            rows,
            moments.rows(),
            point -> level.at(point, Aim.PLAIN),
            1,
            space)
        .withCurves(curves, curves.rows());
  }

  /** Returns the curved constraints on the scale of the natural steps at a point. */
  static CurvedConstraints curvesAt(CriticalLevel level, double[] point) {
    return level
        .space
        .curves()
        .scaledAt(point, naturalSteps(level.moments, level.space.polytope(), point));
  }
}
