package org.partid.studies.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.partid.moments.internal.Words;

/**
 * The settings behind one number of a table, in their order. Immutable.
 *
 * @param settings each a text, a whole number or a real one
 */
public record Cell(Map<String, Object> settings) {
  public static final Cell NONE = new Cell(Map.of());

  public Cell {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Adds a setting, or changes it in its place. */
  public Cell with(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(settings);
    more.put(name, value);
    return new Cell(more);
  }

  /** Adds another cell's settings. */
  public Cell and(Cell other) {
    Map<String, Object> more = new LinkedHashMap<>(settings);
    more.putAll(other.settings);
    return new Cell(more);
  }

  /** Returns a setting that is a number. */
  public double number(String name) {
    return ((Number) Objects.requireNonNull(settings.get(name))).doubleValue();
  }

  /** Adds a setting that a user wrote, as a number if it is one. */
  public Cell withText(String name, String text) {
    double number = Words.parseNumber(text).orElse(Double.NaN);
    if (!Double.isFinite(number)) {
      return with(name, text);
    }
    return number == (int) number ? with(name, (int) number) : with(name, number);
  }

  /** Returns a setting as text; an empty one, if there is none. */
  public String text(String name) {
    Object value = settings.getOrDefault(name, "");
    return value instanceof Double number ? Words.precise(number) : value.toString();
  }

  /** Returns whether a setting has a value, in any spelling of a number. */
  boolean has(String name, String value) {
    return text(name).equals(NONE.withText(name, value).text(name));
  }

  /** Returns the settings that another cell has too. */
  public Cell common(Cell other) {
    Map<String, Object> both = new LinkedHashMap<>(settings);
    both.entrySet().retainAll(other.settings.entrySet());
    return new Cell(both);
  }

  /** Returns the settings as {@code --where} takes them. */
  public String describe() {
    return settings.keySet().stream()
        .map(name -> name + "=" + text(name))
        .collect(Collectors.joining(","));
  }
}
