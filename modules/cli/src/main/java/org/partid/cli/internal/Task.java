package org.partid.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Option;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.moments.ParameterFunction;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.semiinfinite.Penalized;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Role;
import org.partid.solver.Status;

/**
 * The work on which to compare back ends.
 *
 * @param role the name under which the result lists them
 * @param describe adds the work's own JSON fields
 */
record Task(
    String heading,
    String role,
    Stopwatch.Work work,
    Provenance provenance,
    Consumer<Json> describe) {
  /** Returns one end's penalized program: the upper, unless only the lower rests on the data. */
  static Task ofEnd(Penalized method, Model model, Target target, List<String> ignored) {
    ParameterFunction function = target.function();
    if (!function.isLinear()) {
      throw new InputException(
          target.place(),
          "the target `"
              + target.name()
              + "` is not linear, so it has no linear program to compare on",
          "Name a linear target, or a parameter, with --target.");
    }
    Intervals found = method.intervals(model, List.of(target));
    Interval interval = found.intervals().get(0);
    if (interval.status() != Interval.Status.OK) {
      throw new InputException(
          model.source(),
          "the interval for `"
              + target.name()
              + "` is "
              + Option.word(interval.status())
              + ", so there is no end to compare on",
          "See `partid ci` for the reason.");
    }
    Estimate lowest = interval.lowest().flatMap(Interval.Point::estimate).orElseThrow();
    Estimate highest = interval.highest().flatMap(Interval.Point::estimate).orElseThrow();
    boolean upper = highest.standardError() > 0 || !(lowest.standardError() > 0);
    double epsilon = (upper ? highest : lowest).epsilon();
    double[] origin = new double[model.parameters().size()];
    Objective least = Objective.linear(function.value(origin), function.gradient(origin));
    PenalizedProgram program = method.program(model);
    String end = upper ? "upper" : "lower";
    return new Task(
        "%s: the %s estimate of %s, from %s at epsilon %s\n"
            .formatted(
                model.source(),
                end,
                target.name(),
                Words.count(program.rows().rows(), "generated row"),
                Words.number(epsilon)),
        Role.PENALIZED.label(),
        solvers -> {
          Extremum answer =
              solvers.solve(program, upper ? least.reversed() : least, epsilon).get(0);
          return new Stopwatch.Answer(
              answer.status(),
              answer.message(),
              answer.status() == Status.OPTIMAL ? answer.value() : Double.NaN);
        },
        new Provenance(
            found.provenance().options(),
            Map.of(),
            Stream.concat(method.check(model, List.of()).warnings().stream(), ignored.stream())
                .toList()),
        document -> document.put("target", target.name()).put("end", end).put("epsilon", epsilon));
  }
}
