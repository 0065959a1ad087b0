package org.partid.moments.internal.language;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.data.InputException;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.language.ModelFile.Definition;
import org.partid.moments.internal.language.Yaml.Entry;

/** The {@code first-stage} section of a model file, with its shape and syntax checked. */
record StageSection(ModelFile.Stage stage, List<Definition> lets, Source source, Syntax objective) {
  private static final String EXAMPLE = "`parameters: {m: 0}` and `maximize: E[-(y - m)^2]`";

  static StageSection read(Entry section, List<ModelFile.Bounds> main) {
    Map<String, Entry> parts =
        section.value().map(EXAMPLE, List.of("parameters", "let", "maximize", "data"));
    Entry given = parts.get("parameters");
    Entry maximize = parts.get("maximize");
    Collection<Entry> parameters =
        given == null
            ? List.of()
            : given
                .value()
                .entries(
                    "name: starting value", ModelFile.MOST_PARAMETERS, "first-stage parameter");
    if (parameters.isEmpty() || maximize == null) {
      throw new InputException(
          section.key().place(),
          "a first stage needs both `parameters` and `maximize`",
          "Under it, write lines such as " + EXAMPLE + ".");
    }
    List<Double> starts = parameters.stream().map(entry -> start(entry, main)).toList();
    Source source = maximize.value().scalar("maximize: E[...]");
    Optional<Source> data =
        Optional.ofNullable(parts.get("data")).map(entry -> entry.value().scalar("data: file.csv"));
    return new StageSection(
        new ModelFile.Stage(
            source.place(),
            parameters.stream().map(entry -> entry.key().text()).toList(),
            starts,
            data),
        Optional.ofNullable(parts.get("let"))
            .map(entry -> ModelFile.definitions(entry.value()))
            .orElse(List.of()),
        source,
        Parser.expression(source));
  }

  private static double start(Entry entry, List<ModelFile.Bounds> main) {
    String name = entry.key().text();
    if (!Lexer.isName(name) || name.contains("{")) {
      throw ModelFile.badName(entry.key());
    }
    if (main.stream().anyMatch(bounds -> bounds.name().text().equals(name))) {
      throw entry
          .key()
          .error("`" + name + "` already names a main parameter", "List it in one place only.");
    }
    Source value = entry.value().scalar(name + ": 0, its starting value");
    return Words.parseNumber(value.text()).stream()
        .filter(Double::isFinite)
        .findFirst()
        .orElseThrow(
            () ->
                value.error("this starting value is not a finite number", "Write one, such as 0."));
  }
}
