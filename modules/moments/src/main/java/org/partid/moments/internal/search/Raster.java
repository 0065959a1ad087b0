package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.method.ConfidenceSet;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Workers;

/**
 * The set in two targets, on a lattice over their ranges. A coarse square is split, again and
 * again, where the verdicts in it differ, or it holds a value that is known to be accepted and no
 * such node.
 */
final class Raster {
  private static final int COARSE = 16;

  private final Judge judge;
  private final List<double[]> targets;
  private final Workers workers;
  private final int size;
  private final double[] first = new double[2];
  private final double[] step = new double[2];
  private final Map<Node, Boolean> verdicts =
      new TreeMap<>(Comparator.comparingInt(Node::x).thenComparingInt(Node::y));

  private record Node(int x, int y) {}

  /**
   * Takes the number of the finest steps along a side, which it rounds up to 16 times a power of
   * two.
   */
  Raster(Judge judge, List<double[]> targets, int resolution, Workers workers) {
    this.judge = judge;
    this.targets = targets;
    this.workers = workers;
    size = Math.max(COARSE, Integer.highestOneBit(2 * resolution - 1));
    for (int k = 0; k < 2; k++) {
      double lower = -judge.reach(Points.times(-1, targets.get(k)));
      // The outer nodes lie just beyond the ranges, so that the border is closed.
      step[k] = (judge.reach(targets.get(k)) - lower) / (size - 1);
      first[k] = lower - step[k] / 2;
    }
  }

  /** Returns every node that was tried, and adds the accepted values to the judge's. */
  List<ConfidenceSet.Point> points() {
    var shape = new Shape(judge.accepted, judge.space);
    List<double[]> known = judge.accepted.stream().map(this::position).toList();
    int coarse = size / COARSE;
    settle(squares(coarse).flatMap(corner -> nodes(corner, coarse, coarse)), shape);
    for (int before = 0; before < verdicts.size(); ) {
      before = verdicts.size();
      for (int stride = coarse; stride > 1; stride /= 2) {
        int side = stride;
        Set<Node> held =
            known.stream()
                .map(at -> new Node(side * (int) (at[0] / side), side * (int) (at[1] / side)))
                .collect(Collectors.toSet());
        settle(
            squares(side)
                .filter(corner -> isMixed(corner, side, held.contains(corner)))
                .flatMap(corner -> nodes(corner, side, side / 2)),
            shape);
      }
    }
    List<ConfidenceSet.Point> points = new ArrayList<>();
    verdicts.forEach(
        (node, holds) ->
            points.add(
                new ConfidenceSet.Point(Arrays.stream(values(node)).boxed().toList(), holds)));
    // A piece that is smaller than a step holds no node, so one of its own values stands for it.
    Set<Node> shown = new HashSet<>();
    for (double[] point : judge.accepted) {
      double[] at = position(point);
      var corner = new Node((int) at[0], (int) at[1]);
      if (nodes(corner, 1, 1).allMatch(node -> Boolean.FALSE.equals(verdicts.get(node)))
          && shown.add(corner)) {
        points.add(
            new ConfidenceSet.Point(
                targets.stream().map(target -> Vectors.dot(target, point)).toList(), true));
      }
    }
    return points;
  }

  private double[] position(double[] point) {
    return IntStream.range(0, 2)
        .mapToDouble(k -> (Vectors.dot(targets.get(k), point) - first[k]) / step[k])
        .toArray();
  }

  private double[] values(Node node) {
    return new double[] {first[0] + node.x * step[0], first[1] + node.y * step[1]};
  }

  private Stream<Node> squares(int side) {
    return nodes(new Node(0, 0), size - side, side);
  }

  private static Stream<Node> nodes(Node corner, int side, int stride) {
    int count = side / stride + 1;
    return IntStream.range(0, count * count)
        .mapToObj(k -> new Node(corner.x + k / count * stride, corner.y + k % count * stride));
  }

  private boolean isMixed(Node corner, int side, boolean holdsAccepted) {
    Set<Boolean> seen =
        nodes(corner, side, 1)
            .map(verdicts::get)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return seen.contains(false) && (holdsAccepted || seen.contains(true));
  }

  /**
   * Each node has a search of its own, from what was known before, so no verdict depends on
   * threads.
   */
  private void settle(Stream<Node> wanted, Shape shape) {
    record Verdict(boolean holds, List<double[]> found) {}
    List<Node> fresh = wanted.distinct().filter(node -> !verdicts.containsKey(node)).toList();
    long seed = judge.random.nextLong();
    List<Verdict> found =
        workers.map(
            "tracing the border",
            fresh,
            node -> {
              Judge own = judge.fork(Streams.seed(seed, (long) node.x * (size + 1) + node.y));
              own.highestLevel = judge.highestLevel;
              boolean holds = new Slices(own, shape, targets).holds(values(node));
              return new Verdict(
                  holds,
                  List.copyOf(own.accepted.subList(judge.accepted.size(), own.accepted.size())));
            });
    for (int k = 0; k < fresh.size(); k++) {
      verdicts.put(fresh.get(k), found.get(k).holds);
      judge.accepted.addAll(found.get(k).found);
    }
  }
}
