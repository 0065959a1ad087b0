package org.partid.cli.internal.mps;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The two ways in which a data line of an MPS file divides into fields. */
enum Layout {
  /** Fields are separated by blanks. */
  FREE,
  /** Fields stand in set columns, so a name may hold blanks. */
  FIXED;

  /** Each fixed field's first column and the one after its last, counting from 0. */
  private static final int[] EDGES = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

  private static final int CARD = 72;
  private static final Pattern COMMENT = Pattern.compile("\\s\\$(\\s.*)?$");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** Returns a line without a comment that starts at a lone `$`, or a card's sequence number. */
  String content(String line) {
    String text = COMMENT.matcher(line).replaceFirst("");
    return this == FIXED && text.length() > CARD ? text.substring(0, CARD) : text;
  }

  /** Returns the fields that are not empty. */
  List<String> fields(String line) {
    if (this == FREE) {
      return List.of(BLANKS.split(line.strip(), -1));
    }
    List<String> fields = new ArrayList<>();
    int from = 0;
    for (int k = 0; k <= EDGES.length; k++) {
      int to = Math.min(line.length(), k < EDGES.length ? EDGES[k] : line.length());
      String piece = line.substring(from, to).strip();
      // Text between the fields would mean a name or a number cut short.
      if (!piece.isEmpty() && k % 2 == 0) {
        throw new MpsError(
            MpsError.quote(piece) + " stands outside the fields of fixed MPS",
            "Keep to the columns 2, 5, 15, 25, 40 and 50, or use names without blanks.");
      }
      if (!piece.isEmpty()) {
        fields.add(piece);
      }
      from = to;
    }
    return fields;
  }
}
