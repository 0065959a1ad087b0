package org.partid.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Local searches for one objective over a bounds problem. An NLP back end descends; {@link Tangent}
 * steps then finish its work and check it, so that local optimality is not its word alone.
 */
final class LocalBound {
  /** The violation that a curve may have, in its own unit. */
  static final double FEASIBLE = 1e-8;

  /** A tangent step that gains more than this share of the objective's size is no optimum. */
  private static final double SETTLED = 1e-8;

  /** A point or a loss so many times the typical one has run away. */
  private static final double HUGE = 1e12;

  private static final int ROUNDS = 12;

  private final Region region;
  private final Objective objective;
  private final double typical;
  private final double spread;

  /**
   * Where a descent stopped.
   *
   * @param point a feasible one
   * @param stop what the back end said
   */
  record Reached(double[] point, double loss, double[] start, NlpSolution stop) {}

  /** Takes a typical loss, and a positive measure of how far the loss varies over the set. */
  LocalBound(Region region, Objective objective, double typical, double spread) {
    this.region = region;
    this.objective = objective;
    this.typical = typical;
    this.spread = spread;
  }

  /** Measures the loss at some points of the set: its median, and their median distance from it. */
  static LocalBound over(Region region, Objective objective, List<double[]> points) {
    double[] losses = points.stream().mapToDouble(point -> objective.loss(point, null)).toArray();
    double typical = Vectors.median(Arrays.stream(losses)).orElse(0);
    DoubleStream slopes =
        points.stream()
            .mapToDouble(
                point -> {
                  double[] gradient = new double[point.length];
                  objective.loss(point, gradient);
                  return Vectors.terms(gradient, region.scaleAt(point));
                });
    // The points may all lie together, where a search for feasibility left them.
    double spread =
        Math.max(
            Vectors.median(Arrays.stream(losses).map(loss -> Math.abs(loss - typical))).orElse(0),
            0.1 * Vectors.median(slopes.filter(slope -> slope > 0)).orElse(0));
    return new LocalBound(
        region, objective, typical, Math.max(Math.max(spread, 1e-6 * Math.abs(typical)), 1e-100));
  }

  /** Returns the size against which a change in the loss counts as small. */
  double size(double[] point) {
    double[] gradient = new double[point.length];
    double local =
        Math.abs(objective.loss(point, gradient)) + Vectors.terms(gradient, region.scaleAt(point));
    return local < spread ? Math.max(local, 1e-6 * spread) : spread;
  }

  /** Descends from a feasible point, and returns one that is no worse. */
  Reached descend(double[] start) {
    double[] from = region.definedNear(start, objective);
    NlpSettings settings =
        NlpSettings.of(1e-12 * size(from), FEASIBLE / 2)
            .withSteps(Arrays.stream(region.scaleAt(from)).map(scale -> 0.1 * scale).toArray())
            .withIterations(300);
    NlpSolution stop;
    do {
      stop = region.solvers.solve(region.program(objective), from, settings);
    } while (region.working.addViolated(region.problem, stop.point()));
    double before = objective.loss(start, null);
    double after = objective.loss(stop.point(), null);
    return after < before && region.holds(stop.point())
        ? new Reached(stop.point(), after, start, stop)
        : new Reached(start, before, start, stop);
  }

  /** Carries a descent on until no short step improves on it. */
  Extremum settle(Reached first) {
    Reached reached = first;
    for (int round = 0; round < ROUNDS; round++) {
      if (reached.loss == Double.NEGATIVE_INFINITY || ranAway(reached, first.start)) {
        return Extremum.without(Status.UNBOUNDED, "the target improves without limit");
      }
      double[] point = reached.point;
      Tangent tangent = region.tangent(point, objective);
      double loss = objective.loss(tangent.trial, null);
      boolean feasible = region.holds(tangent.trial);
      double gain = feasible && !Double.isNaN(loss) ? reached.loss - loss : 0;
      if (gain > SETTLED * size(point)) {
        reached = descend(tangent.trial);
      } else if (gain > 0) {
        return judge(
            new Reached(tangent.trial, loss, point, reached.stop),
            region.tangent(tangent.trial, objective),
            true);
      } else {
        return judge(reached, tangent, feasible);
      }
    }
    return unsettled(reached, "the search was still improving when it stopped");
  }

  /**
   * A step that promises a gain and gives none has met a kink or a bend; but where it promises far
   * too much, a pole.
   *
   * @param tried whether the step stayed in the set, so that its lack of gain tells something
   */
  private Extremum judge(Reached reached, Tangent tangent, boolean tried) {
    boolean stationary = tangent.gain <= 10 * SETTLED * spread;
    if (!stationary && tangent.gain > 1e-2 * Math.max(spread, Math.abs(reached.loss - typical))) {
      return unsettled(reached, "the target is too steep where the search stopped, as near a pole");
    }
    if (!stationary && !tried && reached.stop.status() != Status.OPTIMAL) {
      return unsettled(reached, reached.stop.message());
    }
    return Extremum.at(tangent.vertex(reached.loss, objective.sign(), stationary));
  }

  private Extremum unsettled(Reached reached, String reason) {
    return typical - reached.loss > HUGE * spread
        ? Extremum.without(Status.UNBOUNDED, "the target improves without limit")
        : Extremum.without(Status.FAILED, reason);
  }

  /** Returns whether a search has gone very far, and gains no less for each factor of distance. */
  private boolean ranAway(Reached reached, double[] start) {
    double[] scale = region.scaleAt(start);
    if (IntStream.range(0, start.length)
        .noneMatch(i -> Math.abs(reached.point[i] - start[i]) > HUGE * scale[i])) {
      return false;
    }
    DoubleUnaryOperator along =
        share ->
            objective.loss(
                IntStream.range(0, start.length)
                    .mapToDouble(i -> start[i] + share * (reached.point[i] - start[i]))
                    .toArray(),
                null);
    double last = along.applyAsDouble(1e-3) - reached.loss;
    return last > SETTLED * spread
        && last >= 0.99 * (along.applyAsDouble(1e-6) - along.applyAsDouble(1e-3));
  }
}
