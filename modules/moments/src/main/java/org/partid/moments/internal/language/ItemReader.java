package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.partid.data.InputException;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.language.Expansion.Within;
import org.partid.moments.internal.language.ModelFile.Definition;
import org.partid.moments.internal.language.ModelFile.Item;
import org.partid.moments.internal.language.ModelFile.Loop;
import org.partid.moments.internal.language.ModelFile.Statement;
import org.partid.moments.internal.language.Yaml.Entry;

/** Reads the statements and loops under a model's {@code moments} and {@code constraints}. */
final class ItemReader {
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\s*\\.\\.\\s*(-?\\d{1,9})");
  private static final String LOOP = "for: {j: 1..3}";

  private final Expansion expansion = new Expansion();

  List<Item> read(Yaml section, String key) {
    return items(section, key, Within.NO_LOOP);
  }

  private List<Item> items(Yaml section, String key, Within loops) {
    String example = key.equals("moments") ? "- E[y - b] = 0" : "- a <= b";
    List<Item> all = new ArrayList<>();
    for (Yaml item : section.list(example)) {
      if (item.isMap()) {
        all.add(loop(item, key, loops));
      } else {
        Source source = item.scalar(example);
        Syntax.Chain chain = Parser.condition(source);
        expansion.addStatement(loops, key, source, Math.max(1, chain.sides().size() - 1));
        all.add(new Statement(source, chain));
      }
    }
    return all;
  }

  private Loop loop(Yaml item, String key, Within outer) {
    Map<String, Entry> parts = item.map(LOOP, List.of("for", "let", key));
    List<ModelFile.Variable> variables = new ArrayList<>();
    Within loops = outer;
    for (Entry entry :
        ModelFile.section(parts, "for", map -> List.copyOf(map.map(LOOP).values()))) {
      if (!Lexer.isName(entry.key().text())) {
        throw ModelFile.badName(entry.key());
      }
      List<String> values = values(entry, loops);
      loops = expansion.enter(loops, entry.key(), values);
      variables.add(new ModelFile.Variable(entry.key(), values));
    }
    Entry list = parts.get(key);
    List<Item> inner =
        variables.isEmpty() || list == null ? List.of() : items(list.value(), key, loops);
    if (inner.isEmpty()) {
      throw new InputException(
          item.place(),
          "a loop needs both `for` and its own list of " + key,
          "Write `- " + LOOP + "` and, lined up under `for`, `" + key + ":` with its items.");
    }
    List<Definition> lets = ModelFile.section(parts, "let", ModelFile::definitions);
    for (Definition let : lets) {
      expansion.addText(loops, let.name());
      expansion.addText(loops, let.source());
    }
    return new Loop(variables, lets, inner);
  }

  private List<String> values(Entry variable, Within loops) {
    String example = "for: {j: 1..3, a: [0, 1]}";
    Yaml given = variable.value();
    List<String> values = new ArrayList<>();
    for (Yaml item : given.isList() ? given.list(example) : List.of(given)) {
      Source source = item.scalar(example);
      Matcher range = RANGE.matcher(source.text());
      if (range.matches()) {
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        if (first > last) {
          throw source.error("this range is reversed", "Write " + last + ".." + first + ".");
        }
        expansion.requireRoom(loops, variable.key(), 1L + last - first + values.size());
        IntStream.rangeClosed(first, last).forEach(value -> values.add(Integer.toString(value)));
      } else if (given.isList() || Words.parseNumber(source.text()).isPresent()) {
        values.add(source.text());
      } else {
        throw source.error("this is no list or range", "Write it like this: " + example);
      }
    }
    if (values.isEmpty()) {
      throw new InputException(given.place(), "this loop has no values", "Write " + example + ".");
    }
    return values;
  }
}
