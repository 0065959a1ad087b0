package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
import org.partid.moments.internal.Vectors;

/** Which values of one target have been found accepted, and which not. */
final class Profile {
  private final NavigableMap<Double, Boolean> verdicts = new TreeMap<>();

  private Profile() {}

  /** Returns the profile along the one line that the space is. */
  static Profile of(Line line, double[] target) {
    var profile = new Profile();
    line.nodes
        .values()
        .forEach(
            trial ->
                profile.verdicts.merge(
                    Vectors.dot(target, trial.point) + 0.0, trial.accepted(), Boolean::logicalOr));
    return profile;
  }

  /** Searches so many slices between a target's ends, and bisects at any that hold nothing. */
  static Profile between(Judge judge, double[] target, int count) {
    var profile = new Profile();
    double lower = -judge.reach(Points.times(-1, target));
    double upper = judge.reach(target);
    profile.verdicts.put(lower + 0.0, true);
    profile.verdicts.put(upper + 0.0, true);
    var slices = new Slices(judge, new Shape(judge.accepted, judge.space), List.of(target));
    for (int k = 1; k < count && lower < upper; k++) {
      profile.verdicts.computeIfAbsent(lower + (upper - lower) * k / count, slices::holds);
    }
    // A piece may lie between two slices, and be known all the same.
    for (double[] point : List.copyOf(judge.accepted)) {
      double value = Vectors.dot(target, point) + 0.0;
      if (Stream.of(profile.verdicts.floorEntry(value), profile.verdicts.ceilingEntry(value))
          .anyMatch(beside -> beside != null && !beside.getValue())) {
        profile.verdicts.put(value, true);
      }
    }
    for (int halving = 0; halving < 10; halving++) {
      List<Map.Entry<Double, Boolean>> known =
          List.copyOf(new TreeMap<>(profile.verdicts).entrySet());
      for (int k = 1; k < known.size(); k++) {
        if (!known.get(k).getValue().equals(known.get(k - 1).getValue())) {
          profile.verdicts.computeIfAbsent(
              (known.get(k).getKey() + known.get(k - 1).getKey()) / 2, slices::holds);
        }
      }
    }
    return profile;
  }

  /** Returns each stretch between two accepted values in which only rejected ones were found. */
  List<Interval.Gap> gaps() {
    List<Interval.Gap> gaps = new ArrayList<>();
    double last = Double.NaN;
    boolean broken = false;
    for (Map.Entry<Double, Boolean> verdict : verdicts.entrySet()) {
      if (verdict.getValue()) {
        if (broken && !Double.isNaN(last)) {
          gaps.add(new Interval.Gap(last, verdict.getKey()));
        }
        last = verdict.getKey();
      }
      broken = !verdict.getValue();
    }
    return gaps;
  }

  List<ConfidenceSet.Point> points() {
    return verdicts.entrySet().stream()
        .map(verdict -> new ConfidenceSet.Point(List.of(verdict.getKey()), verdict.getValue()))
        .toList();
  }
}
