package org.partid.cli.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;

/** The text of a first model for a table: worst-case bounds on the mean of one column. */
final class StartingModel {
  private static final int MOST_LISTED = 500;
  private static final int LONGEST_REMARK = 80;

  /** What YAML would refuse, or take as a line break or a space. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\u00A0\uFEFF\uFFFE\uFFFF]");

  private static final String TEXT =
      """
      # A model to start from. `partid check` shows how it is understood, and `partid ci` runs it.
      # The path of the data is from this file's folder.
      data: %s

      # The data has %s. Write each column's name as it stands here, with any backticks.
      #
      %s
      # Each parameter, with the least and the greatest value that it could have.
      parameters:
        %s: [%s, %s]

      # Names for expressions, which follow R: log(x), x^2, if(x > 0, x, 0), group == "a".
      let:
        %s: %s

      # The conditions, with <=, >= or =. E[...] is a mean over the rows, and E[y | x] conditions on x.
      %s

      # What to give intervals for; by default, each parameter.
      # targets:
      #   doubled: 2 * %4$s

      # Each option is also a flag, as in --level 0.9.
      options:
        level: 0.95
      %s  # weights: COLUMN    # sampling weights
        # cluster: COLUMN    # rows with the same value are resampled together
      """;

  private final Table table;
  private final List<ColumnFacts> columns;
  private final ColumnFacts outcome;

  StartingModel(Table table) {
    this.table = table;
    columns = table.columns().stream().map(column -> new ColumnFacts(table, column)).toList();
    outcome =
        columns.stream()
            .filter(ColumnFacts::isUsable)
            .min(Comparator.comparingInt(ColumnFacts::drawbacks))
            .orElseThrow(
                () ->
                    new InputException(
                        table.source(),
                        "no column can be used as a number\n" + listing("  ").stripTrailing(),
                        "Correct the data, or say how to read it with --header-line, --decimal-mark"
                            + " or --sheet."));
    if (table.rows() < 3 && !outcome.varies()) {
      throw new InputException(
          table.source(),
          "with "
              + Words.count(table.rows(), "row")
              + " and no number that varies, there is nothing to estimate",
          "Give more data.");
    }
  }

  /** Returns the name of the column whose mean it bounds. */
  String outcome() {
    return printable(outcome.written());
  }

  /** Takes the data's path from the model's folder, and the options with which it was read. */
  String text(String data, Map<String, Setting> options) {
    String mean = unused("average");
    String y = unused("outcome");
    double least = outcome.finite.getMin();
    double most = outcome.finite.getMax();
    double spread = outcome.varies() ? most - least : Math.max(1, Math.abs(most));
    String low = rounded(least - (outcome.varies() ? 0 : spread / 2), spread, RoundingMode.FLOOR);
    String high = rounded(most + (outcome.varies() ? 0 : spread / 2), spread, RoundingMode.CEILING);
    var settings = new StringBuilder();
    options.forEach(
        (name, setting) -> settings.append("  " + name + ": " + scalar(setting.text()) + "\n"));
    if (!outcome.varies() && outcome.missing() == 0 && !outcome.hasInfinite()) {
      settings.append("  method: penalized    # the tests need a column that varies\n");
    }
    return TEXT.formatted(
        scalar(data.equals(data.stripLeading()) ? data : "./" + data),
        Words.count(table.rows(), "row"),
        listing("#   "),
        mean,
        rounded(least - spread, spread, RoundingMode.FLOOR),
        rounded(most + spread, spread, RoundingMode.CEILING),
        y,
        scalar(
            outcome.hasInfinite()
                ? "max(%s, min(%s, %s))".formatted(low, outcome.written(), high)
                : outcome.written()),
        moments(mean, y, low, high),
        settings);
  }

  private String moments(String mean, String y, String low, String high) {
    return outcome.missing() > 0
        ? """
        # Here a missing outcome could be anything from %3$s to %4$s, which bounds the mean.
        moments:
          - E[if(missing(%2$s), %3$s, %2$s)] <= %1$s <= E[if(missing(%2$s), %4$s, %2$s)]\
        """
            .formatted(mean, y, low, high)
        : """
        # Here the data identify the mean. With an outcome that is known only to lie between two columns:
        #   - E[low] <= %1$s <= E[high]
        moments:
          - E[%2$s] = %1$s\
        """
            .formatted(mean, y);
  }

  private String listing(String margin) {
    TextTable list = new TextTable("llrl").row("column", "kind", "missing", "values");
    for (ColumnFacts column : columns.subList(0, Math.min(columns.size(), MOST_LISTED))) {
      list.row(
          printable(column.written()),
          column.kind(),
          Integer.toString(column.missing()),
          printable(column.remark()).replaceFirst("^(.{" + LONGEST_REMARK + "}).+", "$1..."));
    }
    String more =
        columns.size() > MOST_LISTED ? "and " + (columns.size() - MOST_LISTED) + " more\n" : "";
    return (list.render() + more)
        .lines()
        .map(line -> margin + line + "\n")
        .collect(Collectors.joining());
  }

  /** A parameter may not have a column's name, and a {@code let} would hide that column. */
  private String unused(String name) {
    return table.find(name).isEmpty() ? name : unused(name + "_");
  }

  /** Rounds to the second digit of a spread. */
  private static String rounded(double value, double spread, RoundingMode way) {
    BigDecimal number =
        BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE)))
            .setScale(1 - (int) Math.floor(Math.log10(Math.min(spread, Double.MAX_VALUE))), way)
            .stripTrailingZeros();
    return Math.abs(number.scale()) < 12 ? number.toPlainString() : number.toString();
  }

  /** Returns a text as a YAML value, in quotes unless it is plain. */
  private static String scalar(String text) {
    return text.matches("[\\p{L}\\p{N}_./][\\p{L}\\p{N}_./-]*")
        ? text
        : '"' + printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  private static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(found -> "\\\\u%04X".formatted((int) found.group().charAt(0)));
  }
}
