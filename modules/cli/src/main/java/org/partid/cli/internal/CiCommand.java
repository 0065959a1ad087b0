package org.partid.cli.internal;

import java.util.List;
import java.util.Optional;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Target;
import org.partid.semiinfinite.Penalized;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid ci}: confidence intervals. */
final class CiCommand implements Command {
  @Override
  public String name() {
    return "ci";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Give a confidence interval for each target.")
        .footer("%nExample:%n  partid ci model.yaml --target beta --level 0.9 --draws 2001");
    spec.addOption(CommandTree.targets());
    spec.addOption(Export.flag("Write the linear program that decides each end to this folder."));
    CommandTree.addModel(spec);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Model model = arguments.model();
    Method method = Methods.configured(model, arguments.settings(model)).withProgress(console);
    List<Target> targets = arguments.targets(model);
    Optional<Export> export = Export.requested(arguments, model);
    Intervals found = method.intervals(model, targets);
    export.ifPresent(
        to -> found.intervals().forEach(interval -> to.decidingDraws(method, interval)));
    var result = new Intervals(found.intervals(), Export.finish(export, found.provenance()));
    IntervalJson.Detail detail =
        method instanceof Penalized ? IntervalJson.Detail.ESTIMATES : IntervalJson.Detail.ENDS;
    console.result(
        arguments.json()
            ? IntervalJson.render(name(), model, result, detail)
            : IntervalText.render(model, result),
        result.provenance().warnings());
    return status(result);
  }

  /** Returns the exit status: a failure if any search did not converge. */
  static int status(Intervals result) {
    boolean unfinished =
        result.intervals().stream().anyMatch(i -> i.status() == Interval.Status.NOT_CONVERGED);
    return unfinished ? Main.FAILURE : Main.RESULT;
  }
}
