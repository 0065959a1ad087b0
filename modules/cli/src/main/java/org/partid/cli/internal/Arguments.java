package org.partid.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Setting;
import picocli.CommandLine.ParseResult;

/** One command's parsed arguments. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  boolean json() {
    return parsed.hasMatchedOption(CommandTree.JSON);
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

  Model model() {
    Path file = path(parsed.matchedPositional(0).originalStringValues().get(0));
    return value(CommandTree.DATA)
        .map(data -> Model.load(file, path(data)))
        .orElseGet(() -> Model.load(file));
  }

  private static Path path(String text) {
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
    Stream.concat(Stream.of(Methods.OPTION), Methods.options().keySet().stream())
        .forEach(
            name ->
                value("--" + name)
                    .ifPresent(text -> settings.put(name, new Setting(text, "--" + name))));
    return settings;
  }
}
