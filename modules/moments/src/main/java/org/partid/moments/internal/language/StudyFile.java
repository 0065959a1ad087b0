package org.partid.moments.internal.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.moments.Setting;
import org.partid.moments.internal.language.Yaml.Entry;

/** A user's study, with its shape checked. Each value is as it was written. Immutable. */
public final class StudyFile {
  private static final List<String> KEYS =
      Stream.concat(
              Generator.KEYS.stream(),
              Stream.of(
                  "model", "command", "truth", "false-values", "grid", "replications", "seed"))
          .toList();

  private final String name;
  private final Map<String, Entry> top;

  /** Reads a study's text; the name is for messages. */
  public StudyFile(String name, String text) {
    this.name = name;
    Yaml root = Yaml.parse(name, text);
    String example = "`simulate:`, `data:`, `model: model.yaml`, `truth:` and `grid:`";
    if (root.map(example).containsKey("moments")) {
      throw new InputException(
          name, "this is a model file, not a study", "Write a study with " + example + ".");
    }
    top = root.map(example, KEYS);
  }

  public Generator generator() {
    return new Generator(name, top);
  }

  /** Returns a key's single value, if it has one. */
  public Optional<Setting> value(String key, String example) {
    return Optional.ofNullable(top.get(key))
        .map(entry -> setting(entry.value().scalar(key + ": " + example)));
  }

  /** Returns the model file's path. */
  public Setting model() {
    return value("model", "model.yaml")
        .orElseThrow(
            () -> new InputException(name, "the study names no model", "Add `model: FILE`."));
  }

  /** Returns a key's names, each with its one value or its list of them. */
  public Map<String, List<Setting>> lists(String key, String example) {
    Map<String, List<Setting>> lists = new LinkedHashMap<>();
    for (Entry entry : ModelFile.section(top, key, map -> List.copyOf(map.map(example).values()))) {
      List<Yaml> items =
          entry.value().isList() ? entry.value().list(example) : List.of(entry.value());
      if (items.isEmpty()) {
        throw entry.key().error("this has no values", "Write it like this: " + example);
      }
      lists.put(
          entry.key().text(),
          items.stream()
              .map(item -> setting(item.isMap() ? ModelFile.pairs(item) : item.scalar(example)))
              .toList());
    }
    return lists;
  }

  private static Setting setting(Source source) {
    return new Setting(source.text(), source.place());
  }

  /** Refuses a model whose text names data that no replication would draw again. */
  public static void requireOneSample(String name, String model) {
    new ModelFile(name, model)
        .stage()
        .flatMap(ModelFile.Stage::data)
        .ifPresent(
            data -> {
              throw data.error(
                  "a first stage's own data would be the same in every replication",
                  "Remove it, so that the first stage takes the sample that is drawn.");
            });
  }
}
