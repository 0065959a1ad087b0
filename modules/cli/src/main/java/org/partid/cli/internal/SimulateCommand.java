package org.partid.cli.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.data.internal.TextFiles;
import org.partid.method.Provenance;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Call;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Probe;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code partid simulate}: one sample of a design as a data file, with its model. */
final class SimulateCommand implements Command {
  private static final String OUT = "--out";
  private static final String FORCE = "--force";
  private static final String DATA = "data.csv";
  private static final String MODEL = "model.yaml";

  @Override
  public String name() {
    return "simulate";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Write one sample of a design as data.csv, with its model.yaml: the base case, or the"
                + " first cell that --table and --where leave.")
        .footer("%nExample:%n  partid simulate kms-set1 --out set1 --seed 7");
    StudyArguments.add(spec);
    spec.addOption(CommandTree.flag(OUT, "DIR", "The folder to write to.").required(true).build());
    spec.addOption(CommandTree.flag("--n", "N", "The number of rows (the cell's).").build());
    spec.addOption(
        CommandTree.flag(
                "--seed", "VALUE", "The seed, such as that of a replication that failed (1).")
            .build());
    spec.addOption(OptionSpec.builder(FORCE).description("Replace files that are there.").build());
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Plan plan = StudyArguments.plan(arguments, Map.of(), 1);
    boolean chosen = arguments.has(StudyArguments.TABLE) || arguments.has(StudyArguments.WHERE);
    Probe probe = chosen ? plan.first() : plan.design().example();
    long seed =
        arguments
            .value("--seed")
            .map(text -> CommonOptions.SEED.parse(new Setting(text, "--seed")))
            .orElse(1L);
    Population population =
        arguments
            .value("--n")
            .map(text -> Population.SIZE.parse(new Setting(text, "--n")))
            .map(rows -> probe.population().withRows(rows.intValue()))
            .orElse(probe.population());
    Table data = population.draw(seed);
    Path folder = Arguments.path(arguments.value(OUT).orElseThrow());
    Map<Path, TextFiles.Content> files = new LinkedHashMap<>();
    files.put(folder.resolve(DATA), out -> write(data, out));
    // A user's model stays where it is, and takes the sample with --data.
    if (plan.request().files().isEmpty()) {
      files.put(folder.resolve(MODEL), out -> out.write(model(population, probe.call(), seed)));
    }
    save(folder, files, arguments.has(FORCE));
    List<String> names = files.keySet().stream().map(Path::toString).toList();
    Map<String, List<Double>> identified = new LinkedHashMap<>();
    population
        .identified()
        .forEach((target, set) -> identified.put(target, List.of(set.lower(), set.upper())));
    console.result(
        arguments.json()
            ? Json.document(name(), new Provenance(Map.of("seed", seed), Map.of(), List.of()))
                .put("design", plan.design().name())
                .put("observations", data.rows())
                .put("files", names)
                .put("identified_set", identified)
                .render()
            : "wrote %s: %s of %s\n\n%s"
                .formatted(
                    String.join(" and ", names),
                    Words.count(data.rows(), "row"),
                    plan.design().name(),
                    identified(population)),
        List.of());
    return Main.RESULT;
  }

  private static String identified(Population population) {
    var table = new TextTable("lrr").row("identified set", "lower", "upper");
    population
        .identified()
        .forEach(
            (target, set) ->
                table.row(target, Words.number(set.lower()), Words.number(set.upper())));
    return table.render();
  }

  private static String model(Population population, Call call, long seed) {
    var text =
        new StringBuilder("data: " + DATA + "\n\n").append(call.model()).append("options:\n");
    call.options()
        .forEach((name, setting) -> text.append("  " + name + ": " + setting.text() + "\n"));
    text.append("  seed: " + seed + "\n\n");
    identified(population).lines().forEach(line -> text.append("# " + line + "\n"));
    return text.toString();
  }

  /** Writes every digit, so that the file gives what the replication with its seed gave. */
  private static void write(Table data, Writer out) throws IOException {
    out.write(data.columns().stream().map(Column::name).collect(Collectors.joining(",", "", "\n")));
    for (int row = 0; row < data.rows(); row++) {
      var line = new StringJoiner(",", "", "\n");
      for (Column column : data.columns()) {
        double value = column.number(row);
        line.add(value == (int) value ? Integer.toString((int) value) : Double.toString(value));
      }
      out.write(line.toString());
    }
  }

  private static void save(Path folder, Map<Path, TextFiles.Content> files, boolean force) {
    try {
      for (var file : files.entrySet()) {
        if (!force && Files.exists(file.getKey()) && !holds(file.getKey(), file.getValue())) {
          throw new InputException(
              OUT,
              file.getKey() + " is already there, with other contents",
              "Name another folder, or add " + FORCE + " to replace it.");
        }
      }
      Files.createDirectories(folder);
      for (var file : files.entrySet()) {
        TextFiles.write(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      throw new InputException(
          OUT,
          folder + " cannot be written",
          "Name a folder in which you may write, on a disk with room.");
    }
  }

  private static boolean holds(Path file, TextFiles.Content content) throws IOException {
    var text = new StringWriter();
    content.writeTo(text);
    return Arrays.equals(
        Files.readAllBytes(file), text.toString().getBytes(StandardCharsets.UTF_8));
  }
}
