package org.partid.method;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;

/**
 * A tuning option: a key under {@code options} in a model file, and a flag of the same name.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String help;
  private final String expected;
  private final Function<String, Optional<T>> parser;

  private Option(String name, String help, String expected, Function<String, Optional<T>> parser) {
    this.name = name;
    this.help = help;
    this.expected = expected;
    this.parser = parser;
  }

  /** Returns a numeric option; {@code expected} says in words which numbers are valid. */
  public static Option<Double> number(
      String name, String help, String expected, DoublePredicate valid) {
    return new Option<>(
        name,
        help,
        expected,
        text -> Words.parseNumber(text).stream().filter(valid).boxed().findFirst());
  }

  /** Returns an option whose value is a number, or a word that leaves it open. */
  public static Option<OptionalDouble> numberOr(
      String word, String name, String help, String expected, DoublePredicate valid) {
    Function<String, Optional<Double>> number = number(name, help, expected, valid).parser;
    return new Option<>(
        name,
        help,
        expected + ", or " + word,
        text ->
            text.equals(word)
                ? Optional.of(OptionalDouble.empty())
                : number.apply(text).map(OptionalDouble::of));
  }

  /** Returns an option whose value is a whole number in a range. */
  public static Option<Long> whole(String name, String help, long least, long most) {
    String range = least == Long.MIN_VALUE ? "" : " from " + least + " to " + most;
    return new Option<>(
        name,
        help,
        "a whole number" + range,
        text -> parseWhole(text).filter(v -> v >= least && v <= most));
  }

  /** Returns an option whose value is a constant's {@link #word}. */
  public static <E extends Enum<E>> Option<E> choice(String name, String help, Class<E> type) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      choices.put(word(constant), constant);
    }
    return new Option<>(
        name,
        help,
        String.join(" or ", choices.keySet()),
        text -> Optional.ofNullable(choices.get(text)));
  }

  /** Returns a constant's name as users write it: in lower case, with hyphens. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns an option that is true or false. */
  public static Option<Boolean> truth(String name, String help) {
    Map<String, Boolean> words = Map.of("true", true, "false", false);
    return new Option<>(
        name,
        help,
        "true or false",
        text -> Optional.ofNullable(words.get(text.toLowerCase(Locale.ROOT))));
  }

  /** Returns an option whose value is any text. */
  public static Option<String> text(String name, String help) {
    return new Option<>(name, help, "a name", Optional::of);
  }

  private static Optional<Long> parseWhole(String text) {
    try {
      return Optional.of(Long.parseLong(text));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Returns the setting that gives it a value from Java; {@code place} is for an error. */
  public Map<String, Setting> setTo(Object value, String place) {
    String text =
        value instanceof Enum<?> constant
            ? word(constant)
            : value instanceof Double
                ? value.toString().replace("Infinity", "inf")
                : value.toString();
    return Map.of(name, new Setting(text, place));
  }

  public String name() {
    return name;
  }

  /** Returns one sentence on what it does, with its default. */
  public String help() {
    return help;
  }

  /**
   * Reads a value.
   *
   * @throws ModelException if it is not valid
   */
  public T parse(Setting setting) {
    return parser
        .apply(setting.text().strip())
        .orElseThrow(
            () ->
                new ModelException(
                    setting.place(),
                    "`" + name + "` cannot be `" + setting.text() + "`",
                    "Give " + expected + "."));
  }
}
