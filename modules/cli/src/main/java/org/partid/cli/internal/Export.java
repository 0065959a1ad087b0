package org.partid.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.partid.cli.internal.mps.MpsWriter;
import org.partid.cli.internal.mps.NamedProgram;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.method.Interval;
import org.partid.method.LevelPrograms;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solvers;
import picocli.CommandLine.Model.OptionSpec;

/**
 * {@code --write-mps}: writes the linear programs that a method states, each file whole or not at
 * all.
 */
final class Export {
  private static final String FLAG = "--write-mps";

  private final Path folder;
  private final Model model;
  private final Set<Path> written = new HashSet<>();

  private Export(Path folder, Model model) {
    this.folder = folder;
    this.model = model;
  }

  static OptionSpec flag(String help) {
    return CommandTree.flag(FLAG, "DIR", help).build();
  }

  /** Makes the folder if the flag was given, so that a bad one is refused before any long work. */
  static Optional<Export> requested(Arguments arguments, Model model) {
    return arguments.value(FLAG).map(text -> new Export(Arguments.path(text), model).prepared());
  }

  private Export prepared() {
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, "partid", ".part"));
      return this;
    } catch (IOException e) {
      throw unwritable(folder);
    }
  }

  private static InputException unwritable(Path path) {
    return new InputException(
        FLAG,
        path + " cannot be written",
        "Name a folder in which you may write, on a disk with room.");
  }

  /** Writes each draw's program, numbering the draws from 0 as the resamples are. */
  void everyDraw(LevelPrograms programs) {
    int draws = programs.family().draws();
    String pattern = "draw-%0" + Integer.toString(draws).length() + "d";
    for (int draw = 0; draw < draws; draw++) {
      write(String.format(Locale.ROOT, pattern, draw), programs, draw);
    }
  }

  /** Returns whether an end's level is that of a test of its target at its own point. */
  static boolean hasOneLevel(Provenance provenance) {
    Map<String, Object> options = provenance.options();
    return !"each".equals(options.get("sided"))
        && !"once".equals(options.get("calibrate"))
        && !Boolean.TRUE.equals(options.get("joint"));
  }

  /** Writes, for each end that was found, the program whose value is the critical level there. */
  void decidingDraws(Method method, Interval interval) {
    Target target = model.target(interval.target());
    BiConsumer<String, Interval.Point> write =
        (end, point) ->
            method
                .levelPrograms(model, point.parameters(), target)
                .ifPresent(
                    all ->
                        write(
                            plain(target.name()) + "-" + end,
                            all,
                            Solvers.withDefaults()
                                .orderStatistic(all.family(), all.rank())
                                .draw()));
    interval.lowest().ifPresent(point -> write.accept("lower", point));
    interval.highest().ifPresent(point -> write.accept("upper", point));
  }

  /** Returns a name that any file system and any MPS reader takes; distinct names stay distinct. */
  private static String plain(String name) {
    return Pattern.compile("[^\\w.]")
        .matcher(name)
        .replaceAll(odd -> "%" + Integer.toHexString(odd.group().codePointAt(0)) + "%");
  }

  private void write(String title, LevelPrograms programs, int draw) {
    Path file = folder.resolve(title + ".mps");
    try {
      TextFiles.write(file, out -> out.write(MpsWriter.text(title, named(programs, draw))));
    } catch (IOException e) {
      throw unwritable(file);
    }
    written.add(file);
  }

  private NamedProgram named(LevelPrograms programs, int draw) {
    LinearProgram program = programs.family().lower(draw);
    List<String> variables = new ArrayList<>();
    model.parameters().forEach(parameter -> variables.add("lambda_" + plain(parameter.name())));
    variables.add("level");
    List<String> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    notes.add(
        "Draw %s of %s. The critical level is the optimum of rank %s among the %s draws, or 0 if that is more."
            .formatted(draw, model.source(), programs.rank(), programs.family().draws()));
    for (Moment moment : programs.moments()) {
      rows.add("moment" + (rows.size() + 1));
      notes.add(
          "moment%s: line %s, %s"
              .formatted(rows.size(), Reports.line(moment.place()), moment.label()));
    }
    for (int k = 1; rows.size() < program.rows(); k++) {
      rows.add("local" + k);
    }
    notes.add("The local rows are the model's constraints and, last, the target held fixed.");
    return new NamedProgram(program, 0, variables, rows, notes);
  }

  /** Returns a provenance with the export's warnings added. */
  static Provenance finish(Optional<Export> export, Provenance provenance) {
    List<String> warnings = new ArrayList<>(provenance.warnings());
    export.flatMap(Export::warning).ifPresent(warnings::add);
    return new Provenance(provenance.options(), provenance.solvers(), warnings);
  }

  private Optional<String> warning() {
    if (written.isEmpty()) {
      return Optional.of(
          FLAG
              + " wrote nothing: only a level that is calibrated for one target, on both sides and"
              + " everywhere, has linear programs to write");
    }
    try (Stream<Path> files = Files.list(folder)) {
      long others =
          files.filter(file -> file.toString().endsWith(".mps") && !written.contains(file)).count();
      return others == 0
          ? Optional.empty()
          : Optional.of(
              "%s also holds %s that this run did not write"
                  .formatted(folder, Words.count(others, "MPS file")));
    } catch (IOException e) {
      throw unwritable(folder);
    }
  }
}
