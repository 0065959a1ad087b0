package org.partid.solver;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One local search under the limits, whose answer is recomputed from the program. */
final class CheckedNlp {
  private final NonlinearProgram program;
  private final NlpSettings settings;
  private final Solvers solvers;
  private final Limits limits;
  private final SolverLog log;
  private @Nullable RuntimeException fromFunctions;

  CheckedNlp(NonlinearProgram program, NlpSettings settings, Solvers solvers, SolverLog log) {
    this.program = program;
    this.solvers = solvers;
    this.log = log;
    limits = solvers.limits();
    this.settings = settings.withIterations(Math.min(settings.iterations(), limits.iterations()));
  }

  NlpSolution solve(double[] start, Fallback<NlpBackend> fallback) {
    Polytope domain = program.domain();
    Require.finite(Require.length(start, domain.dimension(), "coordinates"), "coordinates");
    Optional<double[]> inside = domain.nearest(start, solvers);
    if (inside.isEmpty()) {
      return new NlpSolution(Status.INFEASIBLE, "the domain is empty", start, Double.NaN);
    }
    Fallback.Outcome<NlpSolution> outcome =
        fallback.run(
            backend -> check(attempt(backend, inside.get()), inside.get()),
            NlpSolution::status,
            NlpSolution::message,
            why -> new NlpSolution(Status.FAILED, why, inside.get(), Double.NaN));
    NlpSolution answer = outcome.answer();
    if (answer.status() == Status.FAILED && isDefinedAt(inside.get())) {
      log.searchFailed(outcome.backend(), outcome.message());
    }
    if (answer.status() == Status.LIMIT
        && (limits.expired() || settings.iterations() == limits.iterations())) {
      log.limitReached(outcome.backend() + ": " + limits.reached().orElse(answer.message()));
    }
    return new NlpSolution(answer.status(), outcome.message(), answer.point(), answer.objective());
  }

  /** No back end is to blame for a start at which the functions have no value. */
  private boolean isDefinedAt(double[] point) {
    return Arrays.stream(program.valuesAt(point)).allMatch(Double::isFinite);
  }

  private NlpSolution attempt(NlpBackend backend, double[] start) {
    var watched =
        new NonlinearProgram(
            this::evaluate,
            program.inequalities(),
            program.equalities(),
            program.domain(),
            program.convex());
    try {
      return backend.solve(watched, start.clone(), settings, solvers);
    } catch (SolverException e) {
      if (e.status() != Status.LIMIT && e.equals(fromFunctions)) {
        throw e;
      }
      if (e.status() == Status.LIMIT) {
        log.limitReached(String.valueOf(e.getMessage()));
      }
      return new NlpSolution(e.status(), String.valueOf(e.getMessage()), start, Double.NaN);
    } catch (RuntimeException | LinkageError e) {
      if (fromFunctions != null) {
        throw fromFunctions;
      }
      return new NlpSolution(Status.FAILED, "it threw " + e, start, Double.NaN);
    }
  }

  private void evaluate(double[] point, double[] values, double @Nullable [][] gradients) {
    if (limits.expired()) {
      throw new SolverException(Status.LIMIT, "the time limit was reached");
    }
    try {
      program.functions().evaluate(point, values, gradients);
    } catch (RuntimeException e) {
      fromFunctions = e;
      throw e;
    }
  }

  private NlpSolution check(NlpSolution answer, double[] start) {
    double[] claimed = answer.point();
    boolean usable =
        claimed.length == start.length && Arrays.stream(claimed).allMatch(Double::isFinite);
    Optional<double[]> point =
        usable ? program.domain().nearest(claimed, solvers) : Optional.empty();
    double[] values = program.valuesAt(point.orElse(start));
    boolean sound =
        point.isPresent()
            && Double.isFinite(values[0])
            && program.violation(values) <= settings.feasibilityTolerance();
    if (answer.status() == Status.OPTIMAL && !sound) {
      return new NlpSolution(
          Status.FAILED, "its answer is not feasible", point.orElse(start), values[0]);
    }
    return new NlpSolution(answer.status(), answer.message(), point.orElse(start), values[0]);
  }
}
