package org.partid.cli.internal;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Option;
import org.partid.moments.Model;
import org.partid.moments.internal.Words;

/** The report of {@code ci}, {@code bounds} or {@code set}. */
final class IntervalPage {
  /** Targets share an axis while the narrowest interval takes this share of it. */
  private static final double LEAST_SHARE = 0.04;

  private final Model model;
  private final Arguments arguments;
  private final Map<String, Intervals> results;
  private final List<Finding> findings;

  /** Takes each method's result by its name. */
  IntervalPage(Model model, Arguments arguments, Map<String, Intervals> results) {
    this.model = model;
    this.arguments = arguments;
    this.results = results;
    findings = Finding.of(results);
  }

  Page page(String title, List<String> warnings) {
    Page page = start(title, warnings);
    addIntervals(page);
    return explain(page);
  }

  Page start(String title, List<String> warnings) {
    Model sampled =
        new InForce(model, arguments, results.values().iterator().next().provenance()).model();
    return new Page(title, Reports.size(sampled) + "; data from " + model.dataSource(), warnings);
  }

  /** Adds the plots and the table, and the reason for any result that is no answer. */
  void addIntervals(Page page) {
    Collection<List<Finding>> groups =
        shareAnAxis()
            ? List.of(findings)
            : findings.stream()
                .collect(
                    Collectors.groupingBy(
                        finding -> finding.interval().target(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    for (List<Finding> group : groups) {
      var plot = new RangePlot();
      group.forEach(finding -> addRow(plot, finding));
      page.figure(
          Words.list(
              group.stream().map(finding -> finding.interval().target()).distinct().toList()),
          plot.on("", false));
    }
    if (findings.stream().anyMatch(finding -> !estimates(finding).isEmpty())) {
      page.paragraph("A dot is the estimate of a bound.");
    }
    page.table(IntervalTable.of("", findings));
    results.forEach(
        (method, result) -> {
          String why =
              IntervalText.unfinished(result)
                  + EndTables.conflict(result)
                  + IntervalText.rejection(result);
          if (!why.isEmpty()) {
            page.section(named("Why there is no interval", method)).verbatim(why);
          }
        });
  }

  /** Adds what holds each end back, how it was found, and the options. */
  Page explain(Page page) {
    results.forEach(
        (method, result) -> {
          List<Finding> own =
              findings.stream().filter(finding -> finding.method().equals(method)).toList();
          new SlackSection(new InForce(model, arguments, result.provenance()), own)
              .addTo(page, named("Slack of the moments", method));
          EndSection.addTo(page, named("The ends", method), own, result);
          SearchSection.addTo(
              page, named("Progress of the search", method), own, result.provenance());
          EpsilonSection.addTo(page, named("The choice of epsilon", method), own);
          page.obtained(results.size() > 1 ? method : "value", result.provenance());
        });
    return page;
  }

  private String named(String heading, String method) {
    return heading + (results.size() > 1 ? ": " + method : "");
  }

  private boolean shareAnAxis() {
    List<Interval> answers =
        findings.stream().filter(Finding::isAnswer).map(Finding::interval).toList();
    DoubleSummaryStatistics ends =
        answers.stream()
            .flatMapToDouble(interval -> DoubleStream.of(interval.lower(), interval.upper()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return answers.stream()
        .allMatch(
            interval ->
                interval.upper() - interval.lower()
                    >= LEAST_SHARE * (ends.getMax() - ends.getMin()));
  }

  private static List<Double> estimates(Finding finding) {
    return finding.ends().values().stream()
        .flatMap(end -> end.estimate().stream())
        .map(Estimate::value)
        .filter(Double::isFinite)
        .toList();
  }

  private static void addRow(RangePlot plot, Finding finding) {
    Interval interval = finding.interval();
    if (finding.isAnswer()) {
      plot.add(
          finding.label(),
          finding.place(),
          finding.pieces(),
          Map.of("dots", estimates(finding)),
          "[%s, %s]%s"
              .formatted(
                  IntervalText.lower(interval),
                  IntervalText.upper(interval),
                  interval.gaps().isEmpty() ? "" : " with gaps"));
    } else {
      plot.addWithoutAnswer(finding.label(), Option.word(interval.status()) + ": no interval");
    }
  }
}
