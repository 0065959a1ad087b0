package org.partid.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files, commands and output that a page of the manual shows. */
record ManualPage(String text) {
  private static final Pattern CODE = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$|`([^`]+)`");
  private static final Pattern COMMAND = Pattern.compile("(?:\\./)?partid +([^#]*).*");

  /** A command's arguments, and the lines that it prints, among which "..." stands for any. */
  record Step(List<String> arguments, List<String> shown) {}

  static ManualPage read(String path) throws IOException {
    return new ManualPage(Files.readString(Run.ROOT.resolve(path)).replace("\r\n", "\n"));
  }

  /** Returns, by name, the YAML blocks whose first line is a comment with a file's name. */
  Map<String, String> files() {
    return CODE.matcher(text)
        .results()
        .filter(code -> "yaml".equals(code.group(1)) && code.group(2).matches("(?s)# \\S+\\n.*"))
        .map(code -> code.group(2))
        .collect(Collectors.toMap(yaml -> yaml.substring(2, yaml.indexOf('\n')), yaml -> yaml));
  }

  /** Returns the commands in order, whether they stand in a block or in a sentence. */
  List<Step> steps() {
    return CODE.matcher(text).results().flatMap(ManualPage::steps).toList();
  }

  private static Stream<Step> steps(MatchResult code) {
    if ("console".equals(code.group(1))) {
      return Pattern.compile("(?m)^\\$ ")
          .splitAsStream(code.group(2))
          .skip(1)
          .map(session -> session.lines().toList())
          .map(lines -> step(lines.get(0), lines.subList(1, lines.size())).orElseThrow());
    }
    return code.group(code.group(1) == null ? 3 : 2)
        .lines()
        .flatMap(line -> step(line, List.of("...")).stream());
  }

  private static Optional<Step> step(String line, List<String> shown) {
    return Optional.of(COMMAND.matcher(line))
        .filter(Matcher::matches)
        .map(command -> new Step(List.of(command.group(1).split(" +")), shown));
  }
}
