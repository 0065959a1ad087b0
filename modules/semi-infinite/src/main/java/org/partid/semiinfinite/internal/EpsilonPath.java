package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.partid.method.Estimate;
import org.partid.moments.internal.Words;
import org.partid.solver.EstimatedValue;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Section 7's choice of epsilon: the least approximate mean squared error, among the values of a
 * grid at which the same rows bind as at both neighbours.
 */
final class EpsilonPath {
  private static final int COUNT = 60;
  private static final double LEAST = 0.005;
  static final double MOST = 0.5;

  /** Errors within this share of each other differ by rounding, and the smaller epsilon wins. */
  private static final double TIED = 1e-9;

  final List<Extremum> outcomes;
  final List<Estimate.Step> steps = new ArrayList<>();

  /** The step that is chosen or, if none has an optimum, the one whose outcome stands for all. */
  final int chosen;

  EpsilonPath(
      PenalizedProgram program,
      Objective objective,
      PenalizedEnd.Influences influences,
      Solvers solvers) {
    double[] grid =
        IntStream.range(0, COUNT)
            .mapToDouble(k -> LEAST * Math.pow(MOST / LEAST, k / (COUNT - 1.0)))
            .toArray();
    outcomes = solvers.solve(program, objective, grid);
    for (int k = 0; k < COUNT; k++) {
      Extremum found = outcomes.get(k);
      double error = Double.NaN;
      double bias = Double.NaN;
      if (isOptimal(k)) {
        double[] duals = found.active().stream().mapToDouble(Extremum.Active::dual).toArray();
        error =
            EstimatedValue.standardError(
                influences.of(found.active(), grid[k]).at(found.point(), duals));
        bias = found.active().stream().mapToDouble(row -> row.dual() * row.penalty()).sum() + 0.0;
      }
      steps.add(
          new Estimate.Step(
              grid[k],
              PenalizedEnd.value(found, objective),
              error,
              bias,
              agrees(k, k - 1) && agrees(k, k + 1)));
    }
    chosen = choose();
  }

  private boolean isOptimal(int k) {
    return k >= 0 && k < COUNT && outcomes.get(k).status() == Status.OPTIMAL;
  }

  private boolean agrees(int k, int neighbour) {
    return isOptimal(k) && isOptimal(neighbour) && bindingRows(k).equals(bindingRows(neighbour));
  }

  private Set<List<Object>> bindingRows(int k) {
    return Findings.bound(outcomes.get(k))
        .filter(active -> active.kind() != Extremum.Kind.BOX)
        .map(active -> List.<Object>of(active.kind(), active.index()))
        .collect(Collectors.toSet());
  }

  private int choose() {
    return with(Status.LIMIT)
        .boxed()
        .findFirst()
        .or(() -> best(k -> steps.get(k).stable()))
        .or(() -> with(Status.FAILED).boxed().findFirst())
        .or(() -> best(this::isOptimal))
        .or(() -> with(Status.UNBOUNDED).boxed().findFirst())
        .orElse(COUNT - 1);
  }

  private IntStream with(Status status) {
    return IntStream.range(0, COUNT).filter(k -> outcomes.get(k).status() == status);
  }

  private Optional<Integer> best(IntPredicate counts) {
    double least =
        IntStream.range(0, COUNT)
            .filter(counts)
            .mapToDouble(k -> steps.get(k).squaredError())
            .min()
            .orElse(0);
    return IntStream.range(0, COUNT)
        .filter(counts)
        .filter(k -> steps.get(k).squaredError() <= least * (1 + TIED))
        .boxed()
        .findFirst();
  }

  /** Returns what a user should know of the choice. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!isOptimal(chosen)) {
      return warnings;
    }
    if (!steps.get(chosen).stable()) {
      warnings.add(
          "no epsilon has the same binding rows as its neighbours, so the best of all was taken,"
              + " and the standard error is less sure");
    }
    with(Status.FAILED)
        .findFirst()
        .ifPresent(
            k ->
                warnings.add(
                    "%s of epsilon could not be chosen, since a solver failed (%s)"
                        .formatted(
                            Words.count(with(Status.FAILED).count(), "value"),
                            outcomes.get(k).message())));
    int first = with(Status.OPTIMAL).findFirst().orElseThrow();
    if (Findings.ignoresData(outcomes.get(chosen)) && !Findings.ignoresData(outcomes.get(first))) {
      warnings.add(
          ("the chosen epsilon relaxes the rows until none binds, where the rule sees no error; the"
                  + " end is valid but says nothing of the data, so consider setting `epsilon` (%s"
                  + " gives an estimate of %s)")
              .formatted(
                  Words.number(steps.get(first).epsilon()),
                  Words.number(steps.get(first).value())));
    }
    return warnings;
  }
}
