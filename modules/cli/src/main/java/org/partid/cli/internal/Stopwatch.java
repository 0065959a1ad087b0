package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.partid.method.Progress;
import org.partid.solver.SolverException;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Times one back end on a piece of work, within a time limit for all its runs. Every run starts
 * from nothing. A back end that ignores the limit is left behind on its own thread.
 */
final class Stopwatch {
  private static final double WARM_UP_SECONDS = 1.5;
  private static final int ROUNDS = 8;
  private static final double ROUND_SECONDS = 0.08;

  /** A back end takes no further round once its timed runs add up to this. */
  private static final double ENOUGH_SECONDS = 1.5;

  private static final double GRACE_SECONDS = 2;

  private final String backend;
  private final Solvers solvers;
  private final Work work;
  private final double limit;
  private final SolverLog log = new SolverLog();
  private final List<Double> times = new ArrayList<>();
  private Answer first = new Answer(Status.LIMIT, "it did not stop at the time limit", Double.NaN);
  private double used;
  private double timed;
  private double last = Double.NaN;
  private boolean retired;

  /** A piece of work, which may also end by throwing {@link SolverException}. */
  @FunctionalInterface
  interface Work {
    Answer run(Solvers solvers);
  }

  /** How a run ended, and its value if that is optimal. */
  record Answer(Status status, String message, double value) {}

  private record Run(Answer answer, double seconds) {}

  /** Takes solvers that are set to the back end, and have the time limit. */
  Stopwatch(String backend, Solvers solvers, Work work) {
    this.backend = backend;
    this.solvers = solvers.withLog(log);
    this.work = work;
    limit = solvers.limits().secondsLeft();
  }

  /**
   * Warms each up, and times them in turns, so that a busy spell on the machine slows all alike.
   */
  static List<Trial> race(List<Stopwatch> all, Progress progress) {
    for (int k = 0; k < all.size(); k++) {
      progress.update("warming up " + all.get(k).backend, k, all.size());
      all.get(k).warmUp();
    }
    for (int round = 0; round < ROUNDS; round++) {
      progress.update("timing", round, ROUNDS);
      all.forEach(Stopwatch::takeTurn);
    }
    return all.stream().map(Stopwatch::trial).toList();
  }

  private void warmUp() {
    List<Run> runs = runFor(Math.min(WARM_UP_SECONDS, limit / 2));
    if (!runs.isEmpty()) {
      first = runs.get(0).answer;
    }
    runs.stream()
        .filter(run -> Trial.isAnswer(run.answer.status))
        .forEach(run -> last = run.seconds);
  }

  private void takeTurn() {
    if (retired || timed >= ENOUGH_SECONDS || used + last >= limit) {
      return;
    }
    for (Run run : runFor(ROUND_SECONDS)) {
      if (run.answer.status == first.status) {
        times.add(run.seconds);
        timed += run.seconds;
      }
    }
  }

  /** Returns the runs of about so many seconds; none if the back end would not stop. */
  private List<Run> runFor(double seconds) {
    double left = Math.min(limit - used, 1e6);
    var task = new FutureTask<>(() -> repeat(seconds, left));
    var thread = new Thread(task, "partid-compare");
    thread.setDaemon(true);
    thread.start();
    List<Run> runs = List.of();
    try {
      runs = task.get((long) (1000 * (left + GRACE_SECONDS)), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      task.cancel(true);
    } catch (ExecutionException e) {
      runs = List.of(new Run(new Answer(Status.FAILED, "it threw " + e.getCause(), Double.NaN), 0));
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
    }
    used += runs.stream().mapToDouble(Run::seconds).sum();
    retired = runs.isEmpty() || !Trial.isAnswer(runs.get(runs.size() - 1).answer.status);
    return runs;
  }

  private List<Run> repeat(double seconds, double left) {
    List<Run> runs = new ArrayList<>();
    for (double spent = 0; spent < Math.min(seconds, left) || runs.isEmpty(); ) {
      Solvers limited =
          solvers.withLimits(solvers.limits().withSeconds(Math.max(left - spent, 1e-9)));
      long start = System.nanoTime();
      Answer answer = attempt(limited);
      double taken = (System.nanoTime() - start) / 1e9;
      runs.add(new Run(answer, taken));
      spent = Trial.isAnswer(answer.status) ? spent + taken : Double.POSITIVE_INFINITY;
    }
    return runs;
  }

  private Answer attempt(Solvers limited) {
    try {
      return work.run(limited);
    } catch (SolverException e) {
      return new Answer(e.status(), String.valueOf(e.getMessage()), Double.NaN);
    }
  }

  private Trial trial() {
    return new Trial(
        backend,
        first.status,
        first.message,
        first.value,
        first.status == Status.OPTIMAL ? log.worstResidual() : Double.NaN,
        times.isEmpty() ? last : median(times),
        times.size());
  }

  private static double median(List<Double> values) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
