package org.partid.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table from text whose fields are separated by commas, tabs or semicolons. */
final class DelimitedText {
  private final String source;
  private final Supplier<BufferedReader> text;
  private final char separator;

  private interface RowVisitor {
    void visit(int line, List<String> cells);
  }

  private DelimitedText(String source, Supplier<BufferedReader> text) {
    this.source = source;
    this.text = text;
    String header = text.get().lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    String unquoted = header.replaceAll("\"[^\"]*\"", "");
    separator =
        Stream.of(',', '\t', ';')
            .max(Comparator.comparingLong(mark -> unquoted.chars().filter(c -> c == mark).count()))
            .orElseThrow();
  }

  static Table parse(String source, Supplier<BufferedReader> text) {
    return new DelimitedText(source, text).table();
  }

  private Table table() {
    char decimalMark = separator == ';' && hasDecimalCommas() ? ',' : '.';
    IntStream.Builder lines = IntStream.builder();
    List<ColumnBuilder> columns = collect(decimalMark, column -> false, lines::add);
    // Keeping every cell's text would cost more than reading again for the columns that need it.
    if (columns.stream().anyMatch(ColumnBuilder::sawWord)) {
      List<ColumnBuilder> first = columns;
      columns = collect(decimalMark, column -> first.get(column).sawWord(), line -> {});
    }
    int[] rowLines = lines.build().toArray();
    if (rowLines.length == 0) {
      throw new InputException(
          source,
          "there are no rows of data",
          "Put the columns' names on the first line, and one observation on each line below.");
    }
    return new Table(source, columns.stream().map(ColumnBuilder::build).toList(), rowLines);
  }

  private boolean hasDecimalCommas() {
    var found = new AtomicBoolean();
    forEachRow(
        (line, cells) -> {
          if (cells.stream().anyMatch(c -> c.contains(",") && ColumnBuilder.isNumber(c, ','))) {
            found.set(true);
          }
        });
    return found.get();
  }

  private List<ColumnBuilder> collect(char decimalMark, IntPredicate keepText, IntConsumer lines) {
    List<ColumnBuilder> columns = new ArrayList<>();
    forEachRow(
        (line, cells) -> {
          if (columns.isEmpty()) {
            for (String name : cells) {
              columns.add(new ColumnBuilder(name, decimalMark, keepText.test(columns.size())));
            }
            return;
          }
          if (cells.size() != columns.size()) {
            throw new InputException(
                source + ", line " + line,
                "this row has %d field%s, but the header has %d"
                    .formatted(cells.size(), cells.size() == 1 ? "" : "s", columns.size()),
                "Start the file with the columns' names, give every row one field for each, and"
                    + " quote any field that holds the separator.");
          }
          for (int i = 0; i < cells.size(); i++) {
            columns.get(i).add(cells.get(i));
          }
          lines.accept(line);
        });
    return columns;
  }

  /** Visits the rows that are not empty, with their cells trimmed. */
  private void forEachRow(RowVisitor visitor) {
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
        boolean empty = true;
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(record.getField(i).replace('\u00A0', ' ').strip());
          empty &= cells.get(i).isEmpty();
        }
        if (!empty) {
          visitor.visit(line, cells);
        }
      }
    } catch (CsvParseException | IOException e) {
      throw new InputException(
          source + ", line " + (line + 1),
          "a quoted field is not closed properly",
          "End it with a quote, and double any quote inside it.");
    }
  }
}
