package org.partid.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One command's parsed arguments. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  boolean json() {
    return has(CommandTree.JSON);
  }

  boolean has(String flag) {
    return parsed.hasMatchedOption(flag);
  }

  /** Returns each value given to a flag. */
  List<String> values(String flag) {
    return parsed.hasMatchedOption(flag)
        ? parsed.matchedOption(flag).originalStringValues()
        : List.of();
  }

  Optional<String> value(String flag) {
    return values(flag).stream().findFirst();
  }

  Path file() {
    return path(parsed.matchedPositional(0).originalStringValues().get(0));
  }

  /** Returns the whole command line, quoted for a shell. */
  String commandLine() {
    return parsed.originalArgs().stream()
        .map(Arguments::quoted)
        .collect(Collectors.joining(" ", "partid ", ""));
  }

  /** Returns a word as a shell needs it. */
  static String quoted(String word) {
    return word.matches("[\\p{L}\\p{N}_./,=:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the grammar of every command. */
  CommandLine grammar() {
    return parsed.commandSpec().root().commandLine();
  }

  Model model() {
    return Model.load(file(), value(CommandTree.DATA).map(Arguments::path).orElse(null), flags());
  }

  /** Returns the targets that were named, or else the model's. */
  List<Target> targets(Model model) {
    List<Target> named = values(CommandTree.TARGET).stream().distinct().map(model::target).toList();
    return named.isEmpty() ? model.targets() : named;
  }

  static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          text, "this is not a valid path here", "Check it, and use a UTF-8 locale for accents.");
    }
  }

  /** Returns the model file's options, with the flags in place of any that they repeat. */
  Map<String, Setting> settings(Model model) {
    Map<String, Setting> settings = new LinkedHashMap<>(model.options());
    settings.putAll(flags());
    return settings;
  }

  /** Returns the options that were given as flags. */
  Map<String, Setting> flags() {
    Map<String, Setting> flags = new LinkedHashMap<>();
    Stream.concat(Stream.of(Methods.OPTION), Methods.options().keySet().stream())
        .filter(name -> !values("--" + name).isEmpty())
        .forEach(
            name ->
                flags.put(name, new Setting(String.join(",", values("--" + name)), "--" + name)));
    return flags;
  }

  /** Returns a warning for each flag that was given, other than those that a command reads. */
  List<String> ignored(Set<String> read, String reason) {
    return parsed.matchedOptions().stream()
        .map(OptionSpec::longestName)
        .distinct()
        .filter(flag -> !flag.equals(CommandTree.JSON) && !read.contains(flag.substring(2)))
        .map(flag -> flag + " is ignored: " + reason)
        .toList();
  }
}
