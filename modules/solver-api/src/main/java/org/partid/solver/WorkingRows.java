package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The generated rows that a search has taken so far. They serve any problem on the same generator,
 * whatever its penalties. For one thread.
 */
final class WorkingRows {
  private static final double VIOLATED = 1e-13;

  /** A family this small is taken whole. */
  private static final int FEW = 24;

  /** So many rows, evenly spaced, stand for a large family until none of them is violated. */
  private static final int SAMPLE = 512;

  private static final int MOST_NEAR = 2_000;

  private final Set<Integer> chosen = new TreeSet<>();
  private final int[] sample;

  /** Units in which the family's coefficients are of like size. */
  final double[] units;

  private record Violation(int row, double depth) {}

  WorkingRows(BoundsProblem problem) {
    int rows = problem.rows().rows();
    // Multiples of the golden ratio fall evenly on a family that is a grid, where a stride may not.
    sample =
        rows <= SAMPLE
            ? IntStream.range(0, rows).toArray()
            : IntStream.range(0, SAMPLE)
                .map(k -> (int) (rows * (k * 0.6180339887498949 % 1)))
                .distinct()
                .toArray();
    Stream<LinearConstraint> typical = Arrays.stream(sample).mapToObj(problem::row);
    units =
        Balance.units(
            Stream.concat(LinearConstraint.rowsOf(problem.domain()), typical)
                .map(LinearConstraint::normal)
                .toList(),
            problem.dimension());
    if (rows <= FEW) {
      IntStream.range(0, rows).forEach(chosen::add);
    }
  }

  boolean isEmpty() {
    return chosen.isEmpty();
  }

  /** Returns the domain's rows, and then the rows taken. */
  List<LinearConstraint> limits(BoundsProblem problem) {
    return Stream.concat(
            LinearConstraint.rowsOf(problem.domain()), chosen.stream().map(problem::row))
        .toList();
  }

  /** Returns a box, cut by the domain's rows and those taken. */
  Polytope cut(BoundsProblem problem, Polytope box) {
    Polytope polytope = box;
    for (LinearConstraint limit : limits(problem)) {
      polytope = polytope.withRow(limit.lower(), limit.normal(), limit.upper());
    }
    return polytope;
  }

  /** Takes the rows that a point violates most; returns whether there were any. */
  boolean addViolated(BoundsProblem problem, double[] point) {
    return add(problem, point, 1);
  }

  /** Takes the rows that most directly stop a move along a direction; returns whether any do. */
  boolean addBlocking(BoundsProblem problem, double[] direction) {
    return add(problem, direction, 0);
  }

  private boolean add(BoundsProblem problem, double[] point, double weight) {
    int most = 2 + Math.max(2 * point.length, chosen.size() / 8);
    var deepest =
        new PriorityQueue<>(
            Comparator.comparingDouble(Violation::depth).thenComparingInt(Violation::row));
    double[] normal = new double[point.length];
    IntConsumer judge =
        row -> {
          double least = deepest.size() < most ? 0 : deepest.element().depth;
          double depth = depth(problem, row, point, weight, normal, least);
          if (depth > least && !chosen.contains(row)) {
            deepest.add(new Violation(row, depth));
            if (deepest.size() > most) {
              deepest.remove();
            }
          }
        };
    if (problem.rows().rows() > 8 * SAMPLE) {
      Arrays.stream(sample).forEach(judge);
    }
    if (deepest.isEmpty()) {
      problem.rows().screen(point, new double[point.length], weight, judge);
    }
    deepest.forEach(violation -> chosen.add(violation.row));
    return !deepest.isEmpty();
  }

  /** Returns a point's distance outside a row, or 0 if that is no more than {@code least}. */
  private double depth(
      BoundsProblem problem,
      int row,
      double[] point,
      double weight,
      double[] normal,
      double least) {
    double bound = problem.rows().row(row, normal);
    double excess = Vectors.dot(normal, point) - weight * bound;
    excess = problem.rows().isEquality(row) ? Math.abs(excess) : excess;
    if (excess <= 0) {
      return 0;
    }
    double length = Math.max(Vectors.terms(normal, units), Double.MIN_NORMAL);
    if (excess <= least * length) {
      return 0;
    }
    excess -= weight * problem.penalty(row, normal, bound);
    return excess > VIOLATED * Vectors.terms(normal, point) ? Math.min(excess / length, 1e300) : 0;
  }

  /**
   * Returns the rows that are not taken, and that a point within a radius of this one could touch.
   */
  List<LinearConstraint> near(BoundsProblem problem, double[] point, double[] radius) {
    List<LinearConstraint> near = new ArrayList<>();
    double[] normal = new double[point.length];
    problem
        .rows()
        .screen(
            point,
            radius,
            1,
            row -> {
              double bound = problem.rows().row(row, normal);
              double excess = Vectors.dot(normal, point) - bound;
              double reach = Vectors.terms(normal, radius);
              excess = reach + (problem.rows().isEquality(row) ? Math.abs(excess) : excess);
              if (excess >= 0
                  && near.size() < MOST_NEAR
                  && Vectors.terms(normal, units) > 0
                  && excess >= problem.penalty(row, normal, bound)
                  && !chosen.contains(row)) {
                near.add(problem.row(row));
              }
            });
    return near;
  }
}
