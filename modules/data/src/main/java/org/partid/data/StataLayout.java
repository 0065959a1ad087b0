package org.partid.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.partid.data.internal.TextFiles;

/**
 * Where the parts of a Stata file are, in formats 114, 115 and 117 to 119, and what its variables
 * are.
 */
final class StataLayout {
  static final String TAG = "<stata_dta>";
  static final int LONG_TEXT = 32768;
  static final int DOUBLE = 65526;
  static final int FLOAT = 65527;
  static final int LONG = 65528;
  static final int INT = 65529;
  static final int BYTE = 65530;

  /**
   * A variable.
   *
   * @param type a text's length, or one of the constants
   * @param labels the name of its value labels, or an empty one
   */
  record Variable(String name, int type, String labels) {
    int width() {
      return switch (type) {
        case LONG_TEXT, DOUBLE -> 8;
        case FLOAT, LONG -> 4;
        case INT -> 2;
        case BYTE -> 1;
        default -> type;
      };
    }
  }

  final ByteBuffer bytes;
  final int format;
  final List<Variable> variables = new ArrayList<>();
  long rows;
  int data;
  int longTexts;
  int labels;

  StataLayout(String source, byte[] file) {
    bytes = ByteBuffer.wrap(file);
    format = skip(TAG + "<header><release>") ? Integer.parseInt(text(3)) : bytes.get();
    if (!Set.of(114, 115, 117, 118, 119).contains(format)) {
      throw new InputException(
          source,
          "this is Stata's format " + format + ", and only 114 to 119 are read",
          "In Stata, use `saveold, version(13)`, or export it as CSV.");
    }
    if (isTagged()) {
      readTagged();
    } else {
      readPlain();
    }
  }

  /** Returns whether a file starts as the formats before 117 do. */
  static boolean isPlain(byte[] start) {
    return start.length == 4
        && start[0] >= 102
        && start[0] <= 115
        && (start[1] == 1 || start[1] == 2)
        && start[2] == 1;
  }

  boolean isTagged() {
    return format >= 117;
  }

  int nameLength() {
    return format >= 118 ? 129 : 33;
  }

  private void readPlain() {
    bytes.order(bytes.get() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).position(4);
    int count = (int) unsigned(2);
    rows = unsigned(4);
    // The label and the time stamp.
    advance(81 + 18);
    int[] types =
        IntStream.range(0, count)
            .map(k -> (int) unsigned(1))
            .map(type -> type > 250 ? BYTE + 251 - type : type)
            .toArray();
    List<String> names = names(count);
    // The sort order and the formats.
    advance(2 * (count + 1L) + 49L * count);
    add(types, names, names(count));
    advance(81L * count);
    while (bytes.get() != 0) {
      advance(unsigned(4));
    }
    advance(4);
    data = bytes.position();
    labels = Math.toIntExact(data + rows * rowWidth());
  }

  private void readTagged() {
    expect("</release><byteorder>");
    bytes.order(text(3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    expect("</byteorder><K>");
    int count = Math.toIntExact(unsigned(format == 119 ? 4 : 2));
    expect("</K><N>");
    rows = unsigned(format == 117 ? 4 : 8);
    expect("</N><label>");
    advance(unsigned(format == 117 ? 1 : 2));
    expect("</label><timestamp>");
    advance(unsigned(1));
    expect("</timestamp></header><map>");
    long[] map = LongStream.generate(bytes::getLong).limit(14).toArray();
    section(map[2], "<variable_types>");
    int[] types = IntStream.generate(() -> (int) unsigned(2)).limit(count).toArray();
    section(map[3], "<varnames>");
    List<String> names = names(count);
    section(map[6], "<value_label_names>");
    add(types, names, names(count));
    data = section(map[9], "<data>");
    advance(Math.multiplyExact(rows, rowWidth()));
    expect("</data>");
    longTexts = section(map[10], "<strls>");
    labels = section(map[11], "<value_labels>");
  }

  private List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(k -> text(nameLength())).toList();
  }

  private void add(int[] types, List<String> names, List<String> labelNames) {
    for (int k = 0; k < types.length; k++) {
      if (types[k] == 0
          || (types[k] > 2045 && types[k] != LONG_TEXT && (types[k] < DOUBLE || types[k] > BYTE))) {
        throw new IllegalArgumentException("an unknown type");
      }
      variables.add(new Variable(names.get(k), types[k], labelNames.get(k)));
    }
  }

  long rowWidth() {
    return variables.stream().mapToLong(Variable::width).sum();
  }

  private int section(long start, String tag) {
    bytes.position(Math.toIntExact(start));
    expect(tag);
    return bytes.position();
  }

  void advance(long count) {
    bytes.position(Math.toIntExact(bytes.position() + count));
  }

  /** Passes a tag, if it comes next. */
  boolean skip(String tag) {
    int end = bytes.position() + tag.length();
    boolean found =
        end <= bytes.limit()
            && bytes
                .slice(bytes.position(), tag.length())
                .equals(StandardCharsets.US_ASCII.encode(tag));
    bytes.position(found ? end : bytes.position());
    return found;
  }

  void expect(String tag) {
    if (!skip(tag)) {
      throw new IllegalArgumentException("no " + tag);
    }
  }

  long unsigned(int length) {
    long value = 0;
    for (int k = 0; k < length; k++) {
      value |=
          (bytes.get() & 0xFFL)
              << (8 * (bytes.order() == ByteOrder.BIG_ENDIAN ? length - 1 - k : k));
    }
    return value;
  }

  /**
   * Reads a field of text, which a zero may end early. Formats before 118 do not say their
   * encoding.
   */
  String text(int length) {
    ByteBuffer field = bytes.slice(bytes.position(), length);
    advance(length);
    field.limit(
        IntStream.range(0, length).filter(k -> field.get(k) == 0).findFirst().orElse(length));
    String text = StandardCharsets.UTF_8.decode(field.duplicate()).toString();
    return text.indexOf('\uFFFD') < 0 ? text : TextFiles.WINDOWS.decode(field).toString();
  }
}
