package org.partid.solver.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.Status;

/**
 * Solves a tall, scaled program on a few of its rows, adding those that the answer violates. It is
 * for libraries whose tableau grows with the square of the rows, and loses accuracy as it does.
 */
public final class RowGeneration {
  private static final double VIOLATED = 1e-11;

  private final LinearProgram program;
  private final BiFunction<LinearProgram, Limits, Solution> library;
  private final Limits limits;
  private final BitSet chosen = new BitSet();

  private RowGeneration(
      LinearProgram program, BiFunction<LinearProgram, Limits, Solution> library, Limits limits) {
    this.program = program;
    this.library = library;
    this.limits = limits;
  }

  /** Returns whether a program has so many rows for its variables that generating them pays. */
  public static boolean suits(LinearProgram program) {
    return program.rows() > 40 + 6 * program.variables();
  }

  /**
   * Returns the whole program's outcome. The iteration limit applies to each round.
   *
   * @param hasDuals whether the library's optima come with duals
   */
  public static Solution solve(
      LinearProgram program,
      BiFunction<LinearProgram, Limits, Solution> library,
      boolean hasDuals,
      Limits limits) {
    var generation = new RowGeneration(program, library, limits);
    Solution part = generation.run();
    if (part.status() != Status.OPTIMAL || !hasDuals) {
      return part;
    }
    double[] duals = new double[program.rows()];
    double[] ofChosen = part.duals();
    int[] rows = generation.chosen.stream().toArray();
    for (int k = 0; k < rows.length; k++) {
      duals[rows[k]] = ofChosen[k];
    }
    return Solution.optimal(part.objective(), part.primal(), duals);
  }

  private Solution run() {
    LinearProgram rays = null;
    while (!limits.expired()) {
      Solution part = library.apply(restrict(program), limits);
      boolean grew = part.status() == Status.OPTIMAL && addViolated(program, part.primal());
      if (part.status() == Status.UNBOUNDED) {
        rays = rays == null ? Auxiliary.steepestRay(program) : rays;
        Solution ray = library.apply(restrict(rays), limits);
        if (ray.status() != Status.OPTIMAL) {
          return ray;
        }
        grew = addViolated(rays, ray.primal());
      }
      if (!grew) {
        return part;
      }
    }
    return Solution.without(Status.LIMIT, "the time is up");
  }

  private LinearProgram restrict(LinearProgram whole) {
    double[] cost = IntStream.range(0, whole.variables()).mapToDouble(whole::cost).toArray();
    LinearProgram.Builder builder =
        whole.maximizes() ? LinearProgram.maximize(cost) : LinearProgram.minimize(cost);
    for (int i = 0; i < cost.length; i++) {
      builder.bounds(i, whole.lower(i), whole.upper(i));
    }
    chosen.stream()
        .forEach(
            row -> builder.row(whole.rowLower(row), whole.coefficients(row), whole.rowUpper(row)));
    return builder.build();
  }

  /** Adds the rows that a point violates most; returns whether there were any. */
  private boolean addViolated(LinearProgram whole, double[] point) {
    double[] excess = new double[whole.rows()];
    for (int row = chosen.nextClearBit(0);
        row < excess.length;
        row = chosen.nextClearBit(row + 1)) {
      double activity = whole.activity(row, point);
      excess[row] = Math.max(whole.rowLower(row) - activity, activity - whole.rowUpper(row));
    }
    int before = chosen.cardinality();
    IntStream.range(0, excess.length)
        .filter(row -> excess[row] > VIOLATED)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -excess[row]))
        .limit(2 + Math.max(point.length, before / 4))
        .forEach(chosen::set);
    return chosen.cardinality() > before;
  }
}
