package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A plot with a row for each thing: its ranges and points on one axis, or why it has none. */
final class RangePlot {
  private final List<Json> rows = new ArrayList<>();

  /**
   * Adds a row that has an answer.
   *
   * @param colour its place in the palette
   * @param ranges each a list of two ends, which may be infinite
   * @param marks points: an estimate under {@code dots}, another's under {@code diamonds}
   * @param text the numbers, for the right margin
   */
  void add(
      String label,
      int colour,
      List<List<Double>> ranges,
      Map<String, List<Double>> marks,
      String text) {
    rows.add(
        new Json()
            .put("label", label)
            .put("colour", colour)
            .put("ranges", ranges)
            .put("marks", new TreeMap<>(marks))
            .put("text", text));
  }

  /** Adds a row that has only a reason, and nothing that could be taken for an answer. */
  void addWithoutAnswer(String label, String reason) {
    rows.add(new Json().put("label", label).put("reason", reason));
  }

  Json on(String axis, boolean logarithmic) {
    return new Json()
        .put("kind", "ranges")
        .put("axis", axis)
        .put("log", logarithmic)
        .put("rows", rows);
  }
}
