package org.partid.cli.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid ci}: confidence intervals. */
final class CiCommand implements Command {
  @Override
  public String name() {
    return "ci";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Give a confidence interval for each target.")
        .footer("%nExample:%n  partid ci model.yaml --target beta --level 0.9 --draws 2001");
    spec.addOption(
        CommandTree.flag(
                CommandTree.TARGET, "NAME", "Only this target or parameter; may be repeated.")
            .type(String[].class)
            .build());
    spec.addOption(Export.flag("Write the linear program that decides each end to this folder."));
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Model model = arguments.model();
    Method method = Methods.configured(arguments.settings(model)).withProgress(console);
    List<Target> named =
        arguments.values(CommandTree.TARGET).stream().distinct().map(model::target).toList();
    Optional<Export> export = Export.requested(arguments, model);
    Intervals found = method.intervals(model, named.isEmpty() ? model.targets() : named);
    export.ifPresent(
        to -> found.intervals().forEach(interval -> to.decidingDraws(method, interval)));
    var result = new Intervals(found.intervals(), Export.finish(export, found.provenance()));
    console.result(
        arguments.json() ? json(model, result) : text(model, result),
        result.provenance().warnings());
    boolean unfinished =
        result.intervals().stream().anyMatch(i -> i.status() == Interval.Status.NOT_CONVERGED);
    return unfinished ? Main.FAILURE : Main.RESULT;
  }

  private String json(Model model, Intervals result) {
    var targets = new Json();
    for (Interval interval : result.intervals()) {
      boolean ok = interval.status() == Interval.Status.OK;
      Json entry =
          new Json()
              .put("status", status(interval))
              .put("lower", ok ? interval.lower() : null)
              .put("upper", ok ? interval.upper() : null)
              .put("lower_at", interval.lowest().map(Interval.Point::at).orElse(null))
              .put("upper_at", interval.highest().map(Interval.Point::at).orElse(null));
      interval
          .leastRejected()
          .ifPresent(
              test ->
                  entry
                      .put("least_violation", test.statistic() - test.criticalValue())
                      .put("least_violation_at", test.at())
                      .put("statistic", test.statistic())
                      .put("critical_value", test.criticalValue())
                      .put("violated", Reports.violations(test)));
      targets.put(interval.target(), entry);
    }
    return Json.document(name(), result.provenance())
        .put("observations", model.observations())
        .put("targets", targets)
        .render();
  }

  private static String status(Interval interval) {
    return interval.status().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String text(Model model, Intervals result) {
    TextTable table = new TextTable("lrrl").row("target", "lower", "upper", "status");
    var notes = new StringBuilder();
    for (Interval interval : result.intervals()) {
      boolean ok = interval.status() == Interval.Status.OK;
      table.row(
          interval.target(),
          ok ? end(interval, interval.lower()) : "-",
          ok ? end(interval, interval.upper()) : "-",
          status(interval));
      if (interval.status() == Interval.Status.NOT_CONVERGED) {
        Stream.of(interval.lowest(), interval.highest())
            .flatMap(Optional::stream)
            .map(
                p ->
                    "\n%s reaches at least to %s, at %s"
                        .formatted(
                            interval.target(), Words.number(p.value()), Reports.point(p.at())))
            .distinct()
            .forEach(notes::append);
      }
    }
    return Reports.heading(model, result.provenance())
        + "\n"
        + table.render()
        + notes
        + rejection(result);
  }

  /** Shows four decimals, or as many more as give the width three digits. */
  private static String end(Interval interval, double value) {
    double width = interval.upper() - interval.lower();
    int decimals =
        width > 1e-13 * Math.abs(value) ? (int) Math.max(4, 2 - Math.floor(Math.log10(width))) : 4;
    return String.format(Locale.ROOT, "%." + Math.min(decimals, 30) + "f", value);
  }

  /** Explains the empty intervals, by the one that comes nearest to having a point. */
  private static String rejection(Intervals result) {
    return result.intervals().stream()
        .flatMap(interval -> interval.leastRejected().stream())
        .min(Comparator.comparingDouble(test -> test.statistic() - test.criticalValue()))
        .map(
            test ->
                """

                An empty interval means that the test rejected every parameter value tried.
                The least violation is %s (statistic %s, critical value %s), at
                  %s
                %s\
                """
                    .formatted(
                        Reports.fixed(test.statistic() - test.criticalValue()),
                        Reports.fixed(test.statistic()),
                        Reports.fixed(test.criticalValue()),
                        Reports.point(test.at()),
                        Reports.violationTable(test)))
        .orElse("");
  }
}
