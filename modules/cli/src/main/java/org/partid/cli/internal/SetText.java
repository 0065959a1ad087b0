package org.partid.cli.internal;

import java.util.List;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
import org.partid.moments.internal.Words;

/** A confidence set as text: its pieces in one target, or a picture in two. */
final class SetText {
  private static final int COLUMNS = 64;
  private static final int LINES = 24;

  private SetText() {}

  static String render(ConfidenceSet set) {
    if (set.points().isEmpty()) {
      return "";
    }
    return set.ranges().size() == 1 ? pieces(set.ranges().get(0)) : picture(set);
  }

  private static String pieces(Interval range) {
    TextTable table = new TextTable("rr").row("from", "to");
    new Finding("", 0, false, range)
        .pieces()
        .forEach(piece -> table.row(Words.number(piece.get(0)), Words.number(piece.get(1))));
    return "\nThe set is "
        + Words.count(range.gaps().size() + 1L, "piece")
        + ":\n\n"
        + table.render();
  }

  /** A character shows any accepted value within it; where none was tried, the nearest decides. */
  private static String picture(ConfidenceSet set) {
    Interval across = set.ranges().get(0);
    Interval up = set.ranges().get(1);
    List<double[]> places =
        set.points().stream()
            .map(
                p ->
                    new double[] {
                      place(across, p.values().get(0), COLUMNS), place(up, p.values().get(1), LINES)
                    })
            .toList();
    String top = IntervalText.end(up, up.upper());
    String bottom = IntervalText.end(up, up.lower());
    TextTable table = new TextTable("rl").row(up.target(), "");
    for (int line = LINES - 1; line >= 0; line--) {
      var marks = new StringBuilder("|");
      for (int column = 0; column < COLUMNS; column++) {
        marks.append(isAccepted(set, places, column + 0.5, line + 0.5) ? '#' : ' ');
      }
      table.row(line == LINES - 1 ? top : line == 0 ? bottom : "", marks.toString());
    }
    String left = IntervalText.end(across, across.lower());
    String right = IntervalText.end(across, across.upper());
    table.row("", "+" + "-".repeat(COLUMNS));
    table.row(
        "",
        left
            + " ".repeat(Math.max(1, COLUMNS + 1 - left.length() - right.length()))
            + right
            + "  "
            + across.target());
    return "\n"
        + table.render()
        + "\n--format csv or --json lists the "
        + Words.count(set.points().size(), "value")
        + " that were tried.\n";
  }

  private static double place(Interval range, double value, int parts) {
    return parts
        * (value - range.lower())
        / Math.max(range.upper() - range.lower(), Double.MIN_NORMAL);
  }

  private static boolean isAccepted(ConfidenceSet set, List<double[]> places, double x, double y) {
    boolean nearest = false;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < places.size(); k++) {
      double distance = Math.max(Math.abs(places.get(k)[0] - x), Math.abs(places.get(k)[1] - y));
      boolean accepted = set.points().get(k).accepted();
      if (accepted && distance <= 0.5) {
        return true;
      }
      nearest = distance < least ? accepted : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }
}
