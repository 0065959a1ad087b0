package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proofs that a program has no optimum. A slight error in one can hide a solution that lies far
 * out, so each sum must hold to rounding in its own terms, with no least size. A back end's vector
 * has noise where it should have zeros, which is cleared first.
 */
final class Certificates {
  private static final double ROUNDING = 1e-11;
  private static final double[] NOISE = {0, 1e-15, 1e-13, 1e-11, 1e-9};

  private static final int PASSES = 4;

  private static final double VANISHED = 1e-9;

  private Certificates() {}

  /**
   * Returns whether multipliers add the rows up to one that no point can meet (Farkas's lemma).
   *
   * @param relaxed the program of least violation, whose last variable is that violation
   */
  static boolean provesInfeasible(LinearProgram relaxed, double[] duals) {
    return cleared(duals).anyMatch(weights -> contradicts(relaxed, weights));
  }

  private static boolean contradicts(LinearProgram relaxed, double[] weights) {
    double[] sum = new double[relaxed.variables()];
    double[] terms = new double[sum.length];
    double shortfall = 0;
    double size = 0;
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] != 0) {
        double term =
            weights[row] * (weights[row] > 0 ? relaxed.rowLower(row) : relaxed.rowUpper(row));
        shortfall += term;
        size += Math.abs(term);
        for (int e = relaxed.firstEntry(row); e < relaxed.firstEntry(row + 1); e++) {
          sum[relaxed.variableOf(e)] += weights[row] * relaxed.coefficient(e);
          terms[relaxed.variableOf(e)] += Math.abs(weights[row] * relaxed.coefficient(e));
        }
      }
    }
    for (int i = 0; i < sum.length - 1; i++) {
      if (Math.abs(sum[i]) > ROUNDING * terms[i]) {
        double most = sum[i] * (sum[i] > 0 ? relaxed.upper(i) : relaxed.lower(i));
        shortfall -= most;
        size += Math.abs(most);
      }
    }
    return shortfall > ROUNDING * size;
  }

  /** Returns whether a direction, moved onto any constraint that it violates, improves for ever. */
  static boolean provesUnbounded(LinearProgram directions, double[] ray, Limits limits) {
    List<HalfSpace> sides =
        HalfSpace.of(directions).stream().filter(side -> side.bound() == 0).toList();
    return Stream.<Supplier<double[]>>of(() -> ray, () -> settled(ray, sides, limits))
        .map(Supplier::get)
        .filter(candidate -> HalfSpace.worstViolation(sides, candidate) <= HalfSpace.NEAR)
        .map(candidate -> sharpened(candidate, sides, limits))
        .anyMatch(
            exact ->
                gains(directions, exact) && sides.stream().allMatch(side -> holds(side, exact)));
  }

  /**
   * Moves a direction into a cone by changing each entry by a share of itself, so that small
   * entries come out as exact as large ones. An entry that all but vanishes on the way was noise.
   */
  private static double[] sharpened(double[] direction, List<HalfSpace> cone, Limits limits) {
    double[] vector = direction.clone();
    for (int pass = 0;
        pass < PASSES && !cone.stream().allMatch(side -> holds(side, vector));
        pass++) {
      List<HalfSpace> relative = new ArrayList<>();
      for (HalfSpace side : cone) {
        int[] index = side.normal().index();
        double terms = side.normal().terms(vector);
        double[] shares = new double[index.length];
        Arrays.setAll(shares, k -> side.normal().value()[k] * vector[index[k]] / terms);
        if (terms > 0) {
          relative.add(new HalfSpace(new SparseVector(index, shares), 0, side.row(), side.sign()));
        }
      }
      double[] ones = new double[vector.length];
      Arrays.fill(ones, 1);
      double[] factors = projected(ones, relative, limits);
      Arrays.setAll(vector, i -> Math.abs(factors[i]) < VANISHED ? 0 : factors[i] * vector[i]);
    }
    return vector;
  }

  /**
   * Returns whether a point, moved in the same way, passes the answer check's test of feasibility.
   */
  static boolean provesFeasible(LinearProgram program, double[] point, Limits limits) {
    return Stream.<Supplier<double[]>>of(
            () -> point, () -> settled(point, HalfSpace.of(program), limits))
        .map(candidate -> Solution.optimal(0, candidate.get(), new double[program.rows()]))
        .anyMatch(claim -> new AnswerCheck(new Problem(program), claim).isFeasible());
  }

  private static double[] settled(double[] point, List<HalfSpace> sides, Limits limits) {
    if (HalfSpace.worstViolation(sides, point) > HalfSpace.NEAR) {
      return point;
    }
    return projected(point, sides, limits);
  }

  private static double[] projected(double[] point, List<HalfSpace> sides, Limits limits) {
    var face = new Face(point, List.of(), null);
    face.settleWithin(sides, limits);
    return face.point();
  }

  private static boolean gains(LinearProgram directions, double[] ray) {
    double terms =
        IntStream.range(0, ray.length)
            .mapToDouble(i -> Math.abs(directions.cost(i) * ray[i]))
            .sum();
    return directions.objectiveAt(ray) < -10 * ROUNDING * terms;
  }

  private static boolean holds(HalfSpace side, double[] ray) {
    return side.slack(ray) >= -ROUNDING * side.normal().terms(ray);
  }

  private static Stream<double[]> cleared(double[] vector) {
    double largest = Arrays.stream(vector).map(Math::abs).max().orElse(0);
    return Arrays.stream(NOISE)
        .mapToObj(
            noise ->
                Arrays.stream(vector).map(v -> Math.abs(v) <= noise * largest ? 0 : v).toArray());
  }
}
