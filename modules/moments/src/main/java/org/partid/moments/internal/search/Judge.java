package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Vectors;
import org.partid.solver.Polytope;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Tests values for one search, and remembers those accepted. It skips the level where the statistic
 * alone decides: at 0 or below, and well above any level that there can be. For one thread.
 */
final class Judge {
  /** How far above the largest level seen a statistic must be, to be rejected unseen. */
  static final double MARGIN = 1.25;

  final Acceptance test;
  final Polytope space;
  final Solvers solvers;
  final SplittableRandom random;
  final List<double[]> accepted = new ArrayList<>();

  private final int budget;
  private final long start = System.nanoTime();
  private Acceptance.Referee referee;
  private double ceiling;
  private int levels;

  /** The largest level that this search has computed. */
  double highestLevel;

  /** The trial with the least statistic since this was last cleared. */
  @Nullable Trial lowest;

  Judge(Acceptance test, Polytope space, Solvers solvers, int budget, long seed) {
    this.test = test;
    this.space = space;
    this.solvers = solvers;
    this.budget = budget;
    referee = test.referee();
    random = new SplittableRandom(seed);
  }

  /** Starts another search from what this one knows, with a budget and a clock of its own. */
  Judge fork(long seed) {
    var other = new Judge(test, space, solvers, budget, seed);
    other.ceiling = ceiling;
    other.referee = referee.fork();
    other.accepted.addAll(accepted);
    return other;
  }

  /** Starts a search from what this one knows, in which the level is the same at every value. */
  Judge atLevel(double level, long seed) {
    var other = new Judge(test, space, solvers, Integer.MAX_VALUE, seed);
    other.referee = reading -> level;
    other.ceiling = level;
    other.highestLevel = level;
    other.accepted.addAll(accepted);
    return other;
  }

  double ceiling() {
    return ceiling;
  }

  /** Raises the ceiling to suit one more part of the space. */
  void calibrate(double[] point) {
    Acceptance.Reading reading = test.read(point);
    ceiling = Math.max(ceiling, MARGIN * Math.max(reading.ceiling(), reading.level()));
  }

  /**
   * Reads a value, without its level.
   *
   * @throws SolverException if the time is up
   */
  Trial read(double[] point) {
    if ((System.nanoTime() - start) / 1e9 > solvers.limits().secondsLeft()) {
      throw new SolverException(Status.LIMIT, "the time limit was reached");
    }
    var trial = new Trial(point, test.read(point));
    if (lowest == null || trial.statistic < lowest.statistic) {
      lowest = trial;
    }
    return trial;
  }

  /**
   * Decides a value that has been read; a second call changes nothing.
   *
   * @throws SolverException if the budget is spent
   */
  boolean accepts(Trial trial) {
    Acceptance.Reading reading = trial.reading;
    if (reading != null) {
      trial.reading = null;
      if (trial.statistic > 0 && trial.statistic <= ceiling) {
        if (++levels > budget) {
          throw new SolverException(
              Status.LIMIT, "the limit of " + budget + " evaluations was reached");
        }
        trial.level = referee.level(reading);
        highestLevel = Math.max(highestLevel, trial.level);
        ceiling = Math.max(ceiling, MARGIN * trial.level);
      }
      if (trial.accepted()) {
        accepted.add(trial.point);
      }
    }
    return trial.accepted();
  }

  Trial judge(double[] point) {
    Trial trial = read(point);
    accepts(trial);
    return trial;
  }

  /** Returns the accepted point that is furthest along a direction; there must be one. */
  double[] furthest(double[] direction) {
    return Collections.max(
        accepted, Comparator.comparingDouble(point -> Vectors.dot(direction, point)));
  }

  double reach(double[] direction) {
    return Vectors.dot(direction, furthest(direction));
  }
}
