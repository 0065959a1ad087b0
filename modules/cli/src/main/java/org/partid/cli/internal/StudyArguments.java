package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.partid.data.InputException;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Request;
import org.partid.studies.internal.designs.Designs;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that pick a design's tables and cells, for {@code study} and {@code simulate}. */
final class StudyArguments {
  static final String TABLE = "--table";
  static final String WHERE = "--where";

  private StudyArguments() {}

  static void add(CommandSpec spec) {
    CommandTree.addFile(
        spec, "DESIGN|FILE", "A study file, or one of: " + Words.list(Designs.names()) + ".");
    spec.addOption(
        CommandTree.flag(
                TABLE, "T", "The paper's table, as it numbers it; or several, with commas.")
            .type(String[].class)
            .build());
    spec.addOption(
        CommandTree.flag(WHERE, "n=250", "Only the cells with this setting; may be repeated.")
            .type(String[].class)
            .build());
  }

  /** Takes the options that were given as flags, and the replications or 0. */
  static Plan plan(Arguments arguments, Map<String, Setting> flags, int replications) {
    Map<String, List<String>> where = new HashMap<>();
    for (String pair : items(arguments, WHERE)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            WHERE,
            "`" + pair + "` gives no setting its value",
            "Write it like this: --where n=250");
      }
      where.computeIfAbsent(parts[0].strip(), unused -> new ArrayList<>()).add(parts[1].strip());
    }
    Map<String, String> options = new HashMap<>();
    flags.forEach((name, setting) -> options.put(name, setting.text()));
    String name = arguments.file().toString();
    return new Plan(
        new Request(
            name, Request.read(name), items(arguments, TABLE), where, options, replications));
  }

  private static List<String> items(Arguments arguments, String flag) {
    return arguments.values(flag).stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .toList();
  }
}
