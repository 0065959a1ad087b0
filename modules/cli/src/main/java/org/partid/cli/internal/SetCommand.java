package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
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
  private enum Format {
    TEXT,
    JSON,
    CSV
  }

  private static final Option<Format> FORMAT =
      Option.choice("format", "One of: text (default), json, csv.", Format.class);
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
    Stream.of(FORMAT, RESOLUTION)
        .forEach(
            option ->
                spec.addOption(
                    CommandTree.flag("--" + option.name(), "VALUE", option.help()).build()));
    CommandTree.addModel(spec);
  }

  private static <T> Optional<T> flag(Arguments arguments, Option<T> option) {
    return arguments
        .value("--" + option.name())
        .map(text -> option.parse(new Setting(text, "--" + option.name())));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Format format = flag(arguments, FORMAT).orElse(arguments.json() ? Format.JSON : Format.TEXT);
    if (arguments.json() && format != Format.JSON) {
      throw new InputException("--format", "it contradicts --json", "Give one of them.");
    }
    int resolution = flag(arguments, RESOLUTION).orElse(128L).intValue();
    Model model = arguments.model();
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
    console.result(
        switch (format) {
          case TEXT -> IntervalText.render(model, ranges) + SetText.render(set);
          case JSON -> json(model, set, ranges, resolution);
          case CSV -> csv(set);
        },
        set.provenance().warnings());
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

  private static String csv(ConfidenceSet set) {
    var text = new StringBuilder();
    set.ranges().stream()
        .map(Interval::target)
        .forEach(
            name ->
                text.append(
                        name.matches("[\\p{L}\\p{N}_.]+")
                            ? name
                            : '"' + name.replace("\"", "\"\"") + '"')
                    .append(','));
    text.append("accepted\n");
    for (ConfidenceSet.Point point : set.points()) {
      point.values().forEach(value -> text.append(value).append(','));
      text.append(point.accepted() ? "1\n" : "0\n");
    }
    return text.toString();
  }
}
