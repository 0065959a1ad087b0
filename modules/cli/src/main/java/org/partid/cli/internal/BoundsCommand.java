package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.partid.method.Intervals;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.semiinfinite.SampleBounds;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid bounds}: the sample's bounds, with the conditions that bind. */
final class BoundsCommand implements Command {
  @Override
  public String name() {
    return "bounds";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Give the sample's bounds on each target, with the conditions that bind.")
        .footer("%nExample:%n  partid bounds model.yaml --target beta --instruments cells");
    spec.addOption(CommandTree.targets());
    CommandTree.addFile(spec, "MODEL", "The model file.");
    Set<String> ignored = SampleBounds.ignoredOptions();
    CommandTree.addOptions(spec, name -> !ignored.contains(name));
    ignored.stream()
        .filter(name -> spec.findOption("--" + name) == null)
        .forEach(
            name ->
                spec.addOption(CommandTree.flag("--" + name, "VALUE", "").hidden(true).build()));
  }

  /**
   * A file's tuning is there for {@code ci}, but a flag was meant for this run, so it gets a
   * warning.
   */
  @Override
  public int run(Arguments arguments, Console console) {
    Model model = arguments.model();
    Intervals found =
        SampleBounds.withDefaults()
            .withOptions(arguments.settings(model))
            .bounds(model, arguments.targets(model));
    List<String> warnings = new ArrayList<>(found.provenance().warnings());
    SampleBounds.ignoredOptions().stream()
        .filter(name -> !arguments.values("--" + name).isEmpty())
        .forEach(
            name ->
                warnings.add(
                    "--" + name + " is ignored: it has no bearing on the sample's bounds"));
    var result =
        new Intervals(
            found.intervals(),
            new Provenance(found.provenance().options(), found.provenance().solvers(), warnings));
    console.result(
        arguments.json()
            ? IntervalJson.render(name(), model, result, IntervalJson.Detail.BINDING)
            : IntervalText.render(model, result),
        warnings);
    return CiCommand.status(result);
  }
}
