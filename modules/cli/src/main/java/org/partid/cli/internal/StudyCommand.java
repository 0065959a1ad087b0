package org.partid.cli.internal;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Setting;
import org.partid.studies.internal.Engine;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Request;
import org.partid.studies.internal.Study;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid study}: a Monte Carlo study of a paper's design, or of a user's. */
final class StudyCommand implements Command {
  private static final String REPLICATIONS = "--replications";
  private static final String CHECKPOINT = "--checkpoint";
  private static final String SPARK = "--spark";

  @Override
  public String name() {
    return "study";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Run a Monte Carlo study. Every method's options are flags here too: one picks cells"
                + " where the table varies it, and else holds in all of them.")
        .footer("%nExample:%n  partid study as-interval --table V --replications 500");
    StudyArguments.add(spec);
    spec.addOption(CommandTree.flag(REPLICATIONS, "N", Request.REPLICATIONS.help()).build());
    spec.addOption(
        CommandTree.flag(
                CHECKPOINT, "DIR", "Keep the results here as they come, and resume from them.")
            .build());
    spec.addOption(
        CommandTree.flag(
                SPARK, "MASTER", "Run on this Spark master; `submitted` takes spark-submit's.")
            .build());
    CommandTree.addOutputs(spec);
    CommandTree.addMethodOptions(spec, Set.of("seed", "threads", "draws")::contains);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Format format = Format.of(arguments);
    Optional<ReportFile> page = ReportFile.requested(arguments);
    Map<String, Setting> flags = arguments.flags();
    Optional<Integer> threads =
        Optional.ofNullable(flags.get(CommonOptions.THREADS.name()))
            .map(CommonOptions.THREADS::parse)
            .map(Long::intValue);
    Plan plan =
        StudyArguments.plan(
            arguments,
            flags,
            arguments
                .value(REPLICATIONS)
                .map(text -> Request.REPLICATIONS.parse(new Setting(text, REPLICATIONS)))
                .orElse(0L)
                .intValue());
    page.ifPresent(file -> file.record(plan.request()));
    Engine engine =
        arguments
            .value(SPARK)
            .map(Engine::spark)
            .orElseGet(
                () -> Engine.local(threads.orElse(Runtime.getRuntime().availableProcessors())));
    var report =
        new StudyReport(
            Study.run(
                plan, engine, arguments.value(CHECKPOINT).map(Arguments::path), console::study));
    var tables = new StudyTables(report.summary);
    console.result(
        format.render(
            tables::text,
            () -> report.json(name()),
            () -> format == Format.CSV ? tables.complete() : tables.results(tables.heading())),
        report.warnings());
    page.ifPresent(file -> file.write(StudyPage.of(report)));
    return report.summary.lines().stream().anyMatch(line -> line.replications() == 0)
        ? Main.FAILURE
        : Main.RESULT;
  }
}
