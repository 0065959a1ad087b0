package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.solver.Polytope;

/**
 * Finds accepted values anywhere in the space, and spreads them over the parts that they are in.
 */
final class Locator {
  private static final Comparator<Trial> LOWEST =
      Comparator.comparingDouble(trial -> trial.statistic);

  private final Judge judge;
  private final Polytope space;
  private final List<double[]> free;
  private final List<Trial> pool = new ArrayList<>();
  private final Optional<Homotopy> homotopy;

  private final List<Trial> descents = new ArrayList<>();

  /** Where descents on smoothed moments ended. */
  private final List<Homotopy.Start> starts = new ArrayList<>();

  Locator(Judge judge, Optional<Homotopy> homotopy) {
    this.homotopy = homotopy;
    this.judge = judge;
    space = judge.space;
    free = Points.freeDirections(space);
  }

  /** Draws values over the space, and sets the judge's ceiling from some of them. */
  void survey(List<double[]> known) {
    known.forEach(this::add);
    double[] nearZero = space.nearest(new double[space.dimension()], judge.solvers).orElseThrow();
    add(nearZero);
    for (int k = 0; k < 16 + 24 * free.size(); k++) {
      // Boxes are often far too wide, with moments that are flat over most of them.
      double share = k % 3 > 0 ? 1 : Math.pow(0.3, 1 + (k / 3) % 12);
      add(
          space.clamp(
              Points.along(
                  nearZero,
                  share,
                  Points.between(nearZero, space.sample(judge.random, judge.solvers)))));
    }
    if (free.size() > 1 && (judge.test.isContinuous() || homotopy.isPresent())) {
      // Each piece of the set is found, if at all, by a descent from somewhere near it.
      Stream<Trial> drawn =
          pool.stream()
              .skip(known.size())
              .limit(2L + (judge.test.isCostly() ? 2L : 8L) * free.size());
      for (Trial start : Stream.concat(pool.stream().sorted(LOWEST).limit(2), drawn).toList()) {
        Homotopy.Start end =
            homotopy.map(smoothed -> smoothed.descend(judge, start.point)).orElse(null);
        if (end != null && starts.stream().noneMatch(other -> isNear(end, other.point()))) {
          starts.add(end);
        }
        descents.add(
            add(
                end != null
                    ? end.point()
                    : Descent.moments(judge, Descent.moments(judge, start.point))));
      }
    }
    Stream.concat(pool.stream().sorted(LOWEST).limit(3), pool.stream().skip(known.size()).limit(3))
        .forEach(trial -> judge.calibrate(trial.point));
    known.forEach(judge::judge);
  }

  private Trial add(double[] point) {
    Trial trial = judge.read(point);
    // The pool is only ranked, and a reading can be large.
    trial.reading = null;
    pool.add(trial);
    return trial;
  }

  /** Returns whether any value is accepted. */
  boolean locate() {
    descents.forEach(trial -> judge.judge(trial.point));
    starts.forEach(this::evolveAround);
    testPool();
    if (judge.accepted.isEmpty()) {
      crossPlateaus();
      testPool();
    }
    for (int attempt = 0; attempt < 2 && judge.accepted.isEmpty(); attempt++) {
      List<Trial> members =
          pool.stream().sorted(LOWEST).limit(16 + (8L << attempt) * free.size()).toList();
      Evolution.findsAny(judge, members, 60 + 20 * free.size());
      if (judge.accepted.isEmpty() && judge.test.isContinuous()) {
        var shape = new Shape(members.stream().limit(8).map(trial -> trial.point).toList(), space);
        judge.judge(
            Descent.statistic(judge, shape, space, Objects.requireNonNull(judge.lowest).point));
      }
      double[] best = Objects.requireNonNull(judge.lowest).point;
      judge.calibrate(best);
      for (int k = 0; k < 4 * free.size() && judge.accepted.isEmpty(); k++) {
        new Line(
                judge,
                best,
                Points.times(
                    0.01, Points.between(best, pool.get(judge.random.nextInt(pool.size())).point)))
            .findsAny(12);
      }
    }
    return !judge.accepted.isEmpty();
  }

  private static boolean isNear(Homotopy.Start start, double[] point) {
    return IntStream.range(0, point.length)
        .allMatch(i -> Math.abs(point[i] - start.point()[i]) <= 3 * start.steps()[i]);
  }

  /**
   * The smoothed moments' best point is near a piece of the set, if there is one, but need not be
   * in it.
   */
  private void evolveAround(Homotopy.Start start) {
    Trial centre = judge.judge(start.point());
    if (centre.accepted() || centre.statistic > 10 * judge.ceiling(centre)) {
      return;
    }
    List<Trial> members = new ArrayList<>(List.of(centre));
    while (members.size() < 8 + 6 * free.size()) {
      double[] point = start.point().clone();
      Arrays.setAll(point, i -> point[i] + 3 * start.steps()[i] * judge.random.nextGaussian());
      members.add(add(space.nearest(point, judge.solvers).orElse(start.point())));
    }
    Evolution.findsAny(judge, members, 20 + 10 * free.size());
  }

  private void testPool() {
    pool.stream()
        .sorted(LOWEST)
        .limit(12 + 6L * free.size())
        .forEach(trial -> judge.judge(trial.point));
  }

  /** Bisects for where a value's worst row changes sign, which a flat region gives no hint of. */
  private void crossPlateaus() {
    for (int k = 0; k < 12 * free.size(); k++) {
      Trial violated =
          k % 2 == 0 ? Collections.min(pool, LOWEST) : pool.get(judge.random.nextInt(pool.size()));
      int row = worstRow(violated);
      List<Trial> partners = pool.stream().filter(trial -> trial.rows[row] < 0).toList();
      Trial met = partners.isEmpty() ? null : partners.get(judge.random.nextInt(partners.size()));
      for (int step = 0; met != null && step < 40 && met.rows[row] < -1; step++) {
        Trial middle =
            add(
                space.clamp(
                    Points.along(violated.point, 0.5, Points.between(violated.point, met.point))));
        met = middle.rows[row] <= 0 ? middle : met;
        violated = middle.rows[row] <= 0 ? violated : middle;
      }
    }
  }

  private static int worstRow(Trial trial) {
    return IntStream.range(0, trial.rows.length)
        .reduce((a, b) -> trial.rows[b] > trial.rows[a] ? b : a)
        .orElseThrow();
  }

  /**
   * Returns whether the best value is on a plateau, with a worst row that is met somewhere else.
   */
  boolean isStranded() {
    Trial best = Objects.requireNonNull(judge.lowest);
    int row = worstRow(best);
    return pool.stream().filter(trial -> trial.statistic <= best.statistic * (1 + 1e-9)).count()
            > pool.size() / 10
        && pool.stream().anyMatch(trial -> trial.rows[row] < 0);
  }

  /** Follows chords through accepted values: along each axis, and then as the values found lie. */
  void spread() {
    int stride = 1 + judge.accepted.size() / 3;
    for (double[] seed :
        IntStream.range(0, judge.accepted.size())
            .filter(k -> k % stride == 0)
            .mapToObj(judge.accepted::get)
            .toList()) {
      free.forEach(axis -> new Line(judge, seed, axis).scan(16, 0, 0.1));
    }
    for (int k = 0; k < (judge.test.isCostly() ? 2 : 6) * free.size(); k++) {
      double[] direction = new Shape(judge.accepted, space).draw(judge.random);
      double[] outwards = new double[space.dimension()];
      Arrays.setAll(
          outwards, i -> space.width(i) > 0 ? judge.random.nextGaussian() / space.width(i) : 0);
      double[] edge = judge.furthest(outwards);
      double[] from =
          Points.along(
              edge,
              0.2,
              Points.between(
                  edge, judge.accepted.get(judge.random.nextInt(judge.accepted.size()))));
      new Line(judge, space.clamp(from), direction).scan(16, 0, 0.1);
    }
  }
}
