package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.partid.cli.internal.mps.MpsReader;
import org.partid.cli.internal.mps.NamedProgram;
import org.partid.cli.internal.table.ResultTable;
import org.partid.data.InputException;
import org.partid.method.Interval;
import org.partid.method.LevelPrograms;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.Model;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.semiinfinite.Penalized;
import org.partid.solver.Backend;
import org.partid.solver.LpBackend;
import org.partid.solver.Role;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid compare}: the same work on each LP back end. */
final class CompareCommand implements Command {
  private static final String ONLY = "--only";
  private static final Setting DEFAULT_LIMIT = new Setting("15", "the default");

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Run one linear program, or one critical level or estimate of a model, on each back"
                + " end.",
            "Here --time-limit is the time for each back end (15 seconds).")
        .footer("%nExample:%n  partid compare model.yaml --target beta --at alpha=1,beta=0.5");
    CommandTree.addFile(spec, "MODEL|FILE.mps", "A model file, or a linear program.");
    spec.addOption(At.flag("A value for each parameter (the interval's lower end).").build());
    spec.addOption(
        CommandTree.flag(
                CommandTree.TARGET, "NAME", "The target for which to calibrate (the first).")
            .build());
    spec.addOption(CommandTree.flag(ONLY, "NAME,...", "Only these back ends.").build());
    CommandTree.addOutputs(spec);
    CommandTree.addOptions(spec, name -> true);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Format format = Format.of(arguments);
    Optional<ReportFile> report = ReportFile.requested(arguments);
    boolean mps = MpsReader.looksLikeMps(arguments.file());
    Model model = mps ? null : arguments.model();
    if (model != null) {
      report.ifPresent(file -> file.record(model));
    }
    Map<String, Setting> settings = model == null ? arguments.flags() : arguments.settings(model);
    settings.putIfAbsent(SolverOptions.TIME_LIMIT.name(), DEFAULT_LIMIT);
    Solvers base = Solvers.withDefaults();
    base = base.withLimits(SolverOptions.apply(settings, base).limits());
    List<String> warnings = new ArrayList<>();
    List<LpBackend> entrants = entrants(arguments, warnings);
    Task task = model == null ? program(arguments) : level(arguments, model, console);
    List<Stopwatch> stopwatches = new ArrayList<>();
    for (LpBackend backend : entrants) {
      stopwatches.add(new Stopwatch(backend.name(), base.withLp(backend), task.work()));
    }
    var comparison = new Comparison(Stopwatch.race(stopwatches, console));
    warnings.addAll(0, task.provenance().warnings());
    warnings.addAll(comparison.warnings());
    Map<String, Object> options = new LinkedHashMap<>(task.provenance().options());
    options.putAll(SolverOptions.inForce(base));
    options.keySet().removeAll(choosers());
    String used = String.join(", ", entrants.stream().map(Backend::name).toList());
    var provenance = new Provenance(options, Map.of(task.role(), used), warnings);
    Json document = Json.document(name(), provenance);
    task.describe().accept(document);
    String work = task.heading().strip().replace('\n', ' ');
    ResultTable table = comparison.table(work);
    console.result(
        format.render(
            () -> task.heading() + "\n" + TextTable.render(table),
            () -> comparison.addTo(document).render(),
            () -> table),
        warnings);
    report.ifPresent(file -> file.write(ComparePage.of(work, comparison, provenance)));
    return comparison.anyAnswered() ? Main.RESULT : Main.FAILURE;
  }

  /** Returns the options that choose a back end, which a comparison overrides. */
  private static List<String> choosers() {
    return Stream.of(SolverOptions.LP, SolverOptions.QP, SolverOptions.NLP, SolverOptions.ROLES)
        .map(Option::name)
        .toList();
  }

  private static List<LpBackend> entrants(Arguments arguments, List<String> warnings) {
    List<String> only =
        arguments.value(ONLY).stream().flatMap(Pattern.compile(" *, *")::splitAsStream).toList();
    for (String name : only) {
      SolverOptions.apply(
          Map.of(SolverOptions.LP.name(), new Setting(name, ONLY)), Solvers.withDefaults());
    }
    choosers().stream()
        .filter(arguments.flags()::containsKey)
        .forEach(
            name -> warnings.add("--" + name + " is ignored: " + ONLY + " chooses the back ends"));
    List<LpBackend> entrants = new ArrayList<>();
    boolean all = only.isEmpty() || only.contains(Solvers.AUTO);
    for (Backend backend : SolversCommand.ranked()) {
      if (backend instanceof LpBackend lp && (all || only.contains(lp.name()))) {
        Solvers.whyUnavailable(lp)
            .ifPresentOrElse(
                reason -> warnings.add(lp.name() + " is left out: " + reason),
                () -> entrants.add(lp));
      }
    }
    return entrants;
  }

  private static Task program(Arguments arguments) {
    NamedProgram named = MpsReader.read(arguments.file());
    Set<String> read = new HashSet<>(SolveCommand.OPTIONS);
    read.addAll(choosers());
    Stream.of(ONLY, Format.FLAG, ReportFile.FLAG).forEach(flag -> read.add(flag.substring(2)));
    List<String> warnings = new ArrayList<>(named.notes());
    warnings.addAll(arguments.ignored(read, "it has no bearing on one linear program"));
    return new Task(
        SolveCommand.heading(arguments.file(), named.program()),
        "lp",
        solvers -> {
          Solution solution = solvers.solve(named.program());
          boolean optimal = solution.status() == Status.OPTIMAL;
          return new Stopwatch.Answer(
              solution.status(),
              solution.message(),
              optimal ? solution.objective() + named.constant() : Double.NaN);
        },
        new Provenance(Map.of(), Map.of(), warnings),
        document -> {});
  }

  private static Task level(Arguments arguments, Model model, Console console) {
    Map<String, Setting> settings = arguments.settings(model);
    SolverOptions.all().forEach(option -> settings.remove(option.name()));
    Method method = Methods.configured(model, settings);
    Target target =
        arguments.value(CommandTree.TARGET).map(model::target).orElse(model.targets().get(0));
    if (method instanceof Penalized penalized) {
      List<String> ignored =
          arguments.values(At.FLAG).isEmpty()
              ? List.of()
              : List.of(At.FLAG + " is ignored: an end's program finds its own point");
      return Task.ofEnd(penalized, model, target, ignored);
    }
    Provenance provenance = method.check(model, List.of(target));
    settings.remove(Role.CALIBRATION.label());
    double[] at =
        arguments.values(At.FLAG).isEmpty()
            ? typicalPoint(Methods.configured(model, settings).withProgress(console), model, target)
            : At.read(model, arguments);
    LevelPrograms programs =
        method
            .levelPrograms(model, at, target)
            .orElseThrow(
                () ->
                    new InputException(
                        model.source(),
                        "the method `" + method.name() + "` states no linear program at this value",
                        "Use --method calibrated, and a value (--at) at which some moment binds."));
    Map<String, Double> named = model.name(at);
    String heading =
        "%s: the critical level for %s, from %s of %s, at\n%s\n"
            .formatted(
                model.source(),
                target.name(),
                Words.count(programs.family().draws(), "draw"),
                Words.count(programs.family().rows(), "selected moment"),
                Reports.point(named));
    return new Task(
        heading,
        Role.CALIBRATION.label(),
        solvers -> new Stopwatch.Answer(Status.OPTIMAL, "optimal", programs.level(solvers)),
        provenance,
        document -> document.put("at", named).put("target", target.name()));
  }

  /** Returns the interval's lower end, since a search spends its time near the ends. */
  private static double[] typicalPoint(Method method, Model model, Target target) {
    Interval interval = method.intervals(model, List.of(target)).intervals().get(0);
    return interval
        .lowest()
        .map(Interval.Point::at)
        .or(() -> interval.leastRejected().map(TestResult::at))
        .map(byName -> byName.values().stream().mapToDouble(Double::doubleValue).toArray())
        .orElseThrow(
            () ->
                new InputException(
                    model.source(),
                    "the search found no parameter value at which to compare",
                    "Give one with --at."));
  }
}
