package org.partid.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.data.InputException;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Provenance;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid check}: what was read and understood, and which methods apply. */
final class CheckCommand implements Command {
  private static final int MOMENTS_SHOWN = 40;

  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Show what was read and understood, and which methods apply.")
        .footer("%nExample:%n  partid check model.yaml --data other.csv");
    CommandTree.addModel(spec);
  }

  /**
   * The method in force must apply, since {@code check} is how a script asks whether it will run.
   */
  @Override
  public int run(Arguments arguments, Console console) {
    Model model = arguments.model();
    Map<String, Setting> settings = arguments.settings(model);
    List<Method> chosen = Methods.each(model, settings);
    Provenance provenance =
        chosen.stream().map(method -> method.check(model, model.targets())).toList().get(0);
    Map<String, Optional<String>> obstacles = new LinkedHashMap<>();
    for (Method method : Methods.installed()) {
      boolean checked = chosen.stream().anyMatch(own -> own.name().equals(method.name()));
      obstacles.put(method.name(), checked ? Optional.empty() : obstacle(method, model, settings));
    }
    console.result(
        arguments.json()
            ? json(model, provenance, obstacles)
            : text(new InForce(model, arguments, provenance).model(), provenance, obstacles),
        provenance.warnings());
    return Main.RESULT;
  }

  /** Returns why a method would refuse the model, if it were named with the same options. */
  private static Optional<String> obstacle(
      Method method, Model model, Map<String, Setting> settings) {
    try {
      method.withOptions(settings).check(model, model.targets());
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(e.reason());
    }
  }

  private String json(Model model, Provenance provenance, Map<String, Optional<String>> obstacles) {
    var parameters = new Json();
    model
        .parameters()
        .forEach(
            p ->
                parameters.put(
                    p.name(), new Json().put("lower", p.lower()).put("upper", p.upper())));
    var methods = new Json();
    obstacles.forEach(
        (name, why) ->
            methods.put(
                name, new Json().put("applies", why.isEmpty()).put("reason", why.orElse(null))));
    return Json.document(name(), provenance)
        .put("data", model.dataSource())
        .put("observations", model.observations())
        .put("parameters", parameters)
        .put("constraints", model.constraints().stream().map(Constraint::label).toList())
        .put("moments", model.moments().stream().map(CheckCommand::json).toList())
        .put("targets", model.targets().stream().map(Target::name).toList())
        .put("methods", methods)
        .render();
  }

  private static Json json(Moment moment) {
    return Reports.moment(moment)
        .put("equality", moment.isEquality())
        .put("second_of_pair", moment.isSecondOfPair())
        .put("linear", moment.isLinear())
        .put("continuous", moment.isContinuous())
        .put("smooth", moment.isSmooth())
        .put("separable", moment.isSeparable())
        .put("constant", moment.isConstant());
  }

  private static String text(
      Model model, Provenance provenance, Map<String, Optional<String>> obstacles) {
    long equalities = model.moments().stream().filter(Moment::isEquality).count();
    TextTable summary =
        new TextTable("ll")
            .row("data", model.dataSource())
            .row("equalities", Long.toString(equalities))
            .row("inequalities", Long.toString(model.moments().size() - equalities))
            .row(
                "pairs",
                Long.toString(model.moments().stream().filter(Moment::isSecondOfPair).count()))
            .row("targets", Words.list(model.targets().stream().map(Target::name).toList()));
    model.constraints().forEach(constraint -> summary.row("constraint", constraint.label()));
    TextTable parameters = new TextTable("lrr").row("parameter", "lower", "upper");
    model
        .parameters()
        .forEach(p -> parameters.row(p.name(), Words.number(p.lower()), Words.number(p.upper())));
    TextTable methods = new TextTable("ll").row("method", "applies");
    obstacles.forEach(
        (name, why) -> methods.row(name, why.map(reason -> "no: " + reason).orElse("yes")));
    return String.join(
        "\n",
        Reports.heading(model, provenance),
        summary.render(),
        parameters.render(),
        moments(model),
        methods.render());
  }

  private static String moments(Model model) {
    TextTable table = new TextTable("rlll").row("line", "in parameters", "in data", "moment");
    for (Moment moment : model.moments().stream().limit(MOMENTS_SHOWN).toList()) {
      String curved = moment.isSmooth() ? "smooth" : moment.isContinuous() ? "kinked" : "jumps";
      String data =
          moment.isConstant() ? "constant" : moment.isSeparable() ? "separable" : "row by row";
      table.row(
          Reports.line(moment.place()),
          moment.isLinear() ? "linear" : curved,
          data,
          moment.label());
    }
    return table.render() + Reports.more(model.moments().size() - MOMENTS_SHOWN);
  }
}
