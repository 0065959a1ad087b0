package org.partid.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.partid.data.internal.Contents;

/** Reads a table from one sheet of an {@code .xlsx} file. */
final class Workbook {
  private Workbook() {}

  static Table read(Contents file, Dialect dialect) {
    try {
      requireWithinLimit(file);
      try (var book = new ReadableWorkbook(file.open(), new ReadingOptions(false, true))) {
        List<Sheet> all = book.getSheets().toList();
        List<Sheet> offered =
            dialect.sheet.isPresent()
                ? List.of(named(file.source, all, dialect.sheet.get()))
                : all.stream()
                    .filter(
                        sheet ->
                            sheet.getVisibility() == SheetVisibility.VISIBLE
                                && lines(sheet).first(1).size() > 1)
                    .toList();
        if (offered.isEmpty()) {
          throw Grid.noRows(file.source);
        }
        Sheet sheet = offered.get(0);
        List<String> notes =
            offered.size() == 1
                ? List.of()
                : List.of(
                    "%s has several sheets with data (%s), and the first was read; `sheet` chooses one"
                        .formatted(file.source, names(offered)));
        return new Grid(
                file.source + (all.size() > 1 ? ", sheet " + sheet.getName() : ""),
                lines(sheet),
                dialect,
                true)
            .table(dialect, true, notes);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file by many kinds of exception.
      throw new InputException(
          file.source,
          "this is a zip archive, but not a workbook that can be read",
          "Save it as .xlsx, with no password, or as CSV.");
    }
  }

  /** It counts what each part unpacks to, since the size that an archive states may be untrue. */
  private static void requireWithinLimit(Contents file) throws IOException {
    try (ZipFile archive = ZipFile.builder().setByteArray(file.all()).get()) {
      long bytes = 0;
      for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
        try (InputStream part = archive.getInputStream(entry)) {
          bytes = file.count(part, bytes);
        }
      }
    }
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).collect(Collectors.joining(", "));
  }

  private static Sheet named(String source, List<Sheet> sheets, String name) {
    return Stream.concat(
            sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name)),
            IntStream.range(0, sheets.size())
                .filter(k -> Integer.toString(k + 1).equals(name))
                .mapToObj(sheets::get))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    source,
                    "there is no sheet `" + name + "`",
                    "Set `sheet` to one of: " + names(sheets) + "."));
  }

  private static Grid.Lines lines(Sheet sheet) {
    return visitor -> {
      try (Stream<Row> rows = sheet.openStream()) {
        Iterator<Line> lines = rows.map(Workbook::line).filter(line -> line.width() > 0).iterator();
        boolean wanted = true;
        while (wanted && lines.hasNext()) {
          wanted = visitor.test(lines.next());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private static Line line(Row row) {
    List<String> cells = new ArrayList<>();
    var numeric = new BitSet();
    for (Cell cell : row) {
      numeric.set(cells.size(), cell != null && cell.getValue() instanceof BigDecimal);
      cells.add(cell == null ? "" : text(cell));
    }
    var whole = new Line(row.getRowNum(), cells, numeric);
    return new Line(row.getRowNum(), cells.subList(0, whole.width()), numeric);
  }

  /**
   * A formula gives the value that was saved with it; with none, it is a word, and so no number.
   */
  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text =
        Line.trim(
            value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), ""));
    return value == null && text.isEmpty() && cell.getType() == CellType.FORMULA
        ? "=" + cell.getFormula()
        : text;
  }
}
