package org.partid.solver;

import java.util.Optional;

/**
 * The most work that one problem may take: one LP, QP or NLP, one question about a calibration
 * family, or one search on a costly constraint. A back end that reaches a limit reports {@link
 * Status#LIMIT}. Immutable.
 */
public final class Limits {
  private static final long NEVER = Long.MAX_VALUE;
  private static final Limits NONE = new Limits(Integer.MAX_VALUE, NEVER, false, 0);

  private final int iterations;
  private final long nanoseconds;
  private final boolean running;
  private final long start;

  private Limits(int iterations, long nanoseconds, boolean running, long start) {
    this.iterations = iterations;
    this.nanoseconds = nanoseconds;
    this.running = running;
    this.start = start;
  }

  public static Limits none() {
    return NONE;
  }

  /** Limits the iterations on each LP, QP and NLP, as the back end counts them. */
  public Limits withIterations(int limit) {
    Require.positive(limit, "the iteration limit");
    return new Limits(limit, nanoseconds, running, start);
  }

  /** Limits the time on each problem, its subproblems included. */
  public Limits withSeconds(double limit) {
    Require.positive(limit, "the time limit");
    return new Limits(iterations, (long) (limit * 1e9), false, 0);
  }

  /** Returns the iteration limit; {@link Integer#MAX_VALUE} if there is none. */
  public int iterations() {
    return iterations;
  }

  /** Returns the time left on the problem at hand: at least 0, and infinite with no limit. */
  public double secondsLeft() {
    if (nanoseconds == NEVER) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(0, nanoseconds - (running ? System.nanoTime() - start : 0)) / 1e9;
  }

  /** Returns whether the time is up, or the thread has been interrupted. */
  public boolean expired() {
    return secondsLeft() == 0 || Thread.currentThread().isInterrupted();
  }

  /** Starts the clock, unless an enclosing problem has. */
  Limits started() {
    return running || nanoseconds == NEVER
        ? this
        : new Limits(iterations, nanoseconds, true, System.nanoTime());
  }

  /** Returns which limit explains an early stop; nothing if none can, and the back end gave up. */
  Optional<String> reached() {
    // Libraries keep their own clocks, in milliseconds.
    if (expired() || secondsLeft() < 0.005) {
      return Optional.of("the time limit was reached");
    }
    return iterations == Integer.MAX_VALUE
        ? Optional.empty()
        : Optional.of("the iteration limit was reached");
  }
}
