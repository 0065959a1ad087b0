package org.partid.cli.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.internal.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The grammar of the command line. The methods' options are flags without being listed here. */
final class CommandTree {
  static final String JSON = "--json";
  static final String DATA = "--data";
  static final String TARGET = "--target";

  private CommandTree() {}

  static CommandLine build(List<Command> commands) {
    CommandSpec root = withHelp("partid").version("partid " + Json.VERSION);
    root.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    root.usageMessage()
        .description("Bounds and confidence intervals for partly identified parameters.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "%nExample:%n  partid ci examples/entry-game/model.yaml --level 0.9",
            "%nExit status: 0 for a result, 2 for bad input, 1 for a failure or a search that did"
                + " not converge.");
    for (Command command : commands) {
      CommandSpec spec = withHelp(command.name());
      spec.usageMessage().abbreviateSynopsis(true);
      command.describe(spec);
      if (command.hasJson()) {
        spec.addOption(
            OptionSpec.builder(JSON)
                .description("Print one JSON document instead of text.")
                .build());
      }
      root.addSubcommand(command.name(), spec);
    }
    return new CommandLine(root).setExpandAtFiles(false).setUsageHelpWidth(100);
  }

  private static CommandSpec withHelp(String name) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  /** Every value is read as text; its type only tells a shell to complete the names of files. */
  static OptionSpec.Builder flag(String name, String label, String help) {
    boolean path = label.startsWith("FILE") || label.equals("DIR");
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(path ? File.class : String.class)
        .description(help);
  }

  /** Returns the flag that picks some of a model's targets. */
  static OptionSpec targets() {
    return flag(TARGET, "NAME", "Only this target or parameter; may be repeated.")
        .type(String[].class)
        .build();
  }

  /** Adds the flags for a table and for a report. */
  static void addOutputs(CommandSpec spec) {
    spec.addOption(Format.flag()).addOption(ReportFile.flag());
  }

  /** Adds the model file, its data, and a flag for each option of each method. */
  static void addModel(CommandSpec spec) {
    addFile(spec, "MODEL", "The model file.");
    addOptions(spec, name -> true);
  }

  static void addFile(CommandSpec spec, String label, String help) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .index("0")
            .required(true)
            .type(File.class)
            .description(help)
            .build());
  }

  /** Adds the data file and each option of each method; the help shows only some. */
  static void addOptions(CommandSpec spec, Predicate<String> shown) {
    spec.addOption(
        flag(DATA, "FILE", "Use this data file instead of the model's.")
            .hidden(!shown.test(DATA.substring(2)))
            .build());
    addMethodOptions(spec, shown);
  }

  static void addMethodOptions(CommandSpec spec, Predicate<String> shown) {
    List<String> methods = Methods.installed().stream().map(Method::name).toList();
    List<OptionSpec.Builder> flags = new ArrayList<>();

    flags.add(
        flag(
                "--" + Methods.OPTION,
                "NAME",
                "One of: " + Words.list(methods) + ". `ci` takes several, with commas.")
            .completionCandidates(methods));
    Methods.options()
        .forEach(
            (name, option) ->
                flags.add(
                    flag("--" + name, "VALUE", option.help())
                        .type(option == SolverOptions.ROLES ? String[].class : String.class)));
    flags.forEach(
        flag -> spec.addOption(flag.hidden(!shown.test(flag.names()[0].substring(2))).build()));
  }

  /** Returns what is wrong with a command line, and what to do about it. */
  static String explain(ParameterException error) {
    CommandSpec spec = error.getCommandLine().getCommandSpec();
    String help = "See `" + spec.qualifiedName() + " --help`.";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      if (word.startsWith("-")) {
        List<String> flags = spec.options().stream().map(OptionSpec::longestName).toList();
        return "the option `" + word + "` is unknown\n  " + Words.suggest(word, flags) + " " + help;
      }
      if (spec.parent() == null) {
        return "there is no command `"
            + word
            + "`\n  "
            + Words.suggest(word, spec.subcommands().keySet());
      }
      return "`" + word + "` is not expected\n  " + help;
    }
    return error.getMessage() + "\n  " + help;
  }
}
