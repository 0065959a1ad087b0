package org.partid.solver;

import java.util.Arrays;
import java.util.Optional;

/** Answers one question about a calibration family, on any LP back end. */
final class Calibration {
  private static final double TOLERANCE = 1e-7;
  private static final double PROVEN = 1e-9;

  private final CalibrationFamily family;
  private final Fallback<LpBackend> fallback;
  private final Limits limits;
  private final SolverLog log;
  private int failed;
  private String reason = "";

  Calibration(
      CalibrationFamily family, Fallback<LpBackend> fallback, Limits limits, SolverLog log) {
    this.family = family;
    this.fallback = fallback;
    this.limits = limits;
    this.log = log;
  }

  LpSession open(LinearProgram program) {
    return new LpSession(fallback, program, limits, log);
  }

  /** Solves and checks every draw, with one solver kept between them. */
  double[] values() {
    double[] values = new double[family.draws()];
    LinearProgram first = family.lower(0);
    try (LpSession session = open(first)) {
      for (int draw = 0; draw < values.length; draw++) {
        values[draw] = valueOf(session.solve(family.redraw(first, draw, 0), Claims.REFUSE));
      }
    }
    requireNoFailure();
    return values;
  }

  /** Returns a draw's value; or NaN, having counted its failure. A limit ends the work at once. */
  double valueOf(Solution solution) {
    if (solution.status() == Status.OPTIMAL) {
      return solution.objective();
    }
    if (solution.status() == Status.LIMIT) {
      throw new SolverException(Status.LIMIT, solution.message());
    }
    countFailure(solution.message());
    return Double.NaN;
  }

  void countFailure(String message) {
    failed++;
    reason = message;
  }

  void requireNoFailure() {
    if (failed > 0) {
      throw new SolverException(
          failed + " of " + family.draws() + " calibration draws failed (" + reason + ")");
    }
  }

  /** Takes the back end's native route if its deciding draw checks out, or else solves all. */
  OrderStatistic orderStatistic(int rank) {
    return confirmedClaim(rank).orElseGet(() -> select(values(), rank));
  }

  private Optional<OrderStatistic> confirmedClaim(int rank) {
    LpBackend backend = fallback.first();
    try {
      return backend
          .calibrationKernel()
          .filter(kernel -> Solvers.whyUnavailable(backend).isEmpty())
          .map(kernel -> kernel.find(family, rank))
          .filter(this::confirmed)
          .map(
              claim ->
                  new OrderStatistic(
                      claim.solution().objective(), claim.draw(), claim.solvedDraws()));
    } catch (RuntimeException | LinkageError e) {
      // A kernel is only a short cut, and the same back end can still solve each draw.
      return Optional.empty();
    }
  }

  /** A claim that does not prove itself is held against the draw's own program. */
  private boolean confirmed(LpBackend.DecidingDraw claim) {
    double residual = DrawCheck.residual(family, claim.draw(), claim.solution());
    if (residual <= PROVEN) {
      fallback.firstServed();
      log.residual(residual);
      return true;
    }
    double value = claim.solution().objective();
    LinearProgram program = family.lower(claim.draw());
    double size = DrawCheck.leastIntercept(family, claim.draw()) + Math.abs(value);
    try (LpSession session = open(program)) {
      Solution solution = session.solve(program);
      return solution.status() == Status.OPTIMAL
          && Math.abs(solution.objective() - value) <= TOLERANCE * size;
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
