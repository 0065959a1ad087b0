package org.partid.backend.eam.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.partid.solver.CheapProblem;
import org.partid.solver.NlpSolution;
import org.partid.solver.Polytope;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;

/**
 * A local search on the true level. Each round probes the level around the best point, fits a slope
 * to the probes, and follows the cheap constraints as far as that slope allows. The probes' radius
 * falls when a round gains nothing, so wide rounds step over the roughness that narrow ones
 * exploit.
 */
final class DirectSearch {
  private static final double WIDEST = 1;
  static final double NARROWEST = 0.01;

  /** A step may go this many times as far as the probes. */
  private static final double REACH = 5;

  private static final int CORRECTIONS = 4;

  private final Workspace work;

  DirectSearch(Workspace work) {
    this.work = work;
  }

  /** Raises the objective from a feasible point, until no radius down to the narrowest gains. */
  void polish(Evaluation start, double narrowest) {
    Evaluation centre = start;
    for (double radius = WIDEST; radius >= narrowest; ) {
      Evaluation next = round(centre, radius, work.problem.domain());
      boolean gained = next.objective() - centre.objective() > work.negligibleGain() / 10;
      radius = gained ? Math.min(WIDEST, 1.3 * radius) : radius / 2;
      centre = next;
    }
  }

  /** Lowers the violation within a region, until a point is feasible or that is out of reach. */
  void mend(Evaluation start, Polytope region) {
    Evaluation centre = start;
    double radius = WIDEST;
    // Probes of some radius seldom find the level higher by more than a fraction of that radius.
    while (!centre.feasible()
        && radius >= NARROWEST
        && centre.violation() < 0.3 * radius * work.scale) {
      Evaluation next = round(centre, radius, region);
      radius /= next.violation() < 0.8 * centre.violation() ? 1 : 2;
      centre = next;
    }
  }

  private Evaluation round(Evaluation centre, double radius, Polytope region) {
    var frame = new Frame(work, centre.point());
    int[] held = work.aboveThresholds(centre.constraints());
    List<Evaluation> probes = probe(frame, radius, held);
    double[] slope = fitSlope(centre, frame, probes, radius);
    Polytope near = frame.confine(region, REACH * radius);
    UnaryOperator<CheapProblem> confined = cheap -> cheap.within(near).holding(held);
    double[] steps = frame.steps(radius);
    Evaluation best;
    if (centre.feasible()) {
      best = follow(centre, slope, confined, steps);
    } else {
      CheapProblem cheap = confined.apply(tangent(centre, slope, 0));
      best = work.evaluate(work.deepest(cheap, centre.point(), steps).point(), centre);
    }
    for (Evaluation probe : probes) {
      best = region.contains(probe.point()) ? best.orBetter(probe) : best;
    }
    return centre.orBetter(best);
  }

  /** Follows the constraints from any point, with the level held at its latest value. */
  void settle(Evaluation start) {
    double[] flat = new double[work.dimension()];
    follow(start, flat, UnaryOperator.identity(), new Frame(work, start.point()).steps(1));
  }

  /**
   * Maximizes with the level replaced by a plane through the latest point, until the true level
   * agrees. After each miss the plane is lowered a little more, so as to end on the feasible side.
   */
  private Evaluation follow(
      Evaluation start, double[] slope, UnaryOperator<CheapProblem> confined, double[] steps) {
    Evaluation best = start;
    Evaluation latest = start;
    double margin = 0;
    for (int k = 0; k < CORRECTIONS && Double.isFinite(latest.violation()); k++) {
      double lowered = margin + 3 * work.resolution();
      CheapProblem cheap = confined.apply(tangent(latest, slope, lowered));
      NlpSolution solution = work.best(cheap, latest.point(), steps);
      Evaluation leader = work.archive.best();
      double bar = leader.feasible() ? leader.objective() : Double.NEGATIVE_INFINITY;
      if (solution.status() == Status.INFEASIBLE
          || (k > 0 && -solution.objective() <= bar + 1e-5 * work.width())) {
        break;
      }
      latest = work.evaluate(solution.point(), latest);
      best = best.orBetter(latest);
      margin = latest.feasible() ? 0 : 0.15 * (k + 1) * latest.violation();
    }
    return best;
  }

  private CheapProblem tangent(Evaluation at, double[] slope, double lowered) {
    double constant = at.level() - lowered - Cholesky.dot(slope, at.point(), slope.length);
    return work.problem.replaceLevel(VectorFunction.linear(constant, slope));
  }

  /** Evaluates one point along each axis of a random rotation, on the centre's side of any jump. */
  private List<Evaluation> probe(Frame frame, double radius, int[] held) {
    int n = work.dimension();
    double[] mirror = new double[n];
    Arrays.setAll(mirror, i -> work.random.nextGaussian());
    double squaredLength = Cholesky.dot(mirror, mirror, n);
    List<Evaluation> probes = new ArrayList<>();
    for (int axis = 0; axis < n; axis++) {
      double[] direction = new double[n];
      double factor = -2 * mirror[axis] / squaredLength;
      Arrays.setAll(direction, i -> factor * mirror[i]);
      direction[axis] += 1;
      double length = work.random.nextBoolean() ? radius : -radius;
      Stream.of(frame.point(direction, length), frame.point(direction, -length))
          .flatMap(point -> work.problem.domain().nearest(point, work.solvers).stream())
          .filter(point -> frame.distance(point) > radius / 10)
          .filter(p -> Arrays.equals(held, work.aboveThresholds(work.problem.constraintsAt(p))))
          .min(
              Comparator.comparingDouble(
                  p -> Math.max(1e-6, Math.abs(frame.distance(p) / radius - 1))))
          .map(work.archive::evaluate)
          .filter(probe -> Double.isFinite(probe.violation()))
          .ifPresent(probes::add);
    }
    return probes;
  }

  /** Least squares, with a ridge that leaves the slope flat where no probe went. */
  private double[] fitSlope(
      Evaluation centre, Frame frame, List<Evaluation> probes, double radius) {
    int n = work.dimension();
    double[][] normal = new double[n][n];
    double[] right = new double[n];
    for (Evaluation probe : probes) {
      double[] coordinates = frame.coordinates(probe.point());
      Frame.addOuterProduct(normal, 1, coordinates);
      for (int i = 0; i < n; i++) {
        right[i] += coordinates[i] * (probe.level() - centre.level());
      }
    }
    for (int i = 0; i < n; i++) {
      normal[i][i] += 0.01 * radius * radius;
    }
    return frame.gradient(new Cholesky(normal).solve(right));
  }
}
