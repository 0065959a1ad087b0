package org.partid.projection.internal;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.DrawsError;
import org.partid.solver.SolverException;

/**
 * Inverts the profiled test on one side. It walks out until the statistic is beyond any critical
 * value, scans back to the first accepted value, and closes in on the border between the two.
 */
final class ProfileEnd {
  private static final int SCAN = 12;

  /** The precision of an end, as a share of its distance from the centre. */
  private static final double PRECISION = 2e-4;

  private final Profiler profiler;
  private final int way;
  private final ProfileTest centre;
  private final double ceiling;
  private boolean atLimit;

  /** Takes a point at which the statistic is least. */
  ProfileEnd(Profiler profiler, int way, double[] least) {
    this.profiler = profiler;
    this.way = way;
    CriticalLevel level = profiler.level;
    centre = profiler.at(profiler.target.function().value(least));
    double[] unselected =
        SquaredViolations.sums(
            level.shifted(level.moments.at(least, false), false), level.tuning.draws);
    ceiling = 1.5 * Draws.orderStatistic(unselected, level.tuning.rank);
  }

  ProfileTest centre() {
    return centre;
  }

  /** Returns whether the end is the furthest value that the parameter space allows. */
  boolean isAtLimit() {
    return atLimit;
  }

  /**
   * Returns the test at the furthest accepted value, if there is one. Takes some values to look
   * beyond.
   */
  Optional<ProfileTest> search(DoubleStream known) {
    ProfileTest from =
        known
            .filter(value -> way * value > way * centre.value)
            .boxed()
            .sorted(Comparator.comparingDouble(value -> -way * value))
            .map(profiler::at)
            .filter(test -> test.statistic <= ceiling)
            .findFirst()
            .orElse(centre);
    ProfileTest outer = walk(from);
    if (outer.excess() <= 0) {
      return Optional.of(outer);
    }
    atLimit = false;
    double far = outer.value;
    for (int k = SCAN - 1; k >= 0; k--) {
      ProfileTest inner =
          k == 0 ? centre : profiler.at(centre.value + (far - centre.value) * k / SCAN);
      if (inner.excess() <= 0) {
        return Optional.of(border(inner, outer));
      }
      outer = inner;
    }
    return Optional.empty();
  }

  /**
   * Returns the first test that is past the ceiling and rejects, or else the one at the space's
   * limit.
   */
  private ProfileTest walk(ProfileTest from) {
    ProfileTest last = from;
    double step = profiler.unit;
    for (int count = 0; count < 200; count++) {
      if (last.minimizers.isEmpty() || (last.statistic > ceiling && last.excess() > 0)) {
        return last;
      }
      ProfileTest next = profiler.at(last.value + way * step);
      if (next.minimizers.isEmpty()) {
        return limit(last, next);
      }
      last = next;
      step *= 1.5;
    }
    throw new SolverException("the target has no bound on the values that the test may accept");
  }

  /** Takes a value that the target can take, and one that it was not found to. */
  private ProfileTest limit(ProfileTest inside, ProfileTest outside) {
    atLimit = true;
    double limit =
        new NullSet(profiler, Double.NaN).limit(way, inside.minimizers.get(0)).orElse(Double.NaN);
    if (!(way * limit < way * outside.value)) {
      throw new SolverException(
          "no parameter value was found for a value that the target can take");
    }
    // The null set is thin at the limit itself, and a search may only reach it from just inside.
    return DoubleStream.of(0, 1e-7, 1e-4)
        .mapToObj(share -> profiler.at(limit + share * (inside.value - limit)))
        .filter(test -> !test.minimizers.isEmpty())
        .findFirst()
        .orElseThrow(
            () -> new SolverException("the limit of the target's range could not be tested"));
  }

  /**
   * Closes in by the secant, overshooting a little so that both sides move; by halves where that is
   * slow.
   */
  private ProfileTest border(ProfileTest accepted, ProfileTest rejected) {
    ProfileTest inner = accepted;
    ProfileTest outer = rejected;
    boolean accepts = true;
    for (int count = 0; count < 80; count++) {
      double gap = way * (outer.value - inner.value);
      double precision = PRECISION * Math.abs(outer.value - centre.value);
      if (gap <= precision) {
        break;
      }
      double share =
          inner.excess() / (inner.excess() - outer.excess())
              + (accepts ? 0.45 : -0.45) * precision / gap;
      ProfileTest middle =
          profiler.at(
              inner.value + way * gap * (count % 4 < 3 && share > 0 && share < 1 ? share : 0.5));
      accepts = middle.excess() <= 0;
      inner = accepts ? middle : inner;
      outer = accepts ? outer : middle;
    }
    return inner;
  }

  /** Returns how far an end would move with other draws, from the statistic's slope beyond it. */
  double drawsError(ProfileTest end) {
    Tuning tuning = profiler.level.tuning;
    double error =
        Draws.quantileError(tuning.rank, tuning.draws, rank -> Math.sqrt(end.orderStatistic(rank)));
    if (atLimit || error == 0) {
      return 0;
    }
    double bar = Math.sqrt(end.statistic) + DrawsError.REACH * error;
    DoublePredicate below =
        distance -> Math.sqrt(profiler.at(end.value + way * distance).statistic) <= bar;
    double distance = 0;
    double step = error * profiler.unit;
    for (int count = 0; count < 60 && below.test(distance + step); count++, step *= 2) {
      distance += step;
    }
    for (int halving = 0; halving < 30 && step > distance / 8; halving++) {
      step /= 2;
      distance += below.test(distance + step) ? step : 0;
    }
    double followed = followed(end, profiler.at(end.value + way * distance));
    return (distance + step / 2) / DrawsError.REACH / (1 - followed);
  }

  /**
   * Returns the share of the statistic's rise that the critical value follows, in their roots. The
   * draws hold t / kappa, so it can be near 1 / kappa; beyond the limits here it is a jump of
   * selection.
   */
  private double followed(ProfileTest end, ProfileTest beyond) {
    int rank = profiler.level.tuning.rank;
    double rise = Math.sqrt(beyond.statistic) - Math.sqrt(end.statistic);
    double along = Math.sqrt(beyond.orderStatistic(rank)) - Math.sqrt(end.orderStatistic(rank));
    return rise > 0 ? Math.max(0, Math.min(0.6, along / rise)) : 0;
  }
}
