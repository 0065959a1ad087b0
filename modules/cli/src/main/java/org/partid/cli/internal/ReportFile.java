package org.partid.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.moments.Model;
import org.partid.studies.internal.Request;
import picocli.CommandLine.Model.OptionSpec;

/** The file that {@code --report} names, and the inputs that the report is to record. */
final class ReportFile {
  static final String FLAG = "--report";

  private final OutputFile file;
  private final String commandLine;

  /** The texts of the model and of any study file, by name, as they were before the work. */
  private final Map<String, String> sources = new LinkedHashMap<>();

  private ReportFile(OutputFile file, String commandLine) {
    this.file = file;
    this.commandLine = commandLine;
  }

  static OptionSpec flag() {
    return CommandTree.flag(FLAG, "FILE.html", "Also write a report with plots, as one web page.")
        .build();
  }

  /** Returns the report that was asked for, if any; or refuses its path. */
  static Optional<ReportFile> requested(Arguments arguments) {
    return arguments.value(FLAG).map(Arguments::path).map(path -> at(path, arguments));
  }

  private static ReportFile at(Path path, Arguments arguments) {
    var report = new ReportFile(new OutputFile(path, FLAG), arguments.commandLine());
    report.spare(arguments.file().toString());
    arguments.value(CommandTree.DATA).ifPresent(report::spare);
    // So a slip such as `--report data.csv` cannot cost any other file either.
    if (!path.toString().matches("(?is).*\\.html?")) {
      throw new InputException(
          FLAG,
          "a report is a web page, but the name `" + path + "` does not end in .html",
          "Write, for example, --report report.html.");
    }
    return report;
  }

  /** Refuses to replace an input, by whatever name or link. */
  private void spare(String input) {
    Path other = Arguments.path(input);
    try {
      if (Files.exists(file.path) && Files.exists(other) && Files.isSameFile(file.path, other)) {
        throw new InputException(
            FLAG,
            "the report would replace " + input + ", which this run reads",
            "Give it a name of its own, such as report.html.");
      }
    } catch (IOException e) {
      throw new InputException(
          FLAG, file.path + " cannot be told apart from " + input, "Give the report a new name.");
    }
  }

  /** Keeps a model's text for the record, and its data from being replaced. */
  void record(Model model) {
    // A workbook's name is followed by its sheet's, and may not be a valid path with it.
    spare(model.dataSource().replaceFirst("(?s), sheet .*", ""));
    Path source = Arguments.path(model.source());
    if (Files.isRegularFile(source)) {
      sources.put(model.source(), TextFiles.read(source));
    }
  }

  /** Keeps a user's study file and its model. A paper's design has none. */
  void record(Request request) {
    List<String> files = request.files();
    if (!files.isEmpty()) {
      spare(files.get(1));
      sources.put(request.name(), files.get(0));
      sources.put(files.get(1), files.get(2));
    }
  }

  /** Ends a page with the record of the run, and writes it. */
  void write(Page page) {
    file.write(page.finish(commandLine, sources));
  }
}
