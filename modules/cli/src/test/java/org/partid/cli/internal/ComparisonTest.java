package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.partid.solver.Limits;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

class ComparisonTest {
  private static Stopwatch stopwatch(String name, Stopwatch.Work work) {
    return new Stopwatch(
        name, Solvers.withDefaults().withLimits(Limits.none().withSeconds(0.05)), work);
  }

  private static Stopwatch answering(String name, Status status, double value) {
    return stopwatch(name, solvers -> new Stopwatch.Answer(status, "said", value));
  }

  private static List<Trial> race(Stopwatch... all) {
    return Stopwatch.race(List.of(all), (stage, done, total) -> {});
  }

  @Test
  void aBackEndThatIgnoresTheLimitIsLeftBehind() {
    var release = new Semaphore(0);
    try {
      Stopwatch.Work stuck =
          solvers -> {
            release.acquireUninterruptibly();
            return new Stopwatch.Answer(Status.OPTIMAL, "late", 1);
          };
      List<Trial> trials = race(stopwatch("stuck", stuck), answering("quick", Status.OPTIMAL, 2));
      assertEquals(
          List.of(Status.LIMIT, Status.OPTIMAL), trials.stream().map(Trial::status).toList());
      assertTrue(Double.isNaN(trials.get(0).value()) && Double.isNaN(trials.get(0).seconds()));
    } finally {
      release.release();
    }
  }

  @Test
  void disagreementsAndFailuresAreSaid() {
    Stopwatch.Work failing =
        solvers -> {
          throw new SolverException("3 draws failed");
        };
    var comparison =
        new Comparison(
            race(
                answering("a", Status.OPTIMAL, 1),
                answering("b", Status.OPTIMAL, 1.5),
                answering("c", Status.OPTIMAL, 1),
                answering("f", Status.OPTIMAL, 7),
                answering("d", Status.INFEASIBLE, Double.NaN),
                stopwatch("e", failing)));
    String warnings = String.join("\n", comparison.warnings());
    assertTrue(
        warnings.contains("disagree on the status")
            && warnings.contains("b differs from the consensus by 5.0e-01")
            && warnings.contains("e gave no answer (3 draws failed)")
            && !warnings.contains("a differs"),
        warnings);
  }
}
