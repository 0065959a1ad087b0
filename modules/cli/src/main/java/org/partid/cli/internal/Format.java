package org.partid.cli.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import org.partid.cli.internal.table.Csv;
import org.partid.cli.internal.table.Latex;
import org.partid.cli.internal.table.Markdown;
import org.partid.cli.internal.table.ResultTable;
import org.partid.data.InputException;
import org.partid.method.Option;
import org.partid.moments.Setting;
import picocli.CommandLine.Model.OptionSpec;

/** The form of a result on standard output. */
enum Format {
  TEXT,
  JSON,
  CSV,
  LATEX,
  MARKDOWN;

  static final String FLAG = "--format";
  private static final Option<Format> OPTION =
      Option.choice(
          "format", "One of: text (default), json, csv, latex or markdown.", Format.class);

  static OptionSpec flag() {
    return CommandTree.flag(FLAG, "FORMAT", OPTION.help())
        .completionCandidates(Arrays.stream(values()).map(Option::word).toList())
        .build();
  }

  static Format of(Arguments arguments) {
    Format format =
        arguments
            .value(FLAG)
            .map(text -> OPTION.parse(new Setting(text, FLAG)))
            .orElse(arguments.json() ? JSON : TEXT);
    if (arguments.json() && format != JSON) {
      throw new InputException(
          FLAG, "this asks for another format than --json does", "Leave one of them out.");
    }
    return format;
  }

  /** Writes a result, making only the one of its forms that is needed. */
  String render(Supplier<String> text, Supplier<String> json, Supplier<ResultTable> table) {
    return switch (this) {
      case TEXT -> text.get();
      case JSON -> json.get();
      case CSV -> Csv.of(table.get());
      case LATEX -> Latex.of(table.get());
      case MARKDOWN -> Markdown.of(table.get());
    };
  }
}
