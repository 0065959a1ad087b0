package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.partid.data.InputException;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Shock;
import org.partid.moments.internal.language.Syntax.Chain;
import org.partid.moments.internal.language.Yaml.Entry;

/** A model file with its shape and syntax checked, before any name is looked up. */
public final class ModelFile {
  static final int MOST_PARAMETERS = 1_000;

  private static final int MOST_TARGETS = 1_000;
  private static final int MOST_NAMES = 20_000;
  private static final List<String> KEYS =
      List.of(
          "data",
          "parameters",
          "constraints",
          "let",
          "simulate",
          "first-stage",
          "moments",
          "targets",
          "options");

  /** A parameter's name and box. */
  public record Bounds(Source name, double lower, double upper) {}

  record Definition(Source name, Source source, Syntax expression) {}

  /**
   * The first stage: its parameters with their starting values, what it maximizes, and its data.
   */
  public record Stage(
      String place, List<String> names, List<Double> starts, Optional<Source> data) {}

  /** A simulated variable. */
  record Simulated(Source name, Shock shock) {}

  /** An entry under {@code moments} or {@code constraints}. */
  sealed interface Item {}

  record Statement(Source source, Chain chain) implements Item {}

  record Variable(Source name, List<String> values) {}

  record Loop(List<Variable> variables, List<Definition> lets, List<Item> items) implements Item {}

  final String name;
  final List<Simulated> simulated;
  final List<Definition> lets;
  final List<Item> constraints;
  final List<Item> moments;
  final List<Definition> targets;
  private final Map<String, Entry> top;
  private final List<Bounds> parameters;
  private final Optional<StageSection> stage;

  /** Reads a model's text; the name is for messages. */
  public ModelFile(String name, String text) {
    this.name = name;
    top = Yaml.parse(name, text).map("`data: file.csv`, then `parameters:` and `moments:`", KEYS);
    parameters = section(top, "parameters", ModelFile::bounds);
    simulated = section(top, "simulate", ModelFile::simulated);
    lets = section(top, "let", ModelFile::definitions);
    var items = new ItemReader();
    constraints = section(top, "constraints", list -> items.read(list, "constraints"));
    moments = section(top, "moments", list -> items.read(list, "moments"));
    targets = section(top, "targets", map -> definitions(map, MOST_TARGETS, "target"));
    stage =
        Optional.ofNullable(top.get("first-stage"))
            .map(entry -> StageSection.read(entry, parameters));
    require(parameters, "parameters", "`b: [-10, 10]`");
    require(moments, "moments", "`- E[y - b] = 0`");
  }

  private void require(List<?> section, String key, String example) {
    if (section.isEmpty()) {
      Entry entry = top.get(key);
      throw new InputException(
          entry == null ? name : entry.key().place(),
          "the model has no " + key,
          "Under `" + key + ":`, add lines such as " + example + ".");
    }
  }

  public List<Bounds> parameters() {
    return parameters;
  }

  /** Returns whether it declares simulated variables. */
  public boolean simulates() {
    return !simulated.isEmpty();
  }

  public Optional<Stage> stage() {
    return stage.map(StageSection::stage);
  }

  Optional<StageSection> stageSection() {
    return stage;
  }

  /** Returns the data file as it was written. */
  public Source data() {
    Entry entry = top.get("data");
    if (entry == null) {
      throw new InputException(
          name, "the model names no data", "Add `data: FILE`, or give --data.");
    }
    return entry.value().scalar("data: file.csv");
  }

  /** Returns each option's value as it was written. */
  public Map<String, Source> options() {
    Map<String, Source> options = new LinkedHashMap<>();
    for (Entry entry :
        section(top, "options", map -> List.copyOf(map.map("draws: 1001").values()))) {
      Yaml value = entry.value();
      boolean roles = entry.key().text().equals("solvers") && value.isMap();
      options.put(entry.key().text(), roles ? pairs(value) : value.scalar("draws: 1001"));
    }
    return options;
  }

  /** Returns a map in the form that its flag takes. */
  static Source pairs(Yaml map) {
    String example = "calibration: glop";
    var text = new StringJoiner(",");
    map.map(example)
        .forEach((key, entry) -> text.add(key + "=" + entry.value().scalar(example).text()));
    return new Source(map.place(), text.toString());
  }

  static <T> List<T> section(Map<String, Entry> map, String key, Function<Yaml, List<T>> reader) {
    Entry entry = map.get(key);
    return entry == null ? List.of() : reader.apply(entry.value());
  }

  private static List<Bounds> bounds(Yaml section) {
    List<Bounds> all = new ArrayList<>();
    for (Entry entry : section.entries("b: [-10, 10]", MOST_PARAMETERS, "parameter")) {
      String name = entry.key().text();
      String place = entry.key().place();
      String example = name + ": [lower, upper]";
      if (!Lexer.isName(name) || name.contains("{")) {
        throw badName(entry.key());
      }
      List<Yaml> ends = entry.value().list(example);
      if (ends.size() != 2) {
        throw new InputException(
            place, "`" + name + "` needs two bounds", "Write " + example + ".");
      }
      double lower = bound(ends.get(0).scalar(example));
      double upper = bound(ends.get(1).scalar(example));
      if (lower > upper || (lower == upper && Double.isInfinite(lower))) {
        throw new InputException(
            place,
            "the bounds of `" + name + "` are reversed: the lower is not below the upper",
            "Put the lower bound first: ["
                + Words.number(upper)
                + ", "
                + Words.number(lower)
                + "].");
      }
      all.add(new Bounds(entry.key(), lower, upper));
    }
    return all;
  }

  private static double bound(Source source) {
    return Words.parseNumber(source.text())
        .orElseThrow(() -> source.error("this bound is not a number", "Write a number, or inf."));
  }

  static List<Simulated> simulated(Yaml section) {
    Map<String, Shock> shocks = new LinkedHashMap<>();
    Arrays.stream(Shock.values()).forEach(s -> shocks.put(s.name().toLowerCase(Locale.ROOT), s));
    List<Simulated> all = new ArrayList<>();
    for (Entry entry : section.entries("u: normal", MOST_NAMES, "simulated variable")) {
      if (!Lexer.isName(entry.key().text()) || entry.key().text().contains("{")) {
        throw badName(entry.key());
      }
      Source given = entry.value().scalar(entry.key().text() + ": normal");
      Shock shock = shocks.get(given.text());
      if (shock == null) {
        throw given.error(
            "the distribution `" + given.text() + "` is unknown",
            Words.suggest(given.text(), shocks.keySet())
                + " Each is standard: shift, scale or correlate it under `let`.");
      }
      all.add(new Simulated(entry.key(), shock));
    }
    return all;
  }

  static InputException badName(Source name) {
    return name.error(
        "this cannot be a name",
        "Start with a letter, go on with letters, digits or `_`, and avoid `and`, `or` and `not`.");
  }

  static List<Definition> definitions(Yaml section) {
    return definitions(section, MOST_NAMES, "name");
  }

  private static List<Definition> definitions(Yaml section, int most, String noun) {
    List<Definition> all = new ArrayList<>();
    for (Entry entry : section.entries("name: expression", most, noun)) {
      Source source = entry.value().scalar("name: expression");
      all.add(new Definition(entry.key(), source, Parser.expression(source)));
    }
    return all;
  }
}
