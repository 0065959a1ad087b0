package org.partid.moments.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the accepted parts of a chord of the space, with no gradients. Between two rejected values
 * it looks again if, with each row at the lower of its two values, the test would accept: so it
 * finds a narrow set in a wide box, even where the moments are flat on both sides.
 */
final class Line {
  /** A gap this small beside the chord is the end of the digits. */
  private static final double DIGITS = 1e-30;

  private final Judge judge;
  private final double[] origin;
  private final double[] direction;
  private final double[] chord;

  /** A gap is worth splitting if it could hold a statistic below its level, or below this. */
  private double leastBar;

  /** The values tried, by their multiple of the direction. */
  final NavigableMap<Double, Trial> nodes = new TreeMap<>();

  Line(Judge judge, double[] origin, double[] direction) {
    this.judge = judge;
    this.origin = origin;
    this.direction = direction;
    chord = Points.chord(judge.space, origin, direction);
  }

  private boolean visit(double share) {
    double at = Math.max(chord[0], Math.min(chord[1], share)) + 0.0;
    // An end of the chord must land on the box, and not a rounding short of it.
    double reach = at == chord[0] || at == chord[1] ? at * (1 + 1e-14) : at;
    return nodes
        .computeIfAbsent(
            at, unused -> judge.judge(judge.space.clamp(Points.along(origin, reach, direction))))
        .accepted();
  }

  private boolean visitEvenly(double from, double to, int count, boolean untilAccepted) {
    for (int k = 0; k <= count; k++) {
      if (visit(k == count ? to : from + (to - from) * k / count) && untilAccepted) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether it finds an accepted value, looking first within a direction's length of the
   * origin.
   */
  boolean findsAny(int density) {
    for (double share : new double[] {0, 0.03, -0.03, 0.3, -0.3, 3, -3}) {
      if (visit(share)) {
        return true;
      }
    }
    if (visitEvenly(chord[0], chord[1], 6, true) || explore(60, true)) {
      return true;
    }
    double[] hopeful = hull(trial -> trial.statistic <= Judge.MARGIN * judge.highestLevel, 1);
    return hopeful.length > 0
        && (visitEvenly(hopeful[0], hopeful[1], density, true)
            || explore(10, true)
            || closesIn(density > 12 ? 20 : 4, trial -> trial.statistic - trial.level));
  }

  /** Bisects on both sides of the nearest miss, by a measure that is NaN where it is not known. */
  private boolean closesIn(int halvings, ToDoubleFunction<Trial> miss) {
    for (int halving = 0; halving < halvings; halving++) {
      Optional<Double> nearest =
          nodes.entrySet().stream()
              .filter(node -> !Double.isNaN(miss.applyAsDouble(node.getValue())))
              .min(Comparator.comparingDouble(node -> miss.applyAsDouble(node.getValue())))
              .map(Map.Entry::getKey);
      if (nearest.isEmpty()) {
        return false;
      }
      double at = nearest.get();
      if (Stream.of(nodes.lowerKey(at), nodes.higherKey(at))
          .filter(Objects::nonNull)
          .anyMatch(beside -> visit((at + beside) / 2))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds the accepted parts, and their borders.
   *
   * @param grid the number of even steps along the whole chord
   * @param density the same within the accepted values' range, and on each side of it
   * @param precision of a border, as a share of that range
   */
  void scan(int grid, int density, double precision) {
    visit(0);
    visitEvenly(chord[0], chord[1], grid, false);
    explore(60 + density, false);
    if (density > 0 && hull(Trial::accepted, 0).length == 0) {
      closesIn(40, trial -> trial.statistic);
      // An empty set is reported with its least statistic, so whatever could beat that counts.
      leastBar = nodes.values().stream().mapToDouble(trial -> trial.statistic).min().orElseThrow();
      explore(60, false);
      leastBar = 0;
    }
    sharpen(precision);
    double[] plausible = hull(judge::isPlausible, 1);
    if (density == 0 || plausible.length == 0) {
      return;
    }
    double[] inside = hull(Trial::accepted, 0);
    if (inside.length == 0) {
      visitEvenly(plausible[0], plausible[1], 2 * density, false);
    } else {
      visitEvenly(inside[0], inside[1], density, false);
      for (int side = 0; side < 2; side++) {
        double length = beyond(inside[side], plausible[side]) - inside[side];
        for (int k = -density / 4; k <= density; k++) {
          // A ragged border has its islands and its gaps near it, so the steps start small.
          visit(inside[side] + length * k * Math.abs(k) / ((double) density * density));
        }
      }
    }
    explore(density, false);
    sharpen(precision);
  }

  /**
   * Returns about where, between an accepted value and a far one, the statistic passes the ceiling.
   */
  private double beyond(double inside, double far) {
    double end = far;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (inside + end) / 2;
      boolean plausibleBeyond =
          nodes.subMap(Math.min(middle, far), true, Math.max(middle, far), true).values().stream()
              .anyMatch(judge::isPlausible);
      visit(middle);
      if (plausibleBeyond || judge.isPlausible(Objects.requireNonNull(nodes.get(middle + 0.0)))) {
        break;
      }
      end = middle;
    }
    return end;
  }

  /**
   * Returns the range of the values of some kind, with so many neighbours on each side; or nothing.
   */
  private double[] hull(Predicate<Trial> kind, int neighbours) {
    List<Double> keys = List.copyOf(nodes.keySet());
    List<Trial> trials = List.copyOf(nodes.values());
    int[] found = IntStream.range(0, keys.size()).filter(k -> kind.test(trials.get(k))).toArray();
    return found.length == 0
        ? new double[0]
        : new double[] {
          keys.get(Math.max(0, found[0] - neighbours)),
          keys.get(Math.min(keys.size() - 1, found[found.length - 1] + neighbours))
        };
  }

  /** Splits the most promising gaps between rejected values; returns whether one was accepted. */
  private boolean explore(int splits, boolean untilAccepted) {
    record Gap(double from, double to, double promise) {}
    var open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Gap::promise).thenComparingDouble(Gap::from));
    BiConsumer<Double, Double> consider =
        (from, to) -> {
          double promise =
              isWide(from, to)
                  ? promise(
                      Objects.requireNonNull(nodes.get(from)),
                      Objects.requireNonNull(nodes.get(to)))
                  : 1;
          if (promise < 0) {
            open.add(new Gap(from, to, promise));
          }
        };
    forEachGap(consider);
    for (int split = 0; split < splits && !open.isEmpty(); split++) {
      Gap gap = open.remove();
      double middle = (gap.from + gap.to) / 2 + 0.0;
      if (visit(middle) && untilAccepted) {
        return true;
      }
      consider.accept(gap.from, middle);
      consider.accept(middle, gap.to);
    }
    return false;
  }

  /** Returns the least statistic that could lie between two rejected values, less their level. */
  private double promise(Trial first, Trial second) {
    if (first.accepted() || second.accepted()) {
      return 1;
    }
    double[] least = new double[first.rows.length];
    Arrays.setAll(least, row -> Math.min(first.rows[row], second.rows[row]));
    double between = judge.test.bound(least);
    double atEnds = Math.min(judge.test.bound(first.rows), judge.test.bound(second.rows));
    if (!(between < atEnds)) {
      return 1;
    }
    // Where the bound is loose, its fall is a better guide than its value.
    double statistic =
        between > 0 ? between / atEnds * Math.min(first.statistic, second.statistic) : between;
    return statistic
        - Math.max(
            leastBar,
            DoubleStream.of(first.level, second.level)
                .filter(level -> level >= 0)
                .max()
                .orElse(Math.max(judge.ceiling(first), judge.ceiling(second))));
  }

  private boolean isWide(double from, double to) {
    return to - from > DIGITS * (chord[1] - chord[0])
        && from < (from + to) / 2
        && (from + to) / 2 < to;
  }

  private void forEachGap(BiConsumer<Double, Double> action) {
    List<Double> keys = List.copyOf(nodes.keySet());
    IntStream.range(1, keys.size()).forEach(k -> action.accept(keys.get(k - 1), keys.get(k)));
  }

  /** Bisects between accepted and rejected values. */
  private void sharpen(double precision) {
    for (int before = 0; before < nodes.size(); ) {
      before = nodes.size();
      double[] inside = hull(Trial::accepted, 0);
      forEachGap(
          (from, to) -> {
            if (visit(from) != visit(to)
                && to - from > precision * (inside[1] - inside[0])
                && isWide(from, to)) {
              visit((from + to) / 2);
            }
          });
    }
  }
}
