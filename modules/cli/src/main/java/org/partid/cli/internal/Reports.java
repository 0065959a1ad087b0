package org.partid.cli.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;
import org.partid.solver.Status;

/** Pieces of output that several commands share. */
final class Reports {
  private static final int VIOLATIONS_SHOWN = 8;

  private Reports() {}

  /** Returns two lines: the size of the problem, and the options in force. */
  static String heading(Model model, Provenance provenance) {
    var options = new StringJoiner(", ");
    provenance
        .options()
        .forEach(
            (name, value) ->
                options.add(
                    name + " " + (value instanceof Double number ? Words.number(number) : value)));
    return size(model) + "\n" + wrap(options.toString()) + "\n";
  }

  /** Returns a table's caption: what it shows, and then the heading, on one line. */
  static String caption(String title, Model model, Provenance provenance) {
    return title
        + ". "
        + heading(model, provenance).strip().replaceFirst("\n", "; ").replace('\n', ' ');
  }

  /** Takes a model with its sampling in force, so that it can count the clusters. */
  static String size(Model model) {
    return "%s: %s%s, %s, %s"
        .formatted(
            model.source(),
            Words.count(model.observations(), "row"),
            model.sampling().cluster().isPresent()
                ? " in " + Words.count(model.design().units(), "cluster")
                : "",
            Words.count(model.parameters().size(), "parameter"),
            Words.count(model.moments().size(), "moment"));
  }

  private static String wrap(String list) {
    return list.replaceAll("(.{60,80},) ", "$1\n");
  }

  static String fixed(double value) {
    return Math.abs(value) < 1e9 ? String.format(Locale.ROOT, "%.4f", value) : Words.number(value);
  }

  static String status(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the moments behind a rejection as a table, or nothing if there are none. */
  static String violationTable(TestResult test) {
    if (test.violations().isEmpty()) {
      return "";
    }
    TextTable table =
        new TextTable("rll").row("statistic", "line", "moment above the critical value");
    for (TestResult.Violation violation :
        test.violations().stream().limit(VIOLATIONS_SHOWN).toList()) {
      table.row(
          fixed(violation.studentized()),
          line(violation.moment().place()),
          violation.moment().label());
    }
    return "\n" + table.render() + more(test.violations().size() - VIOLATIONS_SHOWN);
  }

  /** Returns the number at the end of "file, line 12". */
  static String line(String place) {
    return place.substring(place.lastIndexOf(' ') + 1);
  }

  /** Returns a line that counts what a table leaves out; or nothing. */
  static String more(int count) {
    return count > 0 ? "and " + count + " more; --json lists them all\n" : "";
  }

  static Json moment(Moment moment) {
    return new Json()
        .put("moment", moment.label())
        .put("line", Integer.valueOf(line(moment.place())));
  }

  static List<Json> violations(TestResult test) {
    return test.violations().stream()
        .map(v -> moment(v.moment()).put("statistic", v.studentized()))
        .toList();
  }

  /** Returns the cause and the remedy, for a solver that failed or reached a limit. */
  static String solverTrouble(Status status, String message) {
    return status == Status.LIMIT
        ? "a solver was stopped: " + message + "\n  Raise --time-limit or --iteration-limit."
        : "a solver failed: " + message + "\n  Try another back end; `partid solvers` lists them.";
  }

  /** Returns a parameter value in the form that {@code --at} takes. */
  static String point(Map<String, Double> at) {
    var text = new StringJoiner(",");
    at.forEach((name, value) -> text.add(name + "=" + Words.number(value)));
    return text.toString();
  }
}
