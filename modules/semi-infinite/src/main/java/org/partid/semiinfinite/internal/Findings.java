package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.method.Binding;
import org.partid.method.Conflict;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.solver.Extremum;
import org.partid.solver.Status;

/** Says what a sample's optima mean, in the user's words. */
final class Findings {
  private final SampleSet set;

  Findings(SampleSet set) {
    this.set = set;
  }

  static String endName(String target, boolean upper) {
    return "the " + (upper ? "upper" : "lower") + " end of " + target;
  }

  /** Returns the end at an optimum, or an infinite one. */
  Interval.Point point(Extremum found, boolean upper, double value, Optional<Estimate> estimate) {
    return found.status() == Status.UNBOUNDED
        ? new Interval.Point(value, Map.of(), List.of(), estimate)
        : new Interval.Point(
            value + 0.0, set.model.name(found.point()), binding(found, upper ? 1 : -1), estimate);
  }

  /**
   * Lists the moments first; {@code widening} is the sign of what a relaxation does to the value.
   */
  private List<Binding> binding(Extremum found, int widening) {
    List<Binding> all = new ArrayList<>();
    for (Extremum.Active active :
        bound(found).sorted(Comparator.comparing(a -> a.kind() == Extremum.Kind.BOX)).toList()) {
      Statement statement = set.statement(active, found.point());
      double dual = statement.isEquality() ? active.dual() : widening * Math.abs(active.dual());
      all.add(new Binding(statement.text(), statement.place(), dual));
    }
    return all;
  }

  static Stream<Extremum.Active> bound(Extremum found) {
    return found.active().stream().filter(active -> active.dual() != 0);
  }

  /** Returns whether no moment holds an optimum back. */
  static boolean ignoresData(Extremum found) {
    return bound(found)
        .allMatch(
            active -> active.kind() == Extremum.Kind.BOX || active.kind() == Extremum.Kind.DOMAIN);
  }

  /** Returns the warnings on one end that any way of finding it calls for. */
  List<String> warnings(Extremum found, String end) {
    if (found.status() == Status.UNBOUNDED) {
      return List.of(end + " is infinite: neither the conditions nor the parameter box limit it");
    }
    if (found.status() != Status.OPTIMAL) {
      return List.of(trouble(found, "the search for " + end));
    }
    List<String> warnings = new ArrayList<>();
    List<String> sides =
        bound(found)
            .filter(
                active -> active.kind() == Extremum.Kind.BOX && set.space.width(active.index()) > 0)
            .map(active -> set.statement(active, found.point()).text().replaceFirst("[<>]=", "="))
            .toList();
    if (!sides.isEmpty()) {
      warnings.add(
          "%s touches the parameter box at %s: %s"
              .formatted(
                  end,
                  Words.list(sides),
                  ignoresData(found)
                      ? "the box set it, not the data"
                      : "other bounds would move it"));
    }
    if (!found.hasExactDuals()) {
      warnings.add(end + " is at a kink or a sharp bend, so its duals are only rough");
    }
    return warnings;
  }

  static String trouble(Extremum found, String search) {
    return "%s did not converge: %s; %s"
        .formatted(
            search,
            found.message(),
            found.status() == Status.LIMIT
                ? "raise `time-limit` or `iteration-limit`"
                : "try another `lp` or `nlp`, or a narrower box");
  }

  /** Returns the empty interval, or an unfinished one if the search for the conflict failed. */
  Interval empty(Target target, Extremum relaxed, List<String> warnings) {
    if (relaxed.status() != Status.OPTIMAL || !(relaxed.value() > 0)) {
      String reason =
          relaxed.status() == Status.OPTIMAL
              ? "the searches disagree on whether any parameter value meets the conditions; try"
                  + " another `lp` or `nlp`, or a narrower box"
              : trouble(
                  relaxed,
                  "no value was found to meet the conditions, but the search for the conflict");
      return Interval.notConverged(
          target.name(), null, null, Stream.concat(warnings.stream(), Stream.of(reason)).toList());
    }
    var conflict =
        new Conflict(binding(relaxed, -1), relaxed.value(), set.model.name(relaxed.point()));
    return Interval.empty(target.name(), conflict, warnings);
  }
}
