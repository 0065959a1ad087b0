package org.partid.cli.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Target;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid test}: a test of one parameter value. */
final class TestCommand implements Command {

  @Override
  public String name() {
    return "test";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Test one parameter value.")
        .footer("%nExample:%n  partid test model.yaml --at alpha=1,beta=0.5 --target beta");
    spec.addOption(At.flag("A value for each parameter.").required(true).build());
    spec.addOption(
        CommandTree.flag(CommandTree.TARGET, "NAME", "The target for which to calibrate.").build());
    spec.addOption(Export.flag("Write the linear program of each draw to this folder."));
    spec.addOption(Format.flag());
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Format format = Format.of(arguments);
    Model model = arguments.model();
    Method method = Methods.configured(model, arguments.settings(model));
    double[] at = At.read(model, arguments);
    Target only = model.targets().size() == 1 ? model.targets().get(0) : null;
    Target target = arguments.value(CommandTree.TARGET).map(model::target).orElse(only);
    Optional<Export> export = Export.requested(arguments, model);
    // The programs go first, since they are most wanted when a back end fails on them.
    if (target != null) {
      export.ifPresent(to -> method.levelPrograms(model, at, target).ifPresent(to::everyDraw));
    }
    TestResult result = method.test(model, at, target);
    Provenance provenance = Export.finish(export, result.provenance());
    Model sampled = new InForce(model, arguments, provenance).model();
    console.result(
        format.render(
            () -> text(sampled, target, result),
            () -> json(model, target, result, provenance),
            () -> table(sampled, target, result)),
        provenance.warnings());
    return Main.RESULT;
  }

  private String json(
      Model model, @Nullable Target target, TestResult result, Provenance provenance) {
    Json document =
        Json.document(name(), provenance)
            .put("observations", model.observations())
            .put("at", result.at())
            .put("target", target == null ? null : target.name())
            .put("statistic", result.statistic())
            .put("critical_value", result.criticalValue())
            .put("reject", result.rejects())
            .put("p_value", result.pValue().orElse(Double.NaN))
            .put("violated", Reports.violations(result));
    return CorrectionReports.add(document, "", result).render();
  }

  private static String text(Model model, @Nullable Target target, TestResult result) {
    TextTable table = new TextTable("ll").row("at", Reports.point(result.at()));
    if (target != null) {
      table.row("target", target.name());
    }
    table
        .row("statistic", Reports.fixed(result.statistic()))
        .row("critical value", Reports.fixed(result.criticalValue()));
    result.pValue().ifPresent(p -> table.row("p-value", Reports.fixed(p)));
    table.row("decision", decision(result));
    return Reports.heading(model, result.provenance())
        + "\n"
        + table.render()
        + Reports.violationTable(result)
        + CorrectionReports.of(result);
  }

  private static String decision(TestResult result) {
    return result.rejects() ? "reject" : "do not reject";
  }

  private static ResultTable table(Model model, @Nullable Target target, TestResult result) {
    return new ResultTable(
            Reports.caption("Test of one parameter value", model, result.provenance()))
        .left("at", "target")
        .right("statistic", "critical value", "p-value")
        .left("decision")
        .row(
            List.of(
                Entry.text(Reports.point(result.at())),
                target == null ? Entry.NONE : Entry.text(target.name()),
                Entry.number(result.statistic(), Reports::fixed),
                Entry.number(result.criticalValue(), Reports::fixed),
                Entry.number(result.pValue().orElse(Double.NaN), Reports::fixed),
                Entry.text(decision(result))));
  }
}
