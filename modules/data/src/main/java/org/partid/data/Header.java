package org.partid.data;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The line that names the columns, below any titles.
 *
 * @param line that line
 * @param rowNames whether each row starts with a name that has no field in it, as R writes them
 */
record Header(Line line, boolean rowNames) {
  /** The lines from which the header is found. */
  static final int SAMPLED = 100;

  /**
   * Finds it among a file's first lines, which start at it if the user gave its number. A title has
   * at most half of the cells that the rows use, or too few fields for them.
   *
   * @param ragged whether a line leaves out the empty cells at its end
   */
  static Header among(List<Line> lines, boolean given, boolean ragged) {
    int fields = commonest(lines.subList(lines.size() / 2, lines.size()));
    long used =
        IntStream.range(0, fields)
            .filter(
                k ->
                    lines.stream()
                        .skip(1)
                        .anyMatch(
                            line -> k < line.cells().size() && !line.cells().get(k).isEmpty()))
            .count();
    for (int k = 0; k < lines.size() - 1; k++) {
      Line line = lines.get(k);
      List<Line> below = lines.subList(k + 1, lines.size());
      boolean rowNames =
          !ragged
              && line.cells().size() == fields - 1
              && line.width() == fields - 1
              && startWithNames(below, fields);
      boolean isFull = 2 * line.filled() > used || (used == 2 && line.cells().get(0).isEmpty());
      if (given
          || rowNames
          || (isFull
              && (ragged
                  || line.cells().size() >= fields
                  || (line.width() >= used && used < fields))
              && line.width() <= Math.max(fields, ragged ? line.width() : 0))) {
        // Numbers alone are data, so the line above them is the header, however it is damaged.
        return k > 0 && line.numbers() == line.filled()
            ? new Header(lines.get(k - 1), false)
            : new Header(line, rowNames);
      }
      if (line.numbers() > 1) {
        break;
      }
    }
    return new Header(lines.get(0), false);
  }

  private static int commonest(List<Line> lines) {
    return lines.stream()
        .collect(
            Collectors.groupingBy(line -> line.cells().size(), TreeMap::new, Collectors.counting()))
        .descendingMap()
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** R's row names are distinct, and its rows end in a value. */
  private static boolean startWithNames(List<Line> rows, int fields) {
    return rows.get(0).numbers() > 0
        && rows.stream().allMatch(row -> row.width() == fields)
        && rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
  }

  /** Returns the columns' names; those that have none are empty. */
  List<String> names() {
    return Stream.concat(Stream.of("").filter(unused -> rowNames), line.cells().stream()).toList();
  }
}
