package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Arrays;
import java.util.Optional;
import java.util.logging.Handler;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.partid.solver.Limits;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.QpBackend;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** The suites, run on back ends that are wrong on purpose. */
class WrongBackEndTest {
  /** Calls the origin, or the start, optimal; says so aloud; and may claim that it cannot run. */
  private record Wrong(Optional<String> whyUnavailable)
      implements LpBackend, QpBackend, NlpBackend {
    @Override
    public String name() {
      return "wrong";
    }

    @Override
    public String description() {
      return "does no work";
    }

    @Override
    public Session open(LinearProgram program) {
      return (variant, limits) -> {
        Logger.getLogger("wrong").info("solving");
        return Solution.optimal(0, new double[variant.variables()], new double[variant.rows()]);
      };
    }

    @Override
    public Solution solve(QuadraticProgram program, Limits limits) {
      return Solution.withoutDuals(new double[program.linearPart().variables()]);
    }

    @Override
    public NlpSolution solve(
        NonlinearProgram program, double[] start, NlpSettings settings, Solvers solvers) {
      return new NlpSolution(Status.OPTIMAL, "done", start, 0);
    }
  }

  static class WrongLp extends LpConformance {
    @Override
    protected LpBackend backend() {
      return new Wrong(Optional.empty());
    }
  }

  static class WrongQp extends QpConformance {
    @Override
    protected QpBackend backend() {
      return new Wrong(Optional.empty());
    }
  }

  static class WrongNlp extends NlpConformance {
    @Override
    protected NlpBackend backend() {
      return new Wrong(Optional.empty());
    }
  }

  static class Absent extends LpConformance {
    @Override
    protected LpBackend backend() {
      return new Wrong(Optional.of("no licence"));
    }
  }

  private static TestExecutionSummary run(Class<?> suite) {
    var listener = new SummaryGeneratingListener();
    Logger root = Logger.getLogger("");
    Handler[] console = root.getHandlers();
    Arrays.stream(console).forEach(root::removeHandler);
    try {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request().selectors(selectClass(suite)).build(),
              listener);
    } finally {
      Arrays.stream(console).forEach(root::addHandler);
    }
    return listener.getSummary();
  }

  @Test
  void failsAllButTheTestThatAllowsFailureOnLinearPrograms() {
    assertFailsAllBut(1, WrongLp.class);
  }

  /** It is silent, and bad input is refused before it is called. */
  @Test
  void failsAllButTwoTestsOfQuadraticPrograms() {
    assertFailsAllBut(2, WrongQp.class);
  }

  private static void assertFailsAllBut(int passing, Class<?> suite) {
    TestExecutionSummary summary = run(suite);
    assertTrue(summary.getTestsFailedCount() > 10);
    assertEquals(passing, summary.getTestsFoundCount() - summary.getTestsFailedCount());
  }

  /** It is silent and repeatable, and the solver layer catches the NaN for it. */
  @Test
  void failsAllButThreeTestsOfNonlinearPrograms() {
    assertFailsAllBut(3, WrongNlp.class);
  }

  @Test
  void aBackEndThatCannotRunIsReportedAndDoesNotPass() {
    TestExecutionSummary summary = run(Absent.class);
    assertEquals(summary.getTestsFoundCount(), summary.getTestsAbortedCount());
    assertEquals(0, summary.getTestsSucceededCount());
  }
}
