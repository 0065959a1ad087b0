package org.partid.moments.internal.language;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names in force at one place: loop variables and {@code let}s, the inner hiding the outer. */
final class Scope {
  private static final Pattern BRACES = Pattern.compile("\\{([\\p{L}\\p{N}_]+)\\}");

  private final @Nullable Scope outer;
  private final Map<String, Term> names = new LinkedHashMap<>();
  private final Map<String, String> loopValues = new LinkedHashMap<>();

  Scope(@Nullable Scope outer) {
    this.outer = outer;
    if (outer != null) {
      loopValues.putAll(outer.loopValues);
    }
  }

  void define(String name, Term term) {
    names.put(name, term);
  }

  void defineLoopVariable(String name, String written, Term term) {
    loopValues.put(name, written);
    define(name, term);
  }

  boolean isLoopVariable(String name) {
    return loopValues.containsKey(name);
  }

  Optional<Term> find(String name) {
    return Optional.ofNullable(names.get(name))
        .or(() -> outer == null ? Optional.empty() : outer.find(name));
  }

  Stream<String> names() {
    return Stream.concat(names.keySet().stream(), outer == null ? Stream.empty() : outer.names());
  }

  /** Replaces each {@code {j}} whose name is a loop variable with its value. */
  String expand(String text) {
    return BRACES
        .matcher(text)
        .replaceAll(m -> Matcher.quoteReplacement(loopValues.getOrDefault(m.group(1), m.group())));
  }

  /** Returns the loop variables' values, such as {@code " (a = 0, b = 1)"}, or nothing. */
  String describe() {
    var text = new StringJoiner(", ", " (", ")").setEmptyValue("");
    loopValues.forEach((name, value) -> text.add(name + " = " + value));
    return text.toString();
  }
}
