package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.data.InputException;
import org.partid.method.ConfidenceSet;
import org.partid.method.Intervals;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.moments.Model;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid set}: the confidence set in one or two targets. */
final class SetCommand implements Command {
  private static final String RESOLUTION_FLAG = "--resolution";
  private static final Option<Long> RESOLUTION =
      Option.whole(
          "resolution",
          "The number of the finest steps across each target's range (128).",
          16,
          1024);

  @Override
  public String name() {
    return "set";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Give the confidence set in one or two targets, projected over the rest.")
        .footer("%nExample:%n  partid set model.yaml --target alpha --target beta --format csv");
    spec.addOption(CommandTree.targets());
    spec.addOption(CommandTree.flag(RESOLUTION_FLAG, "VALUE", RESOLUTION.help()).build());
    CommandTree.addOutputs(spec);
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    int resolution =
        arguments
            .value(RESOLUTION_FLAG)
            .map(text -> RESOLUTION.parse(new Setting(text, RESOLUTION_FLAG)))
            .orElse(128L)
            .intValue();
    Format format = Format.of(arguments);
    Optional<ReportFile> report = ReportFile.requested(arguments);
    Model model = arguments.model();
    report.ifPresent(file -> file.record(model));
    List<Target> targets = arguments.targets(model);
    if (targets.size() > 2) {
      throw new InputException(
          model.source(),
          "a set is drawn in one or two targets, but there are " + targets.size(),
          "Name one or two with --target, among: "
              + Words.list(targets.stream().map(Target::name).toList())
              + ".");
    }
    ConfidenceSet set =
        Methods.configured(model, arguments.settings(model))
            .withProgress(console)
            .set(model, targets, resolution);
    var ranges = new Intervals(set.ranges(), set.provenance());
    Model sampled = new InForce(model, arguments, set.provenance()).model();
    Map<String, Intervals> results = Map.of(name(), ranges);
    String title = IntervalTable.atLevel(set.provenance(), "set");
    String caption =
        Reports.caption(title + ": the range of each target", sampled, set.provenance());
    console.result(
        format.render(
            () -> IntervalText.render(sampled, ranges) + SetText.render(set),
            () -> json(model, set, ranges, resolution),
            () ->
                format == Format.CSV
                    ? points(set)
                    : IntervalTable.of(caption, Finding.of(results))),
        set.provenance().warnings());
    if (report.isPresent()) {
      var intervals = new IntervalPage(model, arguments, results);
      Page page = intervals.start(title, set.provenance().warnings());
      SetPlot.addTo(page, set);
      intervals.addIntervals(page);
      report.get().write(intervals.explain(page));
    }
    return CiCommand.status(ranges);
  }

  private String json(Model model, ConfidenceSet set, Intervals ranges, int resolution) {
    List<Json> points = new ArrayList<>();
    for (ConfidenceSet.Point point : set.points()) {
      var at = new Json();
      IntStream.range(0, set.ranges().size())
          .forEach(k -> at.put(set.ranges().get(k).target(), point.values().get(k)));
      points.add(new Json().put("at", at).put("accepted", point.accepted()));
    }
    return IntervalJson.document(name(), model, ranges, IntervalJson.Detail.ENDS)
        .put("resolution", resolution)
        .put("points", points)
        .render();
  }

  /** Returns the values that were tried, with all their digits. */
  private static ResultTable points(ConfidenceSet set) {
    var table = new ResultTable("");
    set.ranges().forEach(range -> table.column('r', Entry.text(range.target())));
    table.right("accepted");
    for (ConfidenceSet.Point point : set.points()) {
      table.row(
          Stream.concat(
                  point.values().stream().map(String::valueOf),
                  Stream.of(point.accepted() ? "1" : "0"))
              .toArray(String[]::new));
    }
    return table;
  }
}
