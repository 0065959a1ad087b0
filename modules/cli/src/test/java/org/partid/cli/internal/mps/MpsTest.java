package org.partid.cli.internal.mps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.InputException;
import org.partid.solver.LinearProgram;
import org.partid.solver.testkit.RandomProblems;

class MpsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final String FREE =
      """
      NAME example
      ROWS
       N cost
       L cap
       G need
      COLUMNS
       x cost 1 cap 2
       y need 3
      RHS
       rhs cap 4 need 5
      BOUNDS
       UP b x 6
      ENDATA
      """;

  private static NamedProgram read(String text) throws IOException {
    Path file = Files.writeString(Files.createTempFile("test", ".mps"), text);
    try {
      return MpsReader.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static List<Double> numbers(LinearProgram program) {
    List<Double> all = new ArrayList<>(List.of(program.maximizes() ? 1.0 : 0.0));
    for (int i = 0; i < program.variables(); i++) {
      all.addAll(List.of(program.cost(i), program.lower(i), program.upper(i)));
    }
    for (int row = 0; row < program.rows(); row++) {
      all.addAll(List.of(program.rowLower(row), program.rowUpper(row)));
      Arrays.stream(program.coefficients(row)).forEach(all::add);
    }
    return all;
  }

  @Test
  void readsFreeMps() throws IOException {
    NamedProgram named = read(FREE);
    LinearProgram expected =
        LinearProgram.minimize(1, 0)
            .bounds(0, 0, 6)
            .bounds(1, 0, INF)
            .row(-INF, new double[] {2, 0}, 4)
            .row(5, new double[] {0, 3}, INF)
            .build();
    assertEquals(numbers(expected), numbers(named.program()));
    assertEquals(List.of("cap", "need"), named.rows());
    assertEquals(List.of(), named.notes());
  }

  @Test
  void readsFixedMpsWithBlanksInNamesAndNoSetNames() throws IOException {
    NamedProgram named =
        read(
            """
            NAME          A TEST
            ROWS
             N  MY COST
             L  ROW 1
             G  ROW 2
            COLUMNS
                VAR X     MY COST            1.0   ROW 1              2.0
                VAR Y     ROW 2              3.0
            RHS
                          ROW 1              4.0   ROW 2              5.0
            BOUNDS
             UP           VAR X              6.0
            ENDATA
            """);
    assertEquals(numbers(read(FREE).program()), numbers(named.program()));
    assertEquals(List.of("VAR X", "VAR Y"), named.variables());
  }

  @Test
  void skipsTheSequenceNumbersOfCards() throws IOException {
    String cards =
        Stream.of("ROWS", " N  COST", "COLUMNS", "    X         COST               2.0", "ENDATA")
            .map(card -> "%-72s00000010".formatted(card))
            .collect(Collectors.joining("\n"));
    assertEquals(2, read(cards).program().cost(0));
  }

  @Test
  void warnsOfWhatItPassesOver() throws IOException {
    assertTrue(read("*SENSE:Maximize\n" + FREE).notes().toString().contains("OBJSENSE MAX"));
    assertTrue(read(FREE + FREE).notes().toString().contains("after ENDATA"));
  }

  @Test
  void readsTheSameProgramHoweverItWasSaved() throws IOException {
    for (String variant :
        List.of(
            "\uFEFF" + FREE.replace("\n", "\r\n"),
            FREE.replace(' ', '\t'),
            FREE.replace("\n ", "\n"),
            FREE.toLowerCase(Locale.ROOT),
            FREE.replace("RHS\n", "* a comment\n\nRHS named\n"),
            FREE.replace("need 3", "need 3  $ a remark"),
            FREE.replace(" rhs cap", "RHS cap").replace("UP b", "UP"),
            FREE.replace("cap 2", "cap +.2D1").replace("NAME example\n", ""),
            FREE.replace(" x cost 1 cap 2\n y need 3", " x cost 1\n y need 3\n x cap 2"))) {
      assertEquals(numbers(read(FREE).program()), numbers(read(variant).program()), variant);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "L, 3, 1, 4",
    "L, -3, 1, 4",
    "G, 3, 4, 7",
    "G, -3, 4, 7",
    "E, 3, 4, 7",
    "E, -3, 1, 4"
  })
  void readsRanges(String type, int range, double lower, double upper) throws IOException {
    LinearProgram program =
        read(FREE.replace("L cap", type + " cap")
                .replace("BOUNDS", "RANGES\n r cap " + range + "\nBOUNDS"))
            .program();
    assertEquals(List.of(lower, upper), List.of(program.rowLower(0), program.rowUpper(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "LO b x -2, -2, Infinity, 0",
    "FX b x -2, -2, -2, 0",
    "FR b x, -Infinity, Infinity, 0",
    "FR x, -Infinity, Infinity, 0",
    "MI b x, -Infinity, Infinity, 0",
    "MI x 0, -Infinity, Infinity, 0",
    "MI b x|UP b x -2, -Infinity, -2, 0",
    "UP b x 3|PL b x, 0, Infinity, 0",
    "UP b x 0, 0, 0, 0",
    "UP b x -2, -Infinity, -2, 1",
    "UP b x -2|LO b x -5, -5, -2, 0",
    "LO b x -1e30|UP b x 1e+30, -Infinity, Infinity, 0",
    "LO b x -Inf|UP b x Infinity, -Infinity, Infinity, 0",
    "UP b x 3|UP other x 9, 0, 3, 1"
  })
  void readsBounds(String lines, double lower, double upper, int warnings) throws IOException {
    NamedProgram named = read(FREE.replace("UP b x 6", lines.replace("|", "\n ")));
    assertEquals(
        List.of(lower, upper), List.of(named.program().lower(0), named.program().upper(0)));
    assertEquals(warnings, named.notes().size(), named.notes().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE", "OBJSENSE\nmax"})
  void readsTheSenseAndTheConstant(String sense) throws IOException {
    NamedProgram named =
        read(FREE.replace("ROWS", sense + "\nROWS").replace("BOUNDS", " rhs cost -7\nBOUNDS"));
    assertTrue(named.program().maximizes());
    assertEquals(7, named.constant());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "y need 3; M 'MARKER' 'INTORG'; 8; integer",
        "UP b x 6; BV b x; 12; integer",
        "UP b x 6; UI b x 6; 12; integer",
        "UP b x 6; XX b x 6; 12; no bound type `XX`",
        "UP b x 6; UP b z 6; 12; no variable `z`",
        "UP b x 6; UP b x; 12; not a number",
        "UP b x 6; LO b x 1e30; 12; infinite",
        "y need 3; y nede 3; 8; Did you mean `need`?",
        "y need 3; y need 3,5; 8; `3,5` is not a number",
        "y need 3; y need NaN; 8; not a number",
        "y need 3; y need 1e999; 8; cannot be infinite",
        "y need 3; y need; 8; has 2 fields",
        "y need 3; x cap 3; 8; second entry",
        "G need; G cap; 5; named twice",
        "G need; Q need; 5; no row type `Q`",
        "need 5; cap 5; 10; given twice",
        "need 5; nope 5; 10; no row `nope`",
        "BOUNDS; BOUDNS; 11; Did you mean `BOUNDS`?",
        "BOUNDS; QUADOBJ; 11; not part of a linear program",
        "ENDATA; ; 13; without ENDATA",
        "ENDATA; ENDATA|QUADOBJ; 14; not part of a linear program",
        "NAME example; OBJSENSE; 2; has no value",
        "NAME example; OBJSENSE UP; 1; no objective sense",
        "NAME example; a,b c; 1; in no section"
      })
  void aFaultIsNamedWithItsLine(String good, String bad, int line, String words) {
    String text = FREE.replace(good, bad == null ? "" : bad.replace('|', '\n'));
    String message = assertThrows(InputException.class, () -> read(text)).getMessage();
    assertTrue(message.contains(".mps, line " + line + ": ") && message.contains(words), message);
  }

  @Property(tries = 200, seed = "1")
  void readsBackWhatItWrote(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    LinearProgram program =
        random.nextBoolean()
            ? RandomProblems.integerProgram(random)
            : RandomProblems.tallProgram(random, 3, 7);
    var named =
        new NamedProgram(
            program,
            random.nextInt(1, 9),
            IntStream.range(0, program.variables()).mapToObj(i -> "x" + i).toList(),
            IntStream.range(0, program.rows()).mapToObj(row -> "r" + row).toList(),
            List.of("a note\nof two lines"));
    NamedProgram back = read(MpsWriter.text("random", named));
    assertArrayEquals(
        numbers(program).stream().mapToDouble(v -> v).toArray(),
        numbers(back.program()).stream().mapToDouble(v -> v).toArray(),
        1e-15);
    assertEquals(List.of(named.constant(), named.rows()), List.of(back.constant(), back.rows()));
  }

  @Property(tries = 500, seed = "2")
  void aDamagedFileIsReadOrRefusedWithItsPlace(@ForAll long seed) throws IOException {
    var random = new SplittableRandom(seed);
    var text = new StringBuilder(FREE);
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      int at = random.nextInt(text.length() - 3);
      text.replace(
          at, at + random.nextInt(3), String.valueOf(" \n-e9*NRx.".charAt(random.nextInt(10))));
    }
    try {
      NamedProgram named = read(text.toString());
      assertEquals(named.program().rows(), named.rows().size());
    } catch (InputException e) {
      assertTrue(e.getMessage().contains(".mps, line "), e.getMessage());
    }
  }
}
