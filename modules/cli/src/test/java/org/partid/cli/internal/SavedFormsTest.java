package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The PSID example gives one statistic from every form in which its data might be saved. */
class SavedFormsTest {
  private static final Path EXAMPLE = Run.ROOT.resolve("examples/psid");

  @TempDir Path folder;

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] packed(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Puts the rows in place of a sheet's, in a workbook that another program wrote. */
  private static byte[] workbook(String csv) throws IOException {
    var rows = new StringBuilder();
    List<String> lines = csv.lines().toList();
    for (int row = 1; row <= lines.size(); row++) {
      rows.append("<row r='" + row + "'>");
      char column = 'A';
      for (String cell : lines.get(row - 1).split(",", -1)) {
        rows.append("<c r='" + column++ + row + "'")
            .append(
                cell.matches("[0-9.]+")
                    ? "><v>" + cell + "</v></c>"
                    : " t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      rows.append("</row>");
    }
    var book = new ByteArrayOutputStream();
    try (var model =
            new ZipFile(Run.ROOT.resolve("modules/data/src/test/resources/book.xlsx").toFile());
        var out = new ZipOutputStream(book)) {
      for (ZipEntry part : model.stream().toList()) {
        String text = new String(model.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8);
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(
            utf8(text.replaceFirst("(?s)(?<=<sheetData>).+(?=</sheetData>)", rows.toString())));
      }
    }
    return book.toByteArray();
  }

  private static String withRowNames(String csv, String corner) {
    List<String> lines = csv.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(row -> (row == 0 ? corner : "\"" + row + "\",") + lines.get(row))
        .collect(Collectors.joining("\n"));
  }

  static Stream<Named<byte[]>> forms() throws IOException {
    String csv = Files.readString(EXAMPLE.resolve("psid1976.csv"));
    byte[] stata = Files.readAllBytes(EXAMPLE.resolve("psid1976.dta"));
    String continental = csv.replace(',', ';').replace('.', ',');
    String header = csv.lines().findFirst().orElseThrow();
    return Stream.of(
        Named.of("Stata", stata),
        Named.of("packed Stata", packed(stata)),
        Named.of("a workbook", workbook(csv)),
        Named.of("packed text", packed(utf8(csv))),
        Named.of(
            "a byte-order mark and Windows line ends", utf8("\uFEFF" + csv.replace("\n", "\r\n"))),
        Named.of("old Mac line ends", utf8(csv.replace('\n', '\r'))),
        Named.of("UTF-16 with tabs", csv.replace(',', '\t').getBytes(StandardCharsets.UTF_16)),
        Named.of(
            "Windows-1252, a title, semicolons and decimal commas",
            ("Enquête de 1976\n\n" + continental).getBytes(Charset.forName("windows-1252"))),
        Named.of("empty rows", utf8(csv.replace("\nno,", "\n,,,,,,,\n\nno,"))),
        Named.of(
            "capitals and spaces",
            utf8(csv.replace(header, header.toUpperCase(Locale.ROOT)).replace(",", " , "))),
        Named.of("a point for missing", utf8(csv.replaceAll("\nno,[^,]*", "\nno,."))),
        Named.of("#N/A for missing", utf8(csv.replaceAll("\nno,[^,]*", "\nno,#N/A"))),
        Named.of("write.csv's row names", utf8(withRowNames(csv, "\"\","))),
        Named.of("write.table's row names", utf8(withRowNames(csv, ""))));
  }

  private static List<Double> test(Path data) {
    Run run =
        Run.of(
            "test",
            EXAMPLE.resolve("median-offer.yaml"),
            "--at=median_offer=1",
            "--draws=99",
            "--json",
            "--data",
            data);
    assertEquals(0, run.status(), run.err());
    JsonNode result = run.json();
    return List.of(result.get("statistic").asDouble(), result.get("critical_value").asDouble());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheCleanFilesResult(byte[] form) throws IOException {
    List<Double> clean = test(EXAMPLE.resolve("psid1976.csv"));
    assertTrue(clean.get(0) > 0, "a statistic of 0 would show nothing of the data");
    assertEquals(clean, test(Files.write(folder.resolve("saved"), form)));
  }
}
