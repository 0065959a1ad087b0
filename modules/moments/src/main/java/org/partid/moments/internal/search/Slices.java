package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Vectors;
import org.partid.solver.Polytope;

/**
 * Looks for an accepted value at which one or two linear targets take given values. For one thread.
 */
final class Slices {
  private final Judge judge;
  private final Shape shape;
  private final List<double[]> targets;
  private final Cholesky spreads;

  /** The number of parameters that remain free in a slice. */
  private final int free;

  Slices(Judge judge, Shape shape, List<double[]> targets) {
    this.judge = judge;
    this.shape = shape;
    this.targets = targets;
    spreads =
        new Cholesky(
            targets.stream().map(target -> values(shape.times(target))).toArray(double[][]::new),
            1e-14);
    free = Points.freeDirections(judge.space).size() - targets.size();
  }

  private double[] values(double[] point) {
    return targets.stream().mapToDouble(target -> Vectors.dot(target, point)).toArray();
  }

  /** Moves a point to given values of the targets, the way the accepted points move with them. */
  private double[] moved(double[] point, double[] values) {
    double[] weights = spreads.solve(Points.between(values(point), values));
    double[] moved = point;
    for (int k = 0; k < weights.length; k++) {
      moved = Points.along(moved, weights[k], shape.times(targets.get(k)));
    }
    return moved;
  }

  /** Draws a move within the slice. */
  private double[] move() {
    double[] move = moved(shape.draw(judge.random), new double[targets.size()]);
    Arrays.setAll(move, i -> Math.abs(move[i]) < 1e-10 * shape.spread(i) ? 0 : move[i]);
    return move;
  }

  /** Returns whether it finds one. The judge's lowest trial is then that of this slice, if any. */
  boolean holds(double... values) {
    return holds(values, 1);
  }

  /**
   * Looks many times as closely, for a narrow stretch of the other parameters with a higher level.
   */
  boolean holdsOnACloseLook(double value) {
    return holds(new double[] {value}, judge.test.isCostly() ? 3 : 16);
  }

  private boolean holds(double[] values, int effort) {
    judge.lowest = null;
    Polytope region = judge.space;
    for (int k = 0; k < values.length; k++) {
      region = region.withRow(values[k], targets.get(k), values[k]);
    }
    double[] nearest =
        Collections.min(
            judge.accepted,
            Comparator.comparingDouble(
                point -> {
                  double[] miss = Points.between(values(point), values);
                  return Vectors.dot(miss, spreads.solve(miss));
                }));
    Optional<double[]> start = region.nearest(moved(nearest, values), judge.solvers);
    if (start.isEmpty() || free == 0) {
      return start.isPresent() && judge.judge(start.get()).accepted();
    }
    if (free == 1) {
      double[] direction =
          Collections.max(
              List.of(move(), move(), move()),
              Comparator.comparingDouble(move -> Vectors.dot(move, move)));
      return new Line(judge, start.get(), direction)
          .findsAny(effort * (judge.test.isCostly() ? 4 : 12));
    }
    Trial first = judge.judge(start.get());
    return first.accepted()
        || (judge.test.isContinuous() ? descends(region, first, effort) : evolves(first));
  }

  /** Tests the least statistic and then, since the level moves too, some points around it. */
  private boolean descends(Polytope region, Trial first, int effort) {
    Trial centre = judge.judge(Descent.statistic(judge, shape, region, first.point));
    for (int k = 0;
        k < effort * (8 + 4 * free)
            && !centre.accepted()
            && centre.statistic <= Judge.MARGIN * judge.highestLevel;
        k++) {
      double[] step = Points.times(Math.pow(10, judge.random.nextDouble(-2.5, 0)), move());
      Trial other = judge.judge(Points.within(judge.space, centre.point, step));
      centre =
          other.accepted() || other.statistic - other.level < centre.statistic - centre.level
              ? other
              : centre;
    }
    return centre.accepted();
  }

  private boolean evolves(Trial first) {
    List<Trial> members = new ArrayList<>(List.of(first));
    while (members.size() < 8 + 4 * free) {
      double[] step = Points.times(Math.pow(10, judge.random.nextDouble(-1, 0.3)), move());
      members.add(judge.read(Points.within(judge.space, first.point, step)));
    }
    return Evolution.findsAny(judge, members, 15 + 5 * free);
  }
}
