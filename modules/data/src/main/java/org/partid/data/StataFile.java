package org.partid.data;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.partid.data.StataLayout.Variable;
import org.partid.data.internal.Contents;

/** Reads a table from a Stata file. A labelled value is both its number and its label's text. */
final class StataFile {
  private final StataLayout file;
  private final ByteBuffer bytes;
  private final Map<List<Long>, String> longTexts = new HashMap<>();
  private final Map<String, Map<Double, String>> labels = new HashMap<>();

  private StataFile(StataLayout file) {
    this.file = file;
    bytes = file.bytes;
  }

  static boolean matches(Contents file) {
    return file.startsWith(StataLayout.TAG) || StataLayout.isPlain(file.first(4));
  }

  static Table read(Contents contents) {
    try {
      var file = new StataLayout(contents.source, contents.all());
      if (file.rows <= 0 || file.variables.isEmpty()) {
        throw new InputException(
            contents.source, "there are no rows of data", "Save it again, with its observations.");
      }
      return new Table(
          contents.source,
          new StataFile(file).columns(),
          row -> contents.source + ", observation " + (row + 1),
          List.of());
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw new InputException(
          contents.source,
          "this Stata file is damaged or cut short",
          "Save it or copy it again, or export it as CSV.");
    }
  }

  private List<Column> columns() {
    if (file.isTagged()) {
      readLongTexts();
    }
    bytes.position(file.labels);
    while (file.isTagged() ? file.skip("<lbl>") : bytes.hasRemaining()) {
      readLabels();
    }
    if (file.isTagged()) {
      file.expect("</value_labels>");
    }
    List<Column> columns = new ArrayList<>();
    int start = file.data;
    long width = file.rowWidth();
    for (Variable variable : file.variables) {
      int first = start;
      IntConsumer moveTo = row -> bytes.position((int) (first + row * width));
      columns.add(
          variable.type() < StataLayout.DOUBLE
              ? texts(variable, moveTo)
              : numbers(variable, moveTo));
      start += variable.width();
    }
    return columns;
  }

  private void readLongTexts() {
    bytes.position(file.longTexts);
    while (file.skip("GSO")) {
      List<Long> key = List.of(file.unsigned(4), file.unsigned(file.format == 117 ? 4 : 8));
      file.advance(1);
      longTexts.put(key, file.text(bytes.getInt()));
    }
    file.expect("</strls>");
    longTexts.put(List.of(0L, 0L), "");
  }

  private void readLabels() {
    long length = file.unsigned(4);
    Map<Double, String> table = new HashMap<>();
    labels.put(file.text(file.nameLength()), table);
    file.advance(3);
    int start = bytes.position();
    int count = bytes.getInt();
    int textLength = bytes.getInt();
    if (count < 0 || textLength < 0 || length != 8 + 8L * count + textLength) {
      throw new IllegalArgumentException("the labels' lengths disagree");
    }
    for (int k = 0; k < count; k++) {
      int offset = bytes.getInt(start + 8 + 4 * k);
      bytes.position(start + 8 + 8 * count + offset);
      table.put(
          (double) bytes.getInt(start + 8 + 4 * (count + k)),
          Line.trim(file.text(textLength - offset)));
    }
    bytes.position(Math.toIntExact(start + length));
    if (file.isTagged()) {
      file.expect("</lbl>");
    }
  }

  private Column texts(Variable variable, IntConsumer moveTo) {
    var column = new ColumnBuilder(variable.name(), Numerals.Style.PLAIN, true);
    int variableBytes = file.format == 117 ? 4 : file.format == 118 ? 2 : 3;
    for (int row = 0; row < file.rows; row++) {
      moveTo.accept(row);
      String text =
          variable.type() == StataLayout.LONG_TEXT
              ? longTexts.get(
                  List.of(file.unsigned(variableBytes), file.unsigned(8 - variableBytes)))
              : file.text(variable.type());
      if (text == null) {
        throw new IllegalArgumentException("a long text is missing");
      }
      column.add(Line.trim(text));
    }
    return column.build();
  }

  private Column numbers(Variable variable, IntConsumer moveTo) {
    double[] numbers = new double[(int) file.rows];
    for (int row = 0; row < numbers.length; row++) {
      moveTo.accept(row);
      numbers[row] = number(variable.type()) + 0.0;
    }
    Map<Double, String> own = labels.getOrDefault(variable.labels(), Map.of());
    if (Arrays.stream(numbers).noneMatch(own::containsKey)) {
      return new Column(variable.name(), numbers, null, false);
    }
    @Nullable String[] words = new String[numbers.length];
    for (int row = 0; row < numbers.length; row++) {
      double value = numbers[row];
      if (!Double.isNaN(value)) {
        words[row] =
            own.containsKey(value)
                ? own.get(value)
                : value == (int) value ? Integer.toString((int) value) : Double.toString(value);
      }
    }
    return new Column(variable.name(), numbers, words, true);
  }

  /**
   * The top 27 values of each whole type are missing ones, as is the top power of two of a real
   * type.
   */
  private double number(int type) {
    return switch (type) {
      case StataLayout.BYTE -> present(bytes.get(), Byte.MAX_VALUE - 26);
      case StataLayout.INT -> present(bytes.getShort(), Short.MAX_VALUE - 26);
      case StataLayout.LONG -> present(bytes.getInt(), Integer.MAX_VALUE - 26);
      case StataLayout.FLOAT -> decimal(present(bytes.getFloat(), 0x1p127));
      default -> present(bytes.getDouble(), 0x1p1023);
    };
  }

  private static double present(double value, double firstMissing) {
    return value < firstMissing ? value : Double.NaN;
  }

  /**
   * A float stands for the short decimal that was typed, so that {@code x <= 0.1} holds for 0.1.
   */
  private static double decimal(double single) {
    return single == Math.rint(single)
        ? single
        : Double.parseDouble(Float.toString((float) single));
  }
}
