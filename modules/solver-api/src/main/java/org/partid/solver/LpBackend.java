package org.partid.solver;

import java.util.Optional;

/** A back end for linear programs. {@link Solvers} scales each program and checks each answer. */
public interface LpBackend extends Backend {
  /**
   * Prepares to solve a program and its variants. A back end that cannot keep anything between
   * solves returns a method reference.
   */
  Session open(LinearProgram program);

  /** Returns a route to an order statistic that is faster than one program for each draw. */
  default Optional<CalibrationKernel> calibrationKernel() {
    return Optional.empty();
  }

  /** A solver kept between programs that differ only in their rows' bounds. For one thread. */
  @FunctionalInterface
  interface Session extends AutoCloseable {
    /**
     * Solves the opened program, or one made from it by {@link LinearProgram#withRowBounds}. A back
     * end that cannot tell infeasible from unbounded may report either, and one that has no duals
     * returns {@link Solution#withoutDuals}.
     */
    Solution solve(LinearProgram variant, Limits limits);

    /** Frees what the solver holds. */
    @Override
    default void close() {}
  }

  /** A native route for calibration families. */
  @FunctionalInterface
  interface CalibrationKernel {
    /** Finds the draw with the {@code rank}-th smallest optimal value, counting from 1. */
    DecidingDraw find(CalibrationFamily family, int rank);
  }

  /**
   * A kernel's answer.
   *
   * @param draw the draw whose value is the order statistic
   * @param solution the optimum of {@link CalibrationFamily#lower} for that draw; with duals, it is
   *     checked without being solved again
   * @param solvedDraws how many draws needed a linear program
   */
  record DecidingDraw(int draw, Solution solution, int solvedDraws) {}
}
