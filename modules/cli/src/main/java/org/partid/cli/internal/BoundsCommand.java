package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.partid.method.Intervals;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.semiinfinite.SampleBounds;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid bounds}: the sample's bounds, with the conditions that bind. */
final class BoundsCommand implements Command {
  private static final String TITLE = "Bounds in the sample, with no allowance for sampling error";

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
    CommandTree.addOutputs(spec);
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
    Format format = Format.of(arguments);
    Optional<ReportFile> report = ReportFile.requested(arguments);
    Model model = arguments.model();
    report.ifPresent(file -> file.record(model));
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
    Model sampled = new InForce(model, arguments, result.provenance()).model();
    Map<String, Intervals> results = Map.of(name(), result);
    console.result(
        format.render(
            () -> IntervalText.render(sampled, result),
            () -> IntervalJson.render(name(), model, result, IntervalJson.Detail.BINDING),
            () ->
                IntervalTable.of(
                    Reports.caption(TITLE, sampled, result.provenance()), Finding.of(results))),
        warnings);
    report.ifPresent(
        file -> file.write(new IntervalPage(model, arguments, results).page(TITLE, warnings)));
    return CiCommand.status(result);
  }
}
