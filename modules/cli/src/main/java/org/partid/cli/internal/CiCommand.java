package org.partid.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.moments.Target;
import org.partid.solver.SolverException;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid ci}: confidence intervals, by one method or by several side by side. */
final class CiCommand implements Command {
  @Override
  public String name() {
    return "ci";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Give a confidence interval for each target.")
        .footer(
            "%nExamples:%n  partid ci model.yaml --target beta --level 0.9 --draws 2001",
            "  partid ci model.yaml --method calibrated,projection,profile");
    spec.addOption(CommandTree.targets());
    spec.addOption(Export.flag("Write the linear program that decides each end to this folder."));
    CommandTree.addOutputs(spec);
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Format format = Format.of(arguments);
    Optional<ReportFile> report = ReportFile.requested(arguments);
    Model model = arguments.model();
    report.ifPresent(file -> file.record(model));
    List<Method> methods = Methods.each(model, arguments.settings(model));
    List<Target> targets = arguments.targets(model);
    Optional<Export> export = Export.requested(arguments, model);
    boolean several = methods.size() > 1;
    // Bad input for the last method must not cost the work of the first.
    List<Provenance> checked =
        several ? methods.stream().map(method -> method.check(model, targets)).toList() : List.of();
    Map<Method, Intervals> results = new LinkedHashMap<>();
    for (Method method : methods) {
      Intervals found;
      try {
        found = method.withProgress(console).intervals(model, targets);
      } catch (SolverException e) {
        if (!several) {
          throw e;
        }
        found = failed(targets, checked.get(results.size()), e);
      }
      List<Interval> intervals = found.intervals();
      if (Export.hasOneLevel(found.provenance())) {
        export.ifPresent(to -> intervals.forEach(interval -> to.decidingDraws(method, interval)));
      }
      results.put(method, found);
    }
    Provenance first = results.values().iterator().next().provenance();
    var sides =
        new SideBySide(
            new InForce(model, arguments, first).model(),
            results,
            Export.finish(export, new Provenance(Map.of(), Map.of(), List.of())).warnings());
    Provenance provenance = sides.common();
    String title = IntervalTable.atLevel(provenance, "intervals");
    console.result(
        format.render(sides::text, () -> sides.json(name()), () -> sides.table(title)),
        provenance.warnings());
    report.ifPresent(
        file ->
            file.write(
                new IntervalPage(model, arguments, sides.byName())
                    .page(title, provenance.warnings())));
    return results.values().stream().mapToInt(CiCommand::status).max().orElseThrow();
  }

  private static Intervals failed(List<Target> targets, Provenance checked, SolverException cause) {
    List<String> warnings =
        Stream.concat(
                checked.warnings().stream(),
                Stream.of(
                    Reports.solverTrouble(cause.status(), String.valueOf(cause.getMessage()))))
            .toList();
    return new Intervals(
        targets.stream()
            .map(target -> Interval.notConverged(target.name(), null, null, warnings))
            .toList(),
        new Provenance(checked.options(), checked.solvers(), warnings));
  }

  /** Returns the exit status: a failure if any search did not converge. */
  static int status(Intervals result) {
    boolean unfinished =
        result.intervals().stream().anyMatch(i -> i.status() == Interval.Status.NOT_CONVERGED);
    return unfinished ? Main.FAILURE : Main.RESULT;
  }
}
