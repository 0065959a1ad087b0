package org.partid.cli.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.partid.data.InputException;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Parameter;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid test}: a test of one parameter value. */
final class TestCommand implements Command {
  private static final String AT = "--at";

  @Override
  public String name() {
    return "test";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Test one parameter value.")
        .footer("%nExample:%n  partid test model.yaml --at alpha=1,beta=0.5 --target beta");
    spec.addOption(
        CommandTree.flag(AT, "a=1,b=2", "A value for each parameter.")
            .type(String[].class)
            .required(true)
            .build());
    spec.addOption(
        CommandTree.flag(CommandTree.TARGET, "NAME", "The target for which to calibrate.").build());
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Model model = arguments.model();
    Method method = Methods.configured(arguments.settings(model));
    double[] at = point(model, String.join(",", arguments.values(AT)));
    Target only = model.targets().size() == 1 ? model.targets().get(0) : null;
    Target target = arguments.value(CommandTree.TARGET).map(model::target).orElse(only);
    TestResult result = method.test(model, at, target);
    console.result(
        arguments.json() ? json(model, target, result) : text(model, target, result),
        result.provenance().warnings());
    return Main.RESULT;
  }

  private static double[] point(Model model, String text) {
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    double[] point = new double[names.size()];
    Set<String> unset = new LinkedHashSet<>(names);
    for (String pair : text.split(",", -1)) {
      String[] parts = pair.split("=", -1);
      double value =
          parts.length == 2 ? Words.parseNumber(parts[1]).orElse(Double.NaN) : Double.NaN;
      String name = parts[0].strip();
      if (!Double.isFinite(value)) {
        throw new InputException(
            AT,
            "`" + pair + "` is not a name and a finite number",
            "Write, for example, --at " + names.get(0) + "=0.5.");
      }
      if (!names.contains(name)) {
        throw new InputException(
            AT, model.source() + " has no parameter `" + name + "`", Words.suggest(name, names));
      }
      if (!unset.remove(name)) {
        throw new InputException(AT, "`" + name + "` is given twice", "Give each parameter once.");
      }
      point[names.indexOf(name)] = value;
    }
    if (!unset.isEmpty()) {
      throw new InputException(
          AT,
          "there is no value for " + Words.list(unset),
          "Give one for every parameter of " + model.source() + ".");
    }
    return point;
  }

  private String json(Model model, @Nullable Target target, TestResult result) {
    return Json.document(name(), result.provenance())
        .put("observations", model.observations())
        .put("at", result.at())
        .put("target", target == null ? null : target.name())
        .put("statistic", result.statistic())
        .put("critical_value", result.criticalValue())
        .put("reject", result.rejects())
        .put("p_value", result.pValue().orElse(Double.NaN))
        .put("violated", Reports.violations(result))
        .render();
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
    table.row("decision", result.rejects() ? "reject" : "do not reject");
    return Reports.heading(model, result.provenance())
        + "\n"
        + table.render()
        + Reports.violationTable(result);
  }
}
