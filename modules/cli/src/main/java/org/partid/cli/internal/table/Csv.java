package org.partid.cli.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.partid.moments.internal.Words;

/** A table as CSV: the header and the rows alone. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|[\\s\\p{Z}]*+[=+@-]");

  /** Some spreadsheets split a line at semicolons or tabs, which would start a new cell. */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.contains(";") || value.contains("\t");
        }
      };

  private Csv() {}

  public static String of(ResultTable table) {
    var text = new StringWriter();
    try (CsvWriter out =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(OTHER_SEPARATORS)
            .build(text)) {
      table.lines(entry -> notFormula(entry.exact())).forEach(out::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** A spreadsheet would run a text that starts like a formula. */
  private static String notFormula(String text) {
    return FORMULA.matcher(text).lookingAt() && Words.parseNumber(text).isEmpty()
        ? "'" + text
        : text;
  }
}
