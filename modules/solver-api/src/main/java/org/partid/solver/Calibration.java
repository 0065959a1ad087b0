package org.partid.solver;

import java.util.Arrays;

/** Answers questions about a calibration family, on any LP back end. */
final class Calibration {
  private static final double TOLERANCE = 1e-7;

  private Calibration() {}

  /** Solves and checks every draw, with one solver kept between them. */
  static double[] values(CalibrationFamily family, LpBackend backend) {
    double[] values = new double[family.draws()];
    LinearProgram first = family.lower(0);
    int failed = 0;
    String reason = "";
    try (var session = new CheckedSession(backend, first)) {
      for (int draw = 0; draw < values.length; draw++) {
        LpSolution solution = session.solve(family.redraw(first, draw));
        if (solution.status() != Status.OPTIMAL) {
          solution = solveAlone(family, draw, backend);
        }
        if (solution.status() == Status.OPTIMAL) {
          values[draw] = solution.objective();
        } else {
          failed++;
          reason = solution.message();
        }
      }
    }
    if (failed > 0) {
      throw new SolverException(
          failed + " of " + values.length + " calibration draws failed (" + reason + ")");
    }
    return values;
  }

  /** Takes the back end's native route if its deciding draw checks out, or else solves all. */
  static OrderStatistic orderStatistic(CalibrationFamily family, int rank, LpBackend backend) {
    if (rank < 1 || rank > family.draws()) {
      throw new IllegalArgumentException("rank " + rank + " of " + family.draws() + " draws");
    }
    return backend
        .calibrationKernel()
        .map(kernel -> kernel.orderStatistic(family, rank))
        .filter(claim -> confirmed(family, claim, backend))
        .orElseGet(() -> select(values(family, backend), rank));
  }

  private static boolean confirmed(
      CalibrationFamily family, OrderStatistic claim, LpBackend backend) {
    LpSolution solution = solveAlone(family, claim.draw(), backend);
    double size = Double.POSITIVE_INFINITY;
    for (int j = 0; j < family.rows(); j++) {
      size = Math.min(size, Math.abs(family.intercepts(j)[claim.draw()]));
    }
    return solution.status() == Status.OPTIMAL
        && Math.abs(solution.objective() - claim.value())
            <= TOLERANCE * (size + Math.abs(claim.value()));
  }

  private static LpSolution solveAlone(CalibrationFamily family, int draw, LpBackend backend) {
    LinearProgram program = family.lower(draw);
    try (var session = new CheckedSession(backend, program)) {
      return session.solve(program);
    }
  }

  private static OrderStatistic select(double[] values, int rank) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int draw = 0;
    while (values[draw] != sorted[rank - 1]) {
      draw++;
    }
    return new OrderStatistic(values[draw], draw, values.length);
  }
}
