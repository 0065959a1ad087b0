package org.partid.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.method.internal.SamplingOptions;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid init}: a commented model to start from, for a data file. */
final class InitCommand implements Command {
  private static final String OUT = "--out";

  @Override
  public String name() {
    return "init";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Write a commented model to start from, which lists a data file's columns.")
        .footer("%nExample:%n  partid init wages.xlsx --sheet 2 --out wages.yaml");
    CommandTree.addFile(spec, "DATA", "The data file.");
    spec.addOption(CommandTree.flag(OUT, "FILE", "The model file to make (model.yaml).").build());
    Stream.of(SamplingOptions.DECIMAL_MARK, SamplingOptions.HEADER_LINE, SamplingOptions.SHEET)
        .forEach(
            option ->
                spec.addOption(
                    CommandTree.flag("--" + option.name(), "VALUE", option.help()).build()));
  }

  @Override
  public boolean hasJson() {
    return false;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Path path = Arguments.path(arguments.value(OUT).orElse("model.yaml"));
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          OUT,
          path + " exists already, and `init` replaces no file",
          "Name a new one, as in --out other.yaml.");
    }
    var file = new OutputFile(path, OUT);
    Map<String, Setting> options = arguments.flags();
    Table table = Table.read(arguments.file(), SamplingOptions.dialect(options));
    var model = new StartingModel(table);
    file.write(model.text(relative(file.folder(), arguments.file()), options));
    String word = Arguments.quoted(path.toString());
    console.result(
        "Wrote %s, for %s in %s.%nIt bounds the mean of %s. Put your own conditions in its place, and run:%n  partid check %s%n  partid ci %s"
            .formatted(
                path,
                Words.count(table.rows(), "row"),
                Words.count(table.columns().size(), "column"),
                model.outcome(),
                word,
                word),
        table.warnings());
    return Main.RESULT;
  }

  /** Follows the folders' links, since {@code ..} leads out of where a folder really is. */
  private static String relative(Path folder, Path data) {
    try {
      Path from = folder.toRealPath();
      Path to =
          Objects.requireNonNull(data.toAbsolutePath().getParent())
              .toRealPath()
              .resolve(data.getFileName());
      Path path = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
      return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    } catch (IOException e) {
      throw new InputException(data.toString(), "its folder cannot be found", "Check the path.");
    }
  }
}
