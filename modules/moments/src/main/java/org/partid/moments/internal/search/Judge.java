package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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

  /** A level up to this is usual anywhere, whatever the headroom where it was seen. */
  private static final double USUAL = 4;

  /**
   * The most by which correlation raises the sum of two errors: a moment's own, and a first
   * stage's.
   */
  private static final double CORRELATED = Math.sqrt(2);

  /** How many guesses an audit takes, by each of its two measures. */
  private static final int AUDITED = 12;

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

  /** The values that were rejected by a guess. */
  private final List<Trial> guesses = new ArrayList<>();

  /** Whether the referee may reject a value without its whole level. */
  boolean mayGuess = true;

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
    other.mayGuess = mayGuess;
    other.guesses.addAll(guesses);
    other.accepted.addAll(accepted);
    return other;
  }

  /** Starts a search from what this one knows, in which the level is the same at every value. */
  Judge atLevel(double level, long seed) {
    var other = new Judge(test, space, solvers, Integer.MAX_VALUE, seed);
    other.referee = (reading, unused) -> new Acceptance.Ruling(level, false);
    other.ceiling = level;
    other.highestLevel = level;
    other.accepted.addAll(accepted);
    return other;
  }

  double ceiling() {
    return ceiling;
  }

  /** Returns the statistic above which a value like this one is rejected unseen. */
  double ceiling(Trial trial) {
    return test.isUneven() ? CORRELATED * trial.headroom * ceiling : ceiling;
  }

  boolean isPlausible(Trial trial) {
    return trial.statistic <= ceiling(trial);
  }

  private double headroom(Acceptance.Reading reading) {
    return test.isUneven() ? reading.headroom() : 1;
  }

  private void raiseCeiling(double level, double headroom) {
    ceiling = Math.max(ceiling, MARGIN * Math.max(level / headroom, Math.min(level, USUAL)));
  }

  /** Raises the ceiling to suit one more part of the space. */
  void calibrate(double[] point) {
    Acceptance.Reading reading = test.read(point);
    raiseCeiling(Math.max(reading.ceiling(), reading.level()), headroom(reading));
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
    Acceptance.Reading reading = test.read(point);
    var trial = new Trial(point, reading, headroom(reading));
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
      if (trial.statistic > 0 && isPlausible(trial)) {
        // The budget is for the search near the set, and not for cheap looks at where it might
        // widen.
        boolean counts = test.isCostly() || trial.statistic <= ceiling;
        if (counts && ++levels > budget) {
          throw new SolverException(
              Status.LIMIT, "the limit of " + budget + " evaluations was reached");
        }
        Acceptance.Ruling ruling = referee.rule(reading, mayGuess);
        trial.level = ruling.level();
        if (ruling.guessed()) {
          guesses.add(trial);
        }
        highestLevel = Math.max(highestLevel, trial.level);
        raiseCeiling(trial.level, trial.headroom);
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

  /**
   * Tests in full some of the guesses beyond the end along a direction, or anywhere if nothing is
   * accepted: the nearest to the end, and the nearest misses. If one was wrong, guessing stops, and
   * all of them are tested.
   *
   * @return whether a value was accepted
   * @throws SolverException if a limit is reached
   */
  boolean overturnsGuesses(double[] direction) {
    int before = accepted.size();
    double end = accepted.isEmpty() ? Double.NEGATIVE_INFINITY : reach(direction);
    ToDoubleFunction<Trial> place = trial -> Vectors.dot(direction, trial.point);
    List<Trial> beyond =
        guesses.stream().filter(trial -> place.applyAsDouble(trial) > end).toList();
    Set<Trial> audited = new LinkedHashSet<>();
    Stream.of(place, trial -> trial.statistic - trial.level)
        .flatMap(
            measure -> beyond.stream().sorted(Comparator.comparingDouble(measure)).limit(AUDITED))
        .forEach(audited::add);
    boolean guessing = mayGuess;
    mayGuess = false;
    audited.forEach(trial -> judge(trial.point));
    mayGuess = guessing && accepted.size() == before;
    if (!mayGuess) {
      beyond.stream().filter(audited::add).forEachOrdered(trial -> judge(trial.point));
    }
    guesses.removeAll(audited);
    return accepted.size() > before;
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
