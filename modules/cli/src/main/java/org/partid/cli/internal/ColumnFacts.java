package org.partid.cli.internal;

import java.util.DoubleSummaryStatistics;
import java.util.Set;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.internal.Words;

/** What {@code init} says of one column, and how well it would serve as an example. */
final class ColumnFacts {
  private static final Set<String> RESERVED = Set.of("and", "or", "not", "E");

  final DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
  private final Column column;
  private final boolean unique;
  private int missing;
  private int infinite;
  private int words;
  private int ambiguous;
  private String firstWord = "";

  /** Whether its numbers are whole and rise in every row, as those that name the rows do. */
  private boolean counts = true;

  ColumnFacts(Table table, Column column) {
    this.column = column;
    unique = table.find(column.name()).size() == 1;
    for (int row = 0; row < table.rows(); row++) {
      double number = column.number(row);
      counts &= number == Math.rint(number) && number > finite.getMax();
      if (Double.isFinite(number)) {
        finite.accept(number);
      } else if (Double.isInfinite(number)) {
        infinite++;
      } else if (column.text(row).isEmpty()) {
        missing++;
      } else {
        firstWord = words++ == 0 ? column.text(row).orElseThrow() : firstWord;
        ambiguous += column.isAmbiguous(row) ? 1 : 0;
      }
    }
  }

  /** Returns its name as an expression must write it. */
  String written() {
    String name = column.name();
    return name.matches("[\\p{L}_][\\p{L}\\d_.]*") && !RESERVED.contains(name)
        ? name
        : "`" + name + "`";
  }

  int missing() {
    return missing;
  }

  boolean hasInfinite() {
    return infinite > 0;
  }

  boolean varies() {
    return finite.getMin() < finite.getMax();
  }

  private boolean canBeNamed() {
    return unique && !column.name().isEmpty() && !column.name().contains("`");
  }

  /** Returns whether a model can use it as a number. */
  boolean isUsable() {
    return canBeNamed() && words == 0 && finite.getCount() > 0;
  }

  /** Returns 0 for the best example, and more for a worse one. */
  int drawbacks() {
    return (varies() ? 0 : 8)
        + (counts ? 4 : 0)
        + (column.isLabelled() ? 2 : 0)
        + (hasInfinite() ? 1 : 0);
  }

  String kind() {
    if (words > 0) {
      return ambiguous == words ? "ambiguous" : words > finite.getCount() ? "text" : "mixed";
    }
    return column.isLabelled()
        ? "labelled"
        : finite.getCount() + infinite == 0 ? "empty" : "number";
  }

  /** Returns its range, or what stands in the way of its use. */
  String remark() {
    if (!canBeNamed()) {
      return "to use it, give it a name of its own, with no backtick";
    }
    return switch (kind()) {
      case "ambiguous" -> "set `decimal-mark`, to read " + firstWord;
      case "text" -> "such as \"" + firstWord + "\"";
      case "mixed" ->
          "numbers and " + Words.count(words, "word") + ", such as \"" + firstWord + "\"";
      default ->
          (finite.getCount() == 0
                  ? ""
                  : Words.number(finite.getMin()) + " to " + Words.number(finite.getMax()) + " ")
              + (hasInfinite() ? "(" + infinite + " infinite)" : "");
    };
  }
}
