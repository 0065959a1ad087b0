package org.partid.data;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.partid.data.Dialect.DecimalMark;

/** The ways in which one column writes its numbers, as far as its cells have shown. */
final class Numerals {
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED_POINT = grouped(",", "\\.");
  private static final Pattern GROUPED_COMMA = grouped(".", ",");
  private static final Pattern POINT_GROUPS = Pattern.compile("[,' \u202F]");
  private static final Pattern COMMA_GROUPS = Pattern.compile("[.' \u202F]");

  /** The marks that some cell needs, and those with which some cell groups its digits. */
  private final Set<DecimalMark> needed = EnumSet.noneOf(DecimalMark.class);

  private final Set<DecimalMark> grouping = EnumSet.noneOf(DecimalMark.class);
  private boolean doubtful;

  /**
   * How to read a column.
   *
   * @param mark the decimal mark
   * @param trusted the marks that may stand in a cell such as {@code 1,234}, which either reading
   *     fits
   */
  record Style(DecimalMark mark, String trusted) {
    static final Style PLAIN = new Style(DecimalMark.POINT, ".");

    /** As {@code equals}, which in a record is slow to link at the command's start. */
    boolean readsAs(Style other) {
      return mark == other.mark && trusted.equals(other.trusted);
    }

    /** Returns a cell's number; NaN if it has none, or if it is in doubt. */
    double parse(String cell) {
      boolean point = mark == DecimalMark.POINT;
      if (trusted.length() < 2
          && isEither(cell)
          && trusted.indexOf(cell.charAt(cell.length() - 4)) < 0) {
        return Double.NaN;
      }
      if (isPlain(cell, point ? '.' : ',')) {
        return Double.parseDouble(cell.replace(',', '.'));
      }
      return (point ? GROUPED_POINT : GROUPED_COMMA).matcher(cell).matches()
          ? Double.parseDouble(
              (point ? POINT_GROUPS : COMMA_GROUPS).matcher(cell).replaceAll("").replace(',', '.'))
          : Double.NaN;
    }
  }

  private static Pattern grouped(String separator, String mark) {
    return Pattern.compile(
        "[+-]?[1-9]\\d{0,2}([" + separator + "' \u202F])\\d{3}(\\1\\d{3}){0,6}(" + mark + "\\d+)?");
  }

  /**
   * Returns whether a cell is one number with a decimal point, and another with a decimal comma.
   */
  static boolean isEither(String cell) {
    return cell.length() >= 5
        && cell.length() <= 8
        && cell.charAt(cell.length() - 4) <= '.'
        && EITHER.matcher(cell).matches();
  }

  /** Returns whether a cell is a number in some style. */
  static boolean isNumber(String cell) {
    return isPlain(cell, '.')
        || isPlain(cell, ',')
        || GROUPED_POINT.matcher(cell).matches()
        || GROUPED_COMMA.matcher(cell).matches();
  }

  void note(String cell) {
    if (isPlain(cell, '.') && (needed.contains(DecimalMark.POINT) || cell.indexOf('.') < 0)) {
      return;
    }
    if (isEither(cell)) {
      doubtful = true;
      return;
    }
    boolean byPoint = GROUPED_POINT.matcher(cell).matches();
    boolean byComma = GROUPED_COMMA.matcher(cell).matches();
    boolean point = byPoint || isPlain(cell, '.');
    if (point != (byComma || isPlain(cell, ','))) {
      DecimalMark mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
      needed.add(mark);
      if ((byPoint || byComma) && cell.indexOf(point ? ',' : '.') >= 0) {
        grouping.add(mark);
      }
    }
  }

  /**
   * Settles each column's style: by its own cells, or else by those of the others.
   *
   * @param pointIsUsual whether a point is decimal where nothing shows otherwise
   */
  static List<Style> styles(List<Numerals> columns, boolean pointIsUsual) {
    Set<DecimalMark> anywhere = EnumSet.noneOf(DecimalMark.class);
    columns.forEach(column -> anywhere.addAll(column.needed));
    return columns.stream().map(column -> column.style(anywhere, pointIsUsual)).toList();
  }

  private Style style(Set<DecimalMark> anywhere, boolean pointIsUsual) {
    // Where points are usual, a comma in another column is as likely a list, such as "1,2".
    Set<DecimalMark> shown =
        !needed.isEmpty()
            ? needed
            : pointIsUsual && anywhere.contains(DecimalMark.POINT)
                ? Set.of(DecimalMark.POINT)
                : anywhere;
    if (shown.size() != 1) {
      return !doubtful || (pointIsUsual && shown.isEmpty())
          ? Style.PLAIN
          : new Style(DecimalMark.POINT, "");
    }
    DecimalMark mark = shown.iterator().next();
    return new Style(mark, grouping.contains(mark) ? ".," : mark == DecimalMark.POINT ? "." : ",");
  }

  /** Stricter than Java's own parser, which takes {@code 1d} and {@code 0x1p3}. */
  private static boolean isPlain(String cell, char decimalMark) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && cell.charAt(end) == decimalMark) {
      start = end + 1;
      end = afterDigits(cell, start);
      digits += end - start;
    }
    if (digits > 0 && end < cell.length() && "eE".indexOf(cell.charAt(end)) >= 0) {
      start = afterSign(cell, end + 1);
      end = afterDigits(cell, start);
      digits = end - start;
    }
    return digits > 0 && end == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
