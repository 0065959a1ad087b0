package org.partid.moments.internal.language;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.partid.data.InputException;
import org.partid.moments.internal.Words;

/**
 * Counts what a model's loops would write out, while the file is read, so that a model past a limit
 * is refused before any of that work.
 */
final class Expansion {
  private static final int MOST_CONDITIONS = 20_000;
  private static final int MOST_STEPS = 100_000;
  private static final int MOST_VARIABLES = 20;
  private static final int MOST_CHARACTERS = 5_000_000;

  /**
   * The loops around some part of the file.
   *
   * @param repeats how often it is written out
   * @param variables how many loop variables are in force
   * @param written the most characters that their names and values take together
   */
  record Within(long repeats, int variables, long written) {
    static final Within NO_LOOP = new Within(1, 0, 0);
  }

  private final Map<String, Long> conditions = new HashMap<>();
  private long steps;
  private long characters;

  /** Refuses a variable of so many values, if they alone would pass the limit on steps. */
  void requireRoom(Within loops, Source variable, long values) {
    if (steps + loops.repeats * values > MOST_STEPS) {
      throw past(
          variable, "the model's loops pass the limit of " + Words.count(MOST_STEPS, "step"));
    }
  }

  /** Returns the loops inside one more variable. */
  Within enter(Within loops, Source variable, List<String> values) {
    if (loops.variables == MOST_VARIABLES) {
      throw past(
          variable,
          "these loops pass the limit of " + MOST_VARIABLES + " variables in force at once");
    }
    requireRoom(loops, variable, values.size());
    steps += loops.repeats * values.size();
    int longest = values.stream().mapToInt(String::length).max().orElse(0);
    return new Within(
        loops.repeats * values.size(),
        loops.variables + 1,
        loops.written + variable.text().length() + longest);
  }

  /** Counts a name or an expression. Each pair of braces takes a value, and a label takes all. */
  void addText(Within loops, Source source) {
    long braces = source.text().chars().filter(c -> c == '{').count();
    characters += loops.repeats * (source.text().length() + (braces + 1) * loops.written);
    if (characters > MOST_CHARACTERS) {
      throw past(
          source,
          "with its loops written out, the model passes the limit of "
              + Words.count(MOST_CHARACTERS, "character"));
    }
  }

  /** Counts a statement of so many conditions, under {@code moments} or {@code constraints}. */
  void addStatement(Within loops, String section, Source source, int count) {
    if (conditions.merge(section, loops.repeats * count, Long::sum) > MOST_CONDITIONS) {
      throw past(
          source,
          String.format(
              Locale.ROOT, "the model passes the limit of %,d %s", MOST_CONDITIONS, section));
    }
    addText(loops, source);
  }

  private static InputException past(Source source, String cause) {
    return new InputException(
        source.place(), cause, "Shorten the ranges under `for`, or state fewer conditions.");
  }
}
