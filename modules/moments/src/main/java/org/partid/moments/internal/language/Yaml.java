package org.partid.moments.internal.language;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.moments.internal.Words;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A part of a YAML document that knows its line. Every scalar is text; nothing is constructed. */
final class Yaml {
  private static final int MOST_VALUE_CHARACTERS = 100_000;

  private static final String SYNTAX_REMEDY =
      "Indent with spaces, line up the items of a list, close every bracket, and put quotes around"
          + " an expression that starts with a quote, a backtick, `[`, `{` or `*`, or holds `: `.";

  private static final Pattern INDENT = Pattern.compile("(?m)^[ \t]++");
  private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^ [ \t]*+[^#\\s]");
  private static final Pattern CURLY_QUOTED =
      Pattern.compile("^[\u201C\u2018]([^\u201C\u201D\u2018\u2019]*+)[\u201D\u2019]$");

  private final String file;
  private final Node node;

  /** A key and its value. */
  record Entry(Source key, Yaml value) {}

  private Yaml(String file, Node node) {
    this.file = file;
    this.node = node;
  }

  /** Where no line is indented with spaces, a tab can only be one more level. */
  private static String withPlainIndents(String text) {
    String spaced = text.replace('\u00A0', ' ');
    return SPACE_INDENT.matcher(spaced).find()
        ? spaced
        : INDENT.matcher(spaced).replaceAll(indent -> indent.group().replace("\t", "        "));
  }

  static Yaml parse(String file, String given) {
    if (given.length() > TextFiles.MOST_SHORT_BYTES) {
      throw new InputException(
          file,
          "the text passes the limit of " + Words.count(TextFiles.MOST_SHORT_BYTES, "character"),
          "Repeat conditions with `for`.");
    }
    String text = withPlainIndents(given);
    try {
      // Aliases are limited by what they would write out, not by their number.
      var settings = LoadSettings.builder().setMaxAliasesForCollections(Integer.MAX_VALUE).build();
      Node root =
          new Compose(settings)
              .composeString(text)
              .orElseThrow(
                  () ->
                      new InputException(
                          file,
                          "the file is empty",
                          "Give it `data`, `parameters` and `moments`."));
      Aliases.check(file, root);
      return new Yaml(file, root);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0);
      int from = e.getContextMark().map(Mark::getLine).orElse(line);
      String shown = text.lines().skip(line).findFirst().orElse("");
      String begun = from < line ? " (in what begins on line " + (from + 1) + ")" : "";
      throw new Source(file + ", line " + (line + 1), shown)
          .error(
              Math.min(shown.length(), e.getProblemMark().map(Mark::getColumn).orElse(0)),
              "this is not valid YAML: " + e.getProblem() + begun,
              SYNTAX_REMEDY);
    } catch (YamlEngineException e) {
      throw new InputException(file, "this is not valid YAML: " + e.getMessage(), SYNTAX_REMEDY);
    } catch (StackOverflowError e) {
      throw new InputException(file, "the YAML is nested too deeply", "Flatten its lists.");
    }
  }

  String place() {
    return place(file, node);
  }

  static String place(String file, Node node) {
    return file + ", line " + (node.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  boolean isList() {
    return node instanceof SequenceNode;
  }

  private boolean isBlank() {
    return node instanceof ScalarNode scalar && scalar.getValue().isBlank();
  }

  /** Returns a single value; {@code example} shows one, for the error. */
  Source scalar(String example) {
    if (node instanceof ScalarNode scalar && !isBlank()) {
      if (scalar.getValue().length() > MOST_VALUE_CHARACTERS) {
        throw new InputException(
            place(),
            "this value passes the limit of " + Words.count(MOST_VALUE_CHARACTERS, "character"),
            "Name its parts under `let`.");
      }
      if (!scalar.getTag().getValue().startsWith("!")) {
        return new Source(
            place(), CURLY_QUOTED.matcher(scalar.getValue().strip()).replaceFirst("$1"));
      }
    }
    if (node.getTag().getValue().startsWith("!")) {
      throw new InputException(place(), "YAML reads a leading `!` as a tag", "Write `not`.");
    }
    throw misshapen("a single value", example);
  }

  List<Yaml> list(String example) {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(item -> new Yaml(file, item)).toList();
    }
    if (isBlank()) {
      return List.of();
    }
    throw misshapen("a list", example);
  }

  Map<String, Entry> map(String example) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple tuple : mapping.getValue()) {
        Source key = new Yaml(file, tuple.getKeyNode()).scalar(example);
        var entry = new Entry(key, new Yaml(file, tuple.getValueNode()));
        if (entries.put(key.text(), entry) != null) {
          throw new InputException(
              key.place(), "`" + key.text() + "` is given twice", "Remove or rename one of them.");
        }
      }
    } else if (!isBlank()) {
      throw misshapen("`name: value` pairs", example);
    }
    return entries;
  }

  /** Returns the values of a map that may have only so many; {@code noun} names one. */
  Collection<Entry> entries(String example, int most, String noun) {
    Map<String, Entry> entries = map(example);
    if (entries.size() > most) {
      throw new InputException(
          List.copyOf(entries.values()).get(most).key.place(),
          "the file passes the limit of " + Words.count(most, noun),
          "Keep those that the question needs.");
    }
    return entries.values();
  }

  /** Returns a map that may have only some keys. */
  Map<String, Entry> map(String example, List<String> keys) {
    Map<String, Entry> entries = map(example);
    entries.forEach(
        (name, entry) -> {
          if (!keys.contains(name)) {
            throw new InputException(
                entry.key.place(),
                "the key `" + name + "` is unknown here",
                Words.suggest(name, keys));
          }
        });
    return entries;
  }

  private InputException misshapen(String expected, String example) {
    return new InputException(
        place(), "expected " + expected + " here", "Write it like this: " + example);
  }
}
