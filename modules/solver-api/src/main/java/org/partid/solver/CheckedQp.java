package org.partid.solver;

import java.util.Optional;

/** Scales a quadratic program, and lets through only the answers that can be confirmed. */
final class CheckedQp {
  private final Scaling scaling;
  private final QuadraticProgram scaled;
  private final Solvers solvers;
  private final SolverLog log;

  /** Takes the solvers for the linear programs that confirm a claim that there is no optimum. */
  CheckedQp(QuadraticProgram program, Solvers solvers, SolverLog log) {
    this.solvers = solvers;
    this.log = log;
    scaling = new Scaling(program);
    scaled = scaling.scale(program);
  }

  Solution solveOn(QpBackend backend) {
    Solution solution = attempt(backend);
    Optional<Backend> other = backend.withOtherSettings();
    if (solution.status() == Status.FAILED && other.orElse(null) instanceof QpBackend next) {
      return solveOn(next);
    }
    return solution;
  }

  private Solution attempt(QpBackend backend) {
    Limits limits = solvers.limits();
    LinearProgram linear = scaled.linearPart();
    Verdict verdict = Verdict.of(linear, scaled, limits, () -> backend.solve(scaled, limits));
    if (verdict.claimsNoOptimum()) {
      verdict =
          new NoOptimum(this::optimum, limits)
              .classify(
                  linear,
                  scaled.withStationaryRows(),
                  wider ->
                      Verdict.of(
                          linear,
                          scaled,
                          limits,
                          () -> backend.solve(scaled.withLinearPart(wider), limits)));
    }
    return verdict.unscaled(scaling, log);
  }

  private Verdict optimum(LinearProgram program) {
    return Verdict.of(program, null, solvers.limits(), () -> solvers.solve(program));
  }
}
