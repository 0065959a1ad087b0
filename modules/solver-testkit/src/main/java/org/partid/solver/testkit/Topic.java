package org.partid.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntToDoubleFunction;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.partid.solver.Backend;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.QpBackend;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/** One topic's tests on one back end, and what they share. */
abstract class Topic {
  static final double INF = Double.POSITIVE_INFINITY;
  static final double TOLERANCE = 1e-7;

  final Backend backend;
  final Solvers solvers;

  /** Names the back end for every kind of problem that it takes, so that none stands in for it. */
  Topic(Backend backend) {
    this.backend = backend;
    Solvers chosen = Solvers.withDefaults();
    chosen = backend instanceof LpBackend lp ? chosen.withLp(lp) : chosen;
    chosen = backend instanceof QpBackend qp ? chosen.withQp(qp) : chosen;
    solvers = backend instanceof NlpBackend nlp ? chosen.withNlp(nlp) : chosen;
  }

  @BeforeEach
  void requireAvailable() {
    Optional<String> obstacle = backend.whyUnavailable();
    assumeTrue(
        obstacle.isEmpty(), () -> backend.name() + " is unavailable: " + obstacle.orElse(""));
  }

  static double[] of(double... values) {
    return values;
  }

  Solution optimum(LinearProgram program) {
    return optimal(solvers.solve(program));
  }

  static Solution optimal(Solution solution) {
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    return solution;
  }

  /** Maximizes 3x + 5y, with the optimum 36 at (2, 6); the rows and y are in the given units. */
  static LinearProgram textbook(double rowUnit, double yUnit) {
    return LinearProgram.maximize(3, 5 * yUnit)
        .bounds(0, 0, INF)
        .bounds(1, 0, INF)
        .row(-INF, of(1, 0), 4)
        .row(-INF, of(0, 2 * yUnit * rowUnit), 12 * rowUnit)
        .row(-INF, of(3 / rowUnit, 2 * yUnit / rowUnit), 18 / rowUnit)
        .build();
  }

  /** Moves both bounds of one row. */
  static LinearProgram shift(LinearProgram program, int row, double by) {
    double[] lower = IntStream.range(0, program.rows()).mapToDouble(program::rowLower).toArray();
    double[] upper = IntStream.range(0, program.rows()).mapToDouble(program::rowUpper).toArray();
    lower[row] += by;
    upper[row] += by;
    return program.withRowBounds(lower, upper);
  }

  /** Requires the same values from one thread and from four. */
  static void assertSameOnThreads(int count, IntToDoubleFunction value) {
    double[] alone = IntStream.range(0, count).mapToDouble(value).toArray();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<Double>> together =
          IntStream.range(0, count)
              .mapToObj(k -> pool.submit(() -> value.applyAsDouble(k)))
              .toList();
      for (int k = 0; k < count; k++) {
        Future<Double> result = together.get(k);
        assertEquals(alone[k], assertDoesNotThrow(() -> result.get()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Requires that some work writes nothing to Java's standard streams or to its log. */
  static void assertSilent(Runnable work) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    var heard = new ByteArrayOutputStream();
    var listener = new PrintStream(heard, true, StandardCharsets.UTF_8);
    var handler = new StreamHandler(listener, new SimpleFormatter());
    Logger.getLogger("").addHandler(handler);
    try {
      System.setOut(listener);
      System.setErr(listener);
      work.run();
    } finally {
      System.setOut(out);
      System.setErr(err);
      Logger.getLogger("").removeHandler(handler);
      handler.flush();
    }
    assertEquals("", heard.toString(StandardCharsets.UTF_8));
  }
}
