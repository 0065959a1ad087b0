package org.partid.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Local searches for one objective over a bounds problem. An NLP back end descends; {@link Tangent}
 * steps then finish its work and check it, so that local optimality is not its word alone.
 */
final class LocalBound {
  /** A point or a loss so many times the typical one has run away. */
  private static final double HUGE = 1e12;

  private static final int RESTARTS = 8;
  private static final int ROUNDS = 12;
  private static final Extremum UNBOUNDED =
      Extremum.without(Status.UNBOUNDED, "the target improves without limit");

  private final Region region;
  private final Objective objective;
  private final double typical;
  private final double spread;

  /** A gain below this is of no account, however small the loss has become. */
  private final double floor;

  /**
   * Where a descent stopped.
   *
   * @param point a feasible one
   * @param converged whether the back end said so
   */
  record Reached(double[] point, double loss, boolean converged) {}

  /** Measures the loss at some points of the set, of which the first is the best. */
  LocalBound(Region region, Objective objective, List<double[]> points) {
    this.region = region;
    this.objective = objective;
    double[] losses = points.stream().mapToDouble(point -> objective.loss(point, null)).toArray();
    double median = Vectors.median(Arrays.stream(losses)).orElse(0);
    typical = median;
    spread =
        Math.max(
            Vectors.median(Arrays.stream(losses).map(loss -> Math.abs(loss - median))).orElse(0),
            Vectors.median(points.stream().mapToDouble(this::slope)).orElse(0));
    floor = Vectors.median(points.stream().limit(3).mapToDouble(this::size)).orElse(0) * 1e-32;
  }

  /** Returns the loss's change over the variables' scales, to first order. */
  private double slope(double[] point) {
    double[] gradient = new double[point.length];
    objective.loss(point, gradient);
    return Vectors.terms(gradient, region.scaleAt(point, objective));
  }

  /** Returns the size against which a change in the loss counts as small. */
  double size(double[] point) {
    double size = Math.abs(objective.loss(point, null)) + slope(point);
    return Double.isFinite(size) ? size : 0;
  }

  /**
   * Descends from a feasible point, and again wherever things turn out far smaller; never to a
   * worse one.
   */
  Reached descend(double[] start) {
    var reached = new Reached(start, objective.loss(start, null), false);
    double strictness = 1;
    for (int restart = 0; restart < RESTARTS && Double.isFinite(reached.loss); restart++) {
      double[] from = region.definedNear(reached.point, objective);
      double size = size(from);
      double factor = strictness;
      double[] units = Arrays.stream(region.unitsAt(from)).map(unit -> unit * factor).toArray();
      NlpSolution stop = region.search(objective, from, units, Math.max(floor, 1e-13 * size));
      double[] point = mended(reached.point, stop.point());
      double loss = objective.loss(point, null);
      boolean gained = loss < reached.loss;
      reached =
          new Reached(
              gained ? point : reached.point,
              gained ? loss : reached.loss,
              stop.status() == Status.OPTIMAL);
      boolean cheated = stop.objective() < reached.loss - 1e-7 * size(reached.point);
      if ((!cheated && !(size(reached.point) < 1e-3 * size))
          || ranAway(reached)
          || (!gained && strictness < 1)) {
        break;
      }
      strictness = gained ? 1 : 1e-5;
    }
    return reached;
  }

  /**
   * Returns a feasible point near one that may have met the curves only in the start's larger
   * units.
   */
  private double[] mended(double[] feasible, double[] stop) {
    double[] restored = region.restore(stop);
    if (region.holds(restored)
        && (region.holds(stop)
            || objective.loss(restored, null) < objective.loss(feasible, null))) {
      return restored;
    }
    double[] inside = feasible;
    double[] outside = stop;
    for (int halving = 0; halving < 50; halving++) {
      double[] middle = Vectors.middle(inside, outside);
      boolean holds = region.holds(middle);
      inside = holds ? middle : inside;
      outside = holds ? outside : middle;
    }
    return region.restore(inside);
  }

  /** Carries a descent on until no short step improves on it. */
  Extremum settle(Reached first) {
    Reached reached = first;
    for (int round = 0; round < ROUNDS; round++) {
      if (reached.loss == Double.NEGATIVE_INFINITY || ranAway(reached)) {
        return UNBOUNDED;
      }
      Step step = step(reached, 1);
      // The scale may overstate the distance over which the tangent holds.
      for (double shrink = 1e-2;
          !step.gains() && !step.stationary && shrink > 1e-5;
          shrink /= 100) {
        Step shorter = step(reached, shrink);
        step = shorter.gains() ? shorter : step;
      }
      if (step.gains()) {
        reached = descend(step.point);
      } else {
        reached =
            step.gain > 0
                ? new Reached(step.point, reached.loss - step.gain, reached.converged)
                : reached;
        return judge(reached, step.gain > 0 ? step(reached, 1) : step);
      }
    }
    return unsettled(reached, "the search was still improving when it stopped");
  }

  /**
   * A tangent step, and what came of it.
   *
   * @param gain the true one; NaN if the step left the set, or the functions' domain
   * @param least the gain that counts
   * @param stationary whether the multipliers account for the gradient, or the loss turns up at
   *     once
   */
  private record Step(
      Tangent tangent, double[] point, double gain, double least, boolean stationary) {
    boolean gains() {
      return gain > least;
    }
  }

  private Step step(Reached from, double shrink) {
    double[] scale =
        Arrays.stream(region.scaleAt(from.point, objective)).map(size -> shrink * size).toArray();
    Tangent tangent = region.tangent(from.point, objective, scale);
    double[] point = region.restore(tangent.trial);
    double gain = region.holds(point) ? from.loss - objective.loss(point, null) : Double.NaN;
    double least = 1e-3 * tangent.most() + 1e-14 * Math.abs(from.loss) + floor;
    return new Step(
        tangent, point, gain, least, tangent.gain <= 10 * least || -gain > 2 * tangent.gain);
  }

  /**
   * A step that promises a gain and gives none has met a kink; but where it promises far too much,
   * a pole.
   */
  private Extremum judge(Reached reached, Step step) {
    if (typical - reached.loss > HUGE * spread
        && step.tangent.gain > 1e-2 * Math.abs(reached.loss)) {
      return UNBOUNDED;
    }
    if (!step.stationary && step.tangent.gain > 1e-2 * Math.max(Math.abs(reached.loss), spread)) {
      return unsettled(reached, "the target is too steep where the search stopped, as near a pole");
    }
    boolean undefined =
        !Arrays.stream(region.excesses(step.tangent.trial)).allMatch(Double::isFinite);
    if (!step.stationary && Double.isNaN(step.gain) && (undefined || !reached.converged)) {
      return unsettled(
          reached, "the search stalled, or the conditions overflow, short of an optimum");
    }
    return Extremum.at(step.tangent.vertex(reached.loss, objective.sign(), step.stationary));
  }

  private Extremum unsettled(Reached reached, String reason) {
    return typical - reached.loss > HUGE * spread
        ? UNBOUNDED
        : Extremum.without(Status.FAILED, reason);
  }

  /**
   * Returns whether some variables have gone very far, and gain no less for each factor that they
   * go.
   */
  private boolean ranAway(Reached reached) {
    double[] point = reached.point;
    DoubleUnaryOperator drawnBack =
        share ->
            objective.loss(
                IntStream.range(0, point.length)
                    .mapToDouble(i -> (region.isOut(point, i, HUGE / 1e6) ? share : 1) * point[i])
                    .toArray(),
                null);
    if (IntStream.range(0, point.length).noneMatch(i -> region.isOut(point, i, HUGE))) {
      return false;
    }
    double last = drawnBack.applyAsDouble(1e-3) - reached.loss;
    return last > 1e-3 * Math.abs(reached.loss)
        && reached.loss < typical - spread
        && last >= 0.99 * (drawnBack.applyAsDouble(1e-6) - drawnBack.applyAsDouble(1e-3));
  }
}
