package org.partid.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String CLEAN =
      "wage,région,works\n1.5,north,TRUE\nNA,\"south, far\",FALSE\n-2e3,,TRUE\n";

  @TempDir Path folder;

  private Table read(byte[] bytes) throws IOException {
    return Table.read(Files.write(folder.resolve("d.csv"), bytes));
  }

  private Table read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static double[] numbers(Table table, String name) {
    return IntStream.range(0, table.rows()).mapToDouble(table.find(name).get(0)::number).toArray();
  }

  private static void assertClean(Table table) {
    assertArrayEquals(new double[] {1.5, Double.NaN, -2000}, numbers(table, "wage"));
    assertArrayEquals(new double[] {1, 0, 1}, numbers(table, "works"));
    assertFalse(table.find("wage").get(0).isText());
    assertEquals(Optional.of("south, far"), table.find("région").get(0).text(1));
    assertEquals(Optional.empty(), table.find("région").get(0).text(2));
  }

  @Test
  void readsEachEncodingAlike() throws IOException {
    assertClean(read(CLEAN));
    assertClean(read("\uFEFF" + CLEAN.replace("\n", "\r\n")));
    assertClean(read(CLEAN.getBytes(StandardCharsets.UTF_16)));
    assertClean(read(("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE)));
    assertClean(read(CLEAN.getBytes(Charset.forName("windows-1252"))));
  }

  @Test
  void readsEachLayoutAlike() throws IOException {
    assertClean(read("wage;région;works\n1,5;north;TRUE\n.;south, far;FALSE\n-2e3;;TRUE"));
    assertClean(read("wage\trégion\tworks\n1.5\tnorth\tTRUE\n\tsouth, far\tFALSE\n-2e3\tNA\tTRUE"));
    assertClean(
        read(
            "| Wage , région, works|1.5 , north, TRUE|,,|NA, \"south, far\" ,FALSE||-2e3,,TRUE||"
                .replace('|', '\n')));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "0x10", "1e", "-", "1.2.3", "\"1,234\""})
  void aWordThatOnlyLooksLikeANumberMakesTheColumnText(String word) throws IOException {
    Column column = read("x,y\n1,1\n" + word + ",1\n").find("x").get(0);
    assertTrue(column.isText());
    assertTrue(Double.isNaN(column.number(1)));
  }

  @Test
  void anOpenBracketIsInfiniteNotMissing() throws IOException {
    assertArrayEquals(
        new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY},
        numbers(read("x\nInf\n-inf"), "x"));
  }

  @Test
  void rowsKnowTheirLines() throws IOException {
    assertTrue(read("x,y\n\n1,\"a\nb\"\n2,c\n").place(1).endsWith("d.csv, line 5"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x,y|1,2|3|; line 3: this row has 1 field, but the header has 2",
        "x,y|1,2|3,\"4|5,6|; line 3: a quoted field is not closed",
        "x,y|a,1|b,2|Total,3; line 4: the last row starts with `Total`",
        "x,y|; no rows of data",
        "|; no rows of data",
        "PK\0\0x; not a text file"
      })
  void malformedFilesAreRefusedByLine(String lines, String message) {
    var error = assertThrows(InputException.class, () -> read(lines.replace('|', '\n')));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Property(tries = 200, seed = "1")
  void everyNumberSurvivesWritingAndReading(@ForAll long bits) {
    double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
    Column column =
        DelimitedText.parse(
                "d",
                () -> new BufferedReader(new StringReader("x,y\n" + value + ",0\n")),
                Dialect.withDefaults())
            .columns()
            .get(0);
    assertEquals(value, column.number(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Wages|x,y,z|1,2.5,a|3,4,b",
        "Wages, 1976|Source: a survey||x,y,z|1,2.5,a|3,4,b",
        "Wages,,|,,|x,y,z|1,2.5,a|3,4,b",
        "Wages, by year, in dollars, real|x,y|1,2.5|3,4",
        "Wages, 1976|x;y|1;2,5|3;4,0",
        "sep=;|x;y|1;2,5|3;4",
        "\"\",\"x\",\"y\"|\"1\",1,2.5|\"2\",3,4",
        "\"x\"\t\"y\"|\"1\"\t1\t2,5|\"2\"\t3\t4",
        "x,y,|1,2.5|3,4,",
        "x,y|1,2.5,|3,4,",
        "x,y|1,\"2,5\"|3,4"
      })
  void findsTheHeaderAndTheSeparator(String lines) throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Table table = read(lines.replace('|', '\r').getBytes(charset));
      assertArrayEquals(new double[] {1, 3}, numbers(table, "x"));
      assertArrayEquals(new double[] {2.5, 4}, numbers(table, "y"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "x|1,5|2,25 # 1.5 2.25",
        "x;y|1,234;1|2,5;1 # 1.234 2.5",
        "x;y|1,234;0,5|2;1 # 1.234 2",
        "x;y|1,234;1|2;1 # NaN 2",
        "x;y|1.234;1|2;1 # NaN 2",
        "x;y|1.234;0,5|2;1 # NaN 2",
        "x;y|1.234;1|1.234,5;1 # 1234 1234.5",
        "x;y|1 234,5;1|\u22122;1 # 1234.5 -2",
        "x,y|1.234,1|2,1 # 1.234 2",
        "x,y|\"1,234\",0.5|2,1 # NaN 2",
        "x,y|\"1,234\",1|\"1,234,567\",1 # 1234 1234567",
        "x;y|1.5;1|2,5;1 # 1.5 NaN"
      })
  void aDecimalMarkIsTakenOnlyWhereTheDataShowIt(String lines, String expected) throws IOException {
    Table table = read(lines.replace('|', '\n'));
    double[] numbers = numbers(table, "x");
    assertArrayEquals(
        Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(), numbers);
    IntStream.range(0, 2)
        .forEach(
            row ->
                assertEquals(Double.isNaN(numbers[row]), table.find("x").get(0).isAmbiguous(row)));
  }

  @Test
  void aDialectSettlesWhatTheFileLeavesOpen() throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "a;b\nx;y\n1,234;1\n1.234;1\n");
    Dialect second = Dialect.withDefaults().withHeaderLine(2);
    assertArrayEquals(
        new double[] {1234, 1.234},
        numbers(Table.read(file, second.withDecimalMark(Dialect.DecimalMark.POINT)), "x"));
    assertArrayEquals(
        new double[] {1.234, 1234},
        numbers(Table.read(file, second.withDecimalMark(Dialect.DecimalMark.COMMA)), "x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", ".", ".a", ".z", "NaN", "N/A", "n/a", "#N/A", "NULL", "<NA>"})
  void eachSpellingOfMissingIsMissing(String word) throws IOException {
    Column column = read("x,y\n" + word + ",1\n").find("x").get(0);
    assertFalse(column.isText());
    assertTrue(Double.isNaN(column.number(0)));
  }

  @Test
  void everySavedFormOfARandomTableReadsAlike() throws IOException {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      String separator = List.of(",", ";", "\t").get(random.nextInt(3));
      double[][] values = new double[random.nextInt(2, 6)][];
      int rows = random.nextInt(2, 150);
      Arrays.setAll(values, k -> random.ints(rows, -999, 999).mapToDouble(v -> v / 4.0).toArray());
      boolean commas = !separator.equals(",") && random.nextBoolean();
      var text =
          new StringBuilder(
              List.of("", "A title\n", "A title" + separator.repeat(values.length - 1) + "\n\n")
                  .get(random.nextInt(3)));
      for (int row = -1; row < rows; row++) {
        int i = row;
        text.append(
                IntStream.range(0, values.length)
                    .mapToObj(
                        k ->
                            i < 0
                                ? "c" + k
                                : Double.toString(values[k][i]).replace(".", commas ? "," : "."))
                    .collect(Collectors.joining(separator)))
            .append(random.nextInt(9) == 0 ? "\r\n\r\n" : "\n");
      }
      Table table = read(text.toString());
      IntStream.range(0, values.length)
          .forEach(k -> assertArrayEquals(values[k], numbers(table, "c" + k), text::toString));
    }
  }

  @Test
  void aFieldThatIsTakenAsTheRowsNameGetsAWarning() throws IOException {
    assertTrue(read("x,y\na,1,2\nb,3,4\n").warnings().get(0).contains("one more field"));
    assertEquals(List.of(), read(",x,y\na,1,2\nb,3,4\n").warnings());
    assertThrows(InputException.class, () -> read("x,y\n1,1,2\n1,3,4\n"));
  }

  @Property(tries = 2000, seed = "2")
  void damagedTextIsReadOrRefusedByName(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    var text = new StringBuilder(CLEAN);
    String signs = ",;\t\n\r\"' .-e1x";
    for (int edits = random.nextInt(1, 6); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          signs.substring(random.nextInt(signs.length())).substring(0, 1));
    }
    try {
      Table table =
          DelimitedText.parse(
              "d.csv",
              () -> new BufferedReader(new StringReader(text.toString())),
              Dialect.withDefaults());
      assertTrue(table.place(table.rows() - 1).startsWith("d.csv, line "));
    } catch (InputException e) {
      assertTrue(e.getMessage().startsWith("d.csv"), e.getMessage());
    }
  }
}
