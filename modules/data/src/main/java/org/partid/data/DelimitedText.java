package org.partid.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of a text whose fields are separated by commas, tabs or semicolons. */
final class DelimitedText implements Grid.Lines {
  private static final BitSet NONE = new BitSet();

  /** The line with which Excel may name the separator. */
  private static final Pattern HINT = Pattern.compile("sep=.?");

  private final String source;
  private final Supplier<BufferedReader> text;
  private final char separator;

  private DelimitedText(String source, Supplier<BufferedReader> text, char separator) {
    this.source = source;
    this.text = text;
    this.separator = separator;
  }

  static Table parse(String source, Supplier<BufferedReader> text, Dialect dialect) {
    record Fit(DelimitedText lines, double score) {}
    DelimitedText best =
        Stream.of(',', '\t', ';')
            .map(separator -> new DelimitedText(source, text, separator))
            .map(lines -> new Fit(lines, lines.score(dialect)))
            .max(Comparator.comparingDouble(Fit::score))
            .orElseThrow()
            .lines;
    return new Grid(source, best, dialect, false).table(dialect, best.separator != ';', List.of());
  }

  /**
   * Returns how well the separator fits: by the rows that match a header, then by how early that
   * comes, and then by its fields. A header of one field fits less than any other.
   */
  private double score(Dialect dialect) {
    List<Line> first = new ArrayList<>();
    try {
      addFirst(dialect.headerLine.orElse(1), first);
    } catch (InputException e) {
      // A quote can be out of place for this separator alone; the lines before it still tell.
      if (first.isEmpty()) {
        return -1;
      }
    }
    if (first.isEmpty()) {
      return 0;
    }
    Header header = Header.among(first, dialect.headerLine.isPresent(), false);
    int fields = header.names().size();
    List<Line> rest =
        first.stream().dropWhile(line -> line.number() < header.line().number()).toList();
    double matching =
        rest.stream()
                .filter(
                    line ->
                        line.number() == header.line().number()
                            || line.cells().size() == fields
                            || line.width() == fields)
                .count()
            / (double) rest.size();
    return header.line().cells().size() == 1 && !hasRowNames(header)
        ? (header.rowNames() ? 0 : matching)
        : 2 + matching - 1e-4 * (first.size() - rest.size()) + 1e-10 * fields;
  }

  /**
   * One name above rows such as {@code 1,5} is a column of decimal commas, and has no row names.
   */
  private boolean hasRowNames(Header header) {
    return header.rowNames() && separator != ',';
  }

  @Override
  public void visit(Predicate<Line> visitor) {
    int line = 0;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text.get())) {
      for (CsvRecord record : reader) {
        line = (int) record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(Line.trim(record.getField(i)));
        }
        var row = new Line(line, cells, NONE);
        if (row.width() > 0
            && !(line == 1 && HINT.matcher(cells.get(0)).matches())
            && !visitor.test(row)) {
          return;
        }
      }
    } catch (CsvParseException | IOException e) {
      throw new InputException(
          source + ", line " + (line + 1),
          "a quoted field is not closed properly, or the row passes the limit of 16,384 fields or"
              + " 16 million characters",
          "End a quoted field with a quote, and double any quote inside it.");
    }
  }
}
