package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A linear program in which some numbers are estimated from the same n observations. It gives the
 * standard error of the program's value from a primal and a dual solution, with no resampling.
 *
 * <pre>{@code
 * // max x subject to mean(a) x <= mean(d)
 * EstimatedValue value =
 *     EstimatedProgram.of(program).withCoefficient(0, 0, a).withRowBound(0, d).solve(solvers);
 * }</pre>
 *
 * <p>Each {@code with...} method takes every observation's influence on one number, up to a
 * constant. For a sample mean, that is the observations themselves; for a smooth function of means,
 * its gradient times them. With clusters, pass one influence for each cluster. Immutable.
 */
public final class EstimatedProgram {
  private static final int NONE = -1;

  /** A cost has no row, and a row's bound has no variable. */
  private record Entry(int row, int variable, double[] influences) {}

  private final LinearProgram program;
  private final List<Entry> entries;

  private EstimatedProgram(LinearProgram program, List<Entry> entries) {
    this.program = program;
    this.entries = entries;
  }

  /** Takes a program that holds the estimates, and in which nothing yet counts as estimated. */
  public static EstimatedProgram of(LinearProgram program) {
    return new EstimatedProgram(program, List.of());
  }

  public EstimatedProgram withCost(int variable, double[] influences) {
    return with(NONE, Objects.checkIndex(variable, program.variables()), influences);
  }

  public EstimatedProgram withCoefficient(int row, int variable, double[] influences) {
    return with(
        Objects.checkIndex(row, program.rows()),
        Objects.checkIndex(variable, program.variables()),
        influences);
  }

  /** Marks a row's bounds, which move together. Bounds that are estimated apart need a row each. */
  public EstimatedProgram withRowBound(int row, double[] influences) {
    return with(Objects.checkIndex(row, program.rows()), NONE, influences);
  }

  private EstimatedProgram with(int row, int variable, double[] influences) {
    int observations = entries.isEmpty() ? influences.length : entries.get(0).influences.length;
    Require.finite(
        Require.length(influences, Math.max(2, observations), "influences"), "influences");
    List<Entry> more = new ArrayList<>(entries);
    more.removeIf(entry -> entry.row == row && entry.variable == variable);
    more.add(new Entry(row, variable, influences.clone()));
    return new EstimatedProgram(program, more);
  }

  /**
   * Solves the program, and returns its value.
   *
   * @throws SolverException if it has no optimum
   */
  public EstimatedValue solve(Solvers solvers) {
    return value(solvers.solve(program), solvers);
  }

  /**
   * Returns the value at a solution of the program. The solvers look for other solutions.
   *
   * @throws SolverException if it is no optimum
   * @throws IllegalStateException if nothing is estimated
   */
  public EstimatedValue value(Solution solution, Solvers solvers) {
    if (entries.isEmpty()) {
      throw new IllegalStateException("no number of the program is marked as estimated");
    }
    Extremum extremum = Extremum.at(vertex(solution));
    List<Extremum.Active> active = extremum.active();
    return EstimatedValue.of(
        extremum,
        (point, duals) -> {
          double[] byRow = new double[program.rows()];
          for (int k = 0; k < duals.length; k++) {
            if (active.get(k).kind() != Extremum.Kind.BOX) {
              byRow[active.get(k).index()] = duals[k];
            }
          }
          return influences(point, byRow);
        },
        solvers);
  }

  private double[] influences(double[] point, double[] duals) {
    double[] sum = new double[entries.get(0).influences.length];
    for (Entry entry : entries) {
      double slope =
          entry.row == NONE
              ? point[entry.variable]
              : entry.variable == NONE
                  ? duals[entry.row]
                  : -duals[entry.row] * point[entry.variable];
      Vectors.addMultiple(sum, slope, entry.influences);
    }
    return sum;
  }

  private Vertex vertex(Solution solution) {
    int variables = program.variables();
    Set<Integer> estimated = entries.stream().map(Entry::row).collect(Collectors.toSet());
    List<LinearConstraint> limits = new ArrayList<>();
    for (int i = 0; i < variables; i++) {
      limits.add(LinearConstraint.side(i, variables, program.lower(i), program.upper(i)));
    }
    for (int row = 0; row < program.rows(); row++) {
      Extremum.Kind kind = estimated.contains(row) ? Extremum.Kind.ROW : Extremum.Kind.DOMAIN;
      limits.add(
          new LinearConstraint(
              kind,
              row,
              program.rowLower(row),
              program.coefficients(row),
              program.rowUpper(row),
              0));
    }
    double sign = program.maximizes() ? -1 : 1;
    double[] duals =
        DoubleStream.concat(
                Arrays.stream(solution.reducedCosts(program)), Arrays.stream(solution.duals()))
            .map(dual -> sign * dual)
            .toArray();
    double[] cost = IntStream.range(0, variables).mapToDouble(program::cost).toArray();
    double[] point = Require.length(solution.primal(), variables, "primal values");
    return Vertex.ofLinear(solution.objective(), point, cost, sign, limits, duals);
  }
}
