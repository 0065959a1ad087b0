package org.partid.cli.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.method.Corrections;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.TestResult;

/** What simulation and smoothing add to a test, as text and as JSON. */
final class CorrectionReports {
  private static final int MOMENTS_SHOWN = 12;

  private CorrectionReports() {}

  /** Adds a test's fields, each after a prefix; none if it makes no such correction. */
  static Json add(Json document, String prefix, TestResult test) {
    Corrections corrections = test.corrections();
    corrections
        .smoothing()
        .ifPresent(
            amount ->
                document
                    .put(prefix + "smoothing_correction", amount)
                    .put(prefix + "smoothing_share", smoothingShare(test)));
    if (!corrections.noise().isEmpty()) {
      document.put(
          prefix + "simulation_noise",
          corrections.noise().stream()
              .map(noise -> Reports.moment(noise.moment()).put("share", noise.share()))
              .toList());
    }
    return document;
  }

  private static double smoothingShare(TestResult test) {
    double amount = test.corrections().smoothing().orElse(0);
    return amount == 0 ? 0 : amount / test.criticalValue();
  }

  /** Returns the tables for the ends of some intervals. */
  static String ofEnds(Intervals result) {
    Map<String, TestResult> tests = new LinkedHashMap<>();
    for (Interval interval : result.intervals()) {
      String name = result.intervals().size() > 1 ? interval.target() + " " : "";
      interval.lowest().flatMap(Interval.Point::test).ifPresent(t -> tests.put(name + "lower", t));
      interval.highest().flatMap(Interval.Point::test).ifPresent(t -> tests.put(name + "upper", t));
    }
    return tests.isEmpty() ? "" : table(tests);
  }

  static String of(TestResult test) {
    return table(Map.of("share", test));
  }

  /** Takes tests of one model by their headings. The noisiest moments come first. */
  private static String table(Map<String, TestResult> tests) {
    Corrections any = tests.values().iterator().next().corrections();
    var table = new TextTable("r".repeat(tests.size()) + "l");
    BiConsumer<Stream<String>, String> row =
        (cells, label) -> table.row(Stream.concat(cells, Stream.of(label)).toArray(String[]::new));
    row.accept(tests.keySet().stream(), "");
    if (any.smoothing().isPresent()) {
      row.accept(
          tests.values().stream().map(test -> percent(smoothingShare(test))),
          "of the critical value is the smoothing correction, "
              + Reports.fixed(any.smoothing().getAsDouble()));
    }
    IntFunction<DoubleStream> shares =
        j -> tests.values().stream().mapToDouble(test -> test.corrections().noise().get(j).share());
    IntStream.range(0, any.noise().size())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -shares.apply(j).sum()))
        .limit(MOMENTS_SHOWN)
        .forEach(
            j ->
                row.accept(
                    shares.apply(j).mapToObj(CorrectionReports::percent),
                    "of the variance is simulation noise in "
                        + any.noise().get(j).moment().label()));
    return table.rows() == 1
        ? ""
        : "\n" + table.render() + Reports.more(any.noise().size() - MOMENTS_SHOWN);
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
