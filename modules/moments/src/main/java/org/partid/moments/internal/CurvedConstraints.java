package org.partid.moments.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.ParameterFunction;
import org.partid.solver.CostlyProblem;
import org.partid.solver.NlpSettings;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;
import org.partid.solver.VectorFunction;

/**
 * A model's constraints that are not linear, as rows that are at most 0. An equality gives two.
 * Each is divided by its change over one natural step, to be on the scale of a t statistic.
 * Immutable.
 */
public final class CurvedConstraints implements VectorFunction {
  private static final int STARTS = 40;
  private static final int HALVINGS = 20;

  private final List<Constraint> constraints;
  private final Polytope space;
  private final double[] units;

  /** Takes the linear part of the space, and a point well inside it. */
  CurvedConstraints(Model model, Polytope space, double[] interior) {
    this(
        model.constraints().stream().filter(constraint -> !constraint.excess().isLinear()).toList(),
        space,
        interior,
        IntStream.range(0, interior.length).mapToDouble(i -> space.width(i) / 100).toArray());
  }

  private CurvedConstraints(
      List<Constraint> constraints, Polytope space, double[] point, double[] steps) {
    this.constraints = constraints;
    this.space = space;
    units =
        constraints.stream()
            .mapToDouble(constraint -> unit(constraint.excess(), space, point, steps))
            .toArray();
  }

  /**
   * Returns the most that one step changes a function; or a part of its value, where it is flat.
   */
  public static double unit(
      ParameterFunction function, Polytope space, double[] point, double[] steps) {
    double unit =
        Math.max(
            1e-4 * Math.abs(function.value(point)),
            change(function, space, point, straight(function, space, point, steps)));
    return unit > 0 && Double.isFinite(unit) ? unit : 1;
  }

  /**
   * Shortens the steps over which a function bends by more than its value and its tangent's rise. A
   * parameter that no moment holds has a step as wide as the box, which says nothing of the
   * function's scale.
   */
  private static double[] straight(
      ParameterFunction function, Polytope space, double[] point, double[] steps) {
    double[] here = function.gradient(point);
    double[] own = steps.clone();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double tangent = Math.abs(function.value(point)) + rise(i -> here[i], own);
      double[] bends =
          around(space, point, own)
              .map(function::gradient)
              .mapToDouble(there -> rise(i -> there[i] - here[i], own))
              .toArray();
      Arrays.setAll(
          own, i -> bends[2 * i] > tangent || bends[2 * i + 1] > tangent ? own[i] / 2 : own[i]);
    }
    return own;
  }

  private static double rise(IntToDoubleFunction slope, double[] steps) {
    return IntStream.range(0, steps.length)
        .mapToDouble(i -> Math.abs(slope.applyAsDouble(i)) * steps[i])
        .sum();
  }

  /** Returns the most that a step in one parameter changes a function, where that is finite. */
  public static double change(
      ParameterFunction function, Polytope space, double[] point, double[] steps) {
    double here = function.value(point);
    return around(space, point, steps)
        .mapToDouble(moved -> Math.abs(function.value(moved) - here))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Returns the points of a box one step up and one step down in each parameter. */
  public static Stream<double[]> around(Polytope space, double[] point, double[] steps) {
    return IntStream.range(0, 2 * point.length)
        .mapToObj(
            k -> {
              double[] moved = point.clone();
              moved[k / 2] += k % 2 == 0 ? steps[k / 2] : -steps[k / 2];
              return space.clamp(moved);
            });
  }

  /** Returns the same rows, on the scale of some steps from a point. */
  public CurvedConstraints scaledAt(double[] point, double[] steps) {
    return new CurvedConstraints(constraints, space, point, steps);
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public int rows() {
    return constraints.stream().mapToInt(constraint -> constraint.isEquality() ? 2 : 1).sum();
  }

  /**
   * An inequality is tightened by the slack that a search allows, so that what it accepts holds
   * exactly.
   */
  @Override
  public void evaluate(double[] point, double[] values, double @Nullable [][] gradients) {
    int row = 0;
    for (int k = 0; k < constraints.size(); k++) {
      Constraint constraint = constraints.get(k);
      double[] slope =
          gradients == null && !constraint.isEquality()
              ? new double[0]
              : constraint.excess().gradient(point);
      // Where an equality is flatter than where it was scaled, a search must still meet it as
      // `broken` asks.
      double size = constraint.isEquality() ? size(slope, point) : 0;
      double unit = size > 0 ? Math.min(units[k], size) : units[k];
      double value = constraint.excess().value(point) / unit;
      for (int sign = 1; sign >= (constraint.isEquality() ? -1 : 1); sign -= 2, row++) {
        values[row] = sign * value + (constraint.isEquality() ? 0 : CostlyProblem.CURVE_SLACK);
        for (int i = 0; gradients != null && i < slope.length; i++) {
          gradients[row][i] = sign * slope[i] / unit;
        }
      }
    }
  }

  /** Returns the first constraint that a point breaks by more than a search's precision. */
  public Optional<Constraint> broken(double[] point) {
    return constraints.stream().filter(constraint -> !meets(constraint, point)).findFirst();
  }

  private double size(double[] slope, double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> Math.abs(slope[i]) * (Math.abs(point[i]) + space.width(i) / 10))
        .filter(Double::isFinite)
        .sum();
  }

  private boolean meets(Constraint constraint, double[] point) {
    double value = constraint.excess().value(point);
    double size = size(constraint.excess().gradient(point), point);
    return constraint.isEquality()
        ? Math.abs(value) <= 2 * CostlyProblem.CURVE_SLACK * size
        : value <= 1e-12 * size;
  }

  /** Returns a point that meets the constraints, if a local search from a start finds one. */
  public Optional<double[]> near(double[] start, Solvers solvers) {
    if (broken(start).isEmpty()) {
      return Optional.of(start);
    }
    VectorFunction flat = VectorFunction.linear(0, new double[start.length]);
    var program = new NonlinearProgram(flat.andThen(1, this, rows()), rows(), 0, space);
    return Optional.of(
            solvers.solve(program, start, NlpSettings.of(1, 1e-7).withIterations(200)).point())
        .filter(point -> broken(point).isEmpty());
  }

  /** Refuses constraints that jump, or that no search can meet together. */
  void requireUsable(Solvers solvers) {
    for (Constraint constraint : constraints) {
      if (!constraint.excess().isContinuous()) {
        throw new ModelException(
            constraint.place(),
            "the constraint `"
                + constraint.label()
                + "` can jump as the parameters move, but the search follows gradients",
            "Keep parameters out of comparisons, floor() and the condition of if(); use min, max or"
                + " abs.");
      }
    }
    var random = new SplittableRandom(0);
    if (!constraints.isEmpty()
        && Stream.generate(() -> space.sample(random, solvers))
            .limit(STARTS)
            .noneMatch(start -> near(start, solvers).isPresent())) {
      throw new ModelException(
          constraints.get(0).place(),
          "no parameter value in the box was found to meet `"
              + constraints.get(0).label()
              + "` and the other constraints",
          "Correct the constraints, or change the bounds under `parameters`.");
    }
  }

  /**
   * Cuts a set of moves from a point, each some factor times too large, by the constraints'
   * tangents there.
   */
  Polytope linearize(Polytope moves, double[] point, double factor) {
    Polytope cut = moves;
    for (Constraint constraint : constraints) {
      double[] slope = constraint.excess().gradient(point);
      double slack = factor * Math.max(0, -constraint.excess().value(point));
      if (Double.isFinite(slack + Arrays.stream(slope).sum())
          && Arrays.stream(slope).anyMatch(part -> part != 0)) {
        cut =
            constraint.isEquality()
                ? cut.withRow(0, slope, 0)
                : cut.withRow(Double.NEGATIVE_INFINITY, slope, slack);
      }
    }
    return cut;
  }
}
