package org.partid.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.partid.method.internal.SolverOptions;
import org.partid.solver.SolverLog;

/**
 * How a result was obtained.
 *
 * @param options the options in force, defaults included; each value is a number or text
 * @param solvers the back ends that served in each role; before any work, those chosen
 * @param warnings what a user should know before relying on the result
 */
public record Provenance(
    Map<String, Object> options, Map<String, String> solvers, List<String> warnings) {
  /** Gathers some intervals' warnings, and what the solvers' work gives cause to say. */
  public static Provenance of(
      Map<String, Object> options, SolverLog log, List<Interval> intervals) {
    Stream<String> warnings = intervals.stream().flatMap(interval -> interval.warnings().stream());
    return new Provenance(
        options,
        log.backends(),
        Stream.concat(warnings, SolverOptions.warnings(log).stream()).distinct().toList());
  }

  /** Copies its arguments, keeping their order. */
  public Provenance {
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    warnings = List.copyOf(warnings);
  }
}
