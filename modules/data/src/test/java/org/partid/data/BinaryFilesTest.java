package org.partid.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.internal.Contents;

/** Files that other programs wrote; see write.py beside them. */
class BinaryFilesTest {
  private static final Path FILES = Path.of("src/test/resources");

  @TempDir Path folder;

  private static List<String> texts(Table table, String name) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> table.find(name).get(0).text(row).orElse(""))
        .toList();
  }

  private static void assertNumbers(Table table, String name, double... expected) {
    assertArrayEquals(
        expected,
        IntStream.range(0, table.rows()).mapToDouble(table.find(name).get(0)::number).toArray(),
        name);
  }

  private Table read(byte[] bytes) throws IOException {
    return Table.read(Files.write(folder.resolve("data"), bytes));
  }

  private static byte[] packed(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"114", "114-big", "117-big", "118", "119"})
  void readsEachStataFormat(String format) throws IOException {
    byte[] bytes = Files.readAllBytes(FILES.resolve("format" + format + ".dta"));
    for (Table table : List.of(read(bytes), read(packed(bytes)))) {
      assertNumbers(table, "wage", 1.5, Double.NaN, -2000);
      assertNumbers(table, "share", 0.1, Double.NaN, 3.354);
      assertNumbers(table, "small", 100, -127, 77);
      assertNumbers(table, "middle", 32740, -32767, 7777);
      assertNumbers(table, "large", 2147483620, -5, 77777777);
      assertNumbers(table, "works", 1, 0, 1);
      assertEquals(List.of("yes", "no", "yes"), texts(table, "works"));
      assertEquals(List.of("north", "south, far", ""), texts(table, "region"));
      assertEquals(List.of("é", "", "long"), texts(table, "note"));
      assertTrue(table.place(2).endsWith("observation 3"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 26})
  void extendedMissingValuesAreMissing(int letter) throws IOException {
    byte[] bytes = Files.readAllBytes(FILES.resolve("format114-big.dta"));
    int at = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("M\u001Ea");
    ByteBuffer.wrap(bytes)
        .position(at - 4)
        .putInt(0x7F000000 + (letter << 11))
        .put((byte) (101 + letter))
        .putShort((short) (32741 + letter))
        .putInt(2147483621 + letter);
    Table table = read(bytes);
    for (String name : List.of("share", "small", "middle", "large")) {
      assertTrue(Double.isNaN(table.find(name).get(0).number(2)), name);
      assertFalse(table.find(name).get(0).isText());
    }
  }

  /** Format 115 has the layout of 114, and differs only in the dates that it may hold. */
  @Property(tries = 200, seed = "1")
  void numbersOfEachStataTypeAreReadBack(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    double[] row = {
      random.nextInt(-99_999, 99_999) / 100.0,
      random.nextInt(-127, 101),
      random.nextInt(-32_767, 32_741),
      random.nextInt(-2_147_483_647, 2_147_483_621)
    };
    byte[] bytes = Files.readAllBytes(FILES.resolve("format114-big.dta"));
    ByteBuffer.wrap(bytes)
        .put(0, (byte) random.nextInt(114, 116))
        .position(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("M\u001Ea") - 4)
        .putFloat((float) row[0])
        .put((byte) row[1])
        .putShort((short) row[2])
        .putInt((int) row[3]);
    Path file = Files.write(Files.createTempFile("numbers", ".dta"), bytes);
    Table table = Table.read(file);
    Files.delete(file);
    assertArrayEquals(
        row,
        Stream.of("share", "small", "middle", "large")
            .mapToDouble(name -> table.find(name).get(0).number(2))
            .toArray());
  }

  @Test
  void aTableThatOutgrowsTheHeapIsRefusedByName() {
    var error =
        assertThrows(
            InputException.class,
            () -> Contents.withinHeap(Path.of("wide.csv"), () -> new long[Integer.MAX_VALUE]));
    assertTrue(error.getMessage().startsWith("wide.csv: its contents pass the limit"));
  }

  @Test
  void readsAWorkbooksFirstSheetWithData() {
    Table table = Table.read(FILES.resolve("book.xlsx"));
    assertNumbers(table, "wage", 1.5, Double.NaN, -2000);
    assertFalse(table.find("wage").get(0).isText());
    assertNumbers(table, "works", 1, 0, 1);
    assertNumbers(table, "typed", 1.5, 2.5, 3);
    assertEquals(List.of("north", "south, far", ""), texts(table, "région"));
    assertEquals(List.of("1.234", "#DIV/0!", "=1+1"), texts(table, "odd"));
    assertTrue(table.place(1).endsWith("book.xlsx, sheet wages, row 6"));
    assertTrue(table.warnings().get(0).contains("(wages, other)"));
  }

  @Test
  void aSheetIsChosenByNameOrNumber() {
    Function<String, Table> sheet =
        name -> Table.read(FILES.resolve("book.xlsx"), Dialect.withDefaults().withSheet(name));
    assertNumbers(sheet.apply("Other"), "x", 7);
    assertEquals(List.of(), sheet.apply("3").warnings());
    assertTrue(
        assertThrows(InputException.class, () -> sheet.apply("4"))
            .getMessage()
            .contains("empty, wages, other"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format114.dta",
        "format117-big.dta",
        "format118.dta",
        "format119.dta",
        "book.xlsx"
      })
  void aDamagedFileIsReadOrRefusedByName(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve(name));
    var random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      random.ints(4, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt(256));
      try {
        assertTrue(read(bytes).rows() > 0);
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused >= 50, "refused: " + refused);
  }

  @Test
  void packedTextIsReadUnlessItIsCutShortOrUnpacksPastTheLimit() throws IOException {
    byte[] small = packed("x\n1\n2\n".getBytes(StandardCharsets.UTF_8));
    assertNumbers(read(small), "x", 1, 2);
    assertTrue(
        assertThrows(InputException.class, () -> read(Arrays.copyOf(small, small.length - 5)))
            .getMessage()
            .contains("cut short"));
    // Packed parts that follow one another are one file.
    byte[] part = packed("1\n".repeat(5_000_000).getBytes(StandardCharsets.UTF_8));
    var huge = new ByteArrayOutputStream();
    IntStream.range(0, 201).forEach(unused -> huge.writeBytes(part));
    assertTrue(
        assertThrows(InputException.class, () -> read(huge.toByteArray()))
            .getMessage()
            .matches("(?s).*unpacked, passes the limit of \\d+ MB.*"));
  }
}
