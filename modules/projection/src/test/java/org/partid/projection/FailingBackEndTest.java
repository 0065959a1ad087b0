package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.partid.method.Interval;
import org.partid.moments.Model;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Solvers;

/** A search does not hide the failures of a back end that the user named. */
class FailingBackEndTest {
  private static final Model MODEL =
      new Samples(1, 200)
          .model("a: [-5, 5], b: [-5, 5]", "E[y] = a + b", "E[x] <= a - b <= E[x + w]");

  /** Runs slp, but throws on every seventh call. */
  private static final class Flaky implements NlpBackend {
    private int calls;

    @Override
    public String name() {
      return "flaky";
    }

    @Override
    public String description() {
      return name();
    }

    @Override
    public NlpSolution solve(
        NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
      if (++calls % 7 == 0) {
        throw new IllegalStateException("a bad day");
      }
      return Solvers.withDefaults().solve(program, start, settings);
    }
  }

  @Test
  void failedStepsOfTheSearchAreReported() {
    Interval interval =
        CalibratedProjection.withDefaults()
            .withDraws(101)
            .withThreads(1)
            .withSolvers(Solvers.withDefaults().withNlp(new Flaky()))
            .interval(MODEL, "a");
    assertTrue(
        interval.warnings().toString().contains("flaky: it threw"), interval.warnings().toString());
  }

  @Test
  void aLocalSearchWithAFailedStepHasNotConverged() {
    Solvers solvers = Solvers.withDefaults().withOuter(new Flaky());
    Interval interval =
        CalibratedProjection.withDefaults()
            .withDraws(101)
            .withThreads(1)
            .withSolvers(solvers)
            .interval(MODEL, "a");
    assertEquals(Interval.Status.NOT_CONVERGED, interval.status());
  }
}
