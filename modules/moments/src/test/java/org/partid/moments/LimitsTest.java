package org.partid.moments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.data.InputException;

/** The limits on a model file, in the order of the manual's table. */
class LimitsTest {
  private static final String PLAIN = Models.text("E[x] <= a");

  private static String numbered(int count, String pattern) {
    return IntStream.range(0, count).mapToObj(pattern::formatted).collect(Collectors.joining());
  }

  private static String loop(String variables, String body) {
    return Models.text("{for: {" + variables + "}, " + body + "}");
  }

  static Stream<Arguments> pastALimit() {
    String one = "moments: ['E[x] <= a']";
    return Stream.of(
        arguments("limit of 1,000,000 characters", PLAIN + "#".repeat(1_000_000)),
        arguments(
            "limit of 100,000 characters", Models.text("E[x" + " ".repeat(100_000) + "] <= a")),
        arguments(
            "aliases",
            Models.text("&m E[" + "x+".repeat(400) + "x] <= a") + "  - *m\n".repeat(2000)),
        arguments(
            "aliases",
            PLAIN
                + "let:\n  l0: &l0 [x]\n"
                + IntStream.range(0, 70)
                    .mapToObj(k -> "  l%d: &l%<d [*l%d, *l%<d]\n".formatted(k + 1, k))
                    .collect(Collectors.joining())),
        arguments(
            "inside what it names",
            "parameters: {a: [0, 1]}\nmoments: &m [{for: {i: [1]}, moments: *m}]"),
        arguments("nested too deeply", "moments: " + "[".repeat(100_000)),
        arguments("nested more than 100", Models.text("E[" + "(".repeat(5000) + "x] <= a")),
        arguments("chain of more than 500", Models.text("E[" + "x + ".repeat(5000) + "x] <= a")),
        arguments("limit of 100,000 steps", loop("i: 1..999, j: 1..999", one)),
        arguments("limit of 100,000 steps", loop("i: -999999999..999999999", one)),
        arguments("limit of 20 variables", loop(numbered(21, "j%d: [1], "), one)),
        arguments(
            "limit of 5,000,000 characters",
            loop("j: 1..9999", "let: {" + numbered(99, "l%d: x, ") + "}, " + one)),
        arguments(
            "limit of 5,000,000 characters",
            loop(
                "j: [" + "w".repeat(9000) + "]",
                "moments: ['E[x" + "{j}".repeat(9000) + "] <= a']")),
        arguments("limit of 20,000 moments", loop("j: 1..10001", "moments: ['b <= E[x] <= a']")),
        arguments(
            "limit of 20,000 constraints",
            PLAIN + "constraints: [{for: {j: 0..20000}, constraints: [a <= j]}]"),
        arguments("limit of 1,000 parameters", "parameters:\n" + numbered(1001, "  p%d: [0, 1]\n")),
        arguments("limit of 1,000 targets", PLAIN + "targets:\n" + numbered(1001, "  t%d: a\n")),
        arguments("limit of 20,000 names", PLAIN + "let:\n" + numbered(20_001, "  l%d: a\n")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pastALimit")
  void aModelPastALimitIsRefusedByName(String limit, String text) {
    String message =
        assertThrows(InputException.class, () -> Model.parse(text, Models.SMALL)).getMessage();
    assertTrue(message.startsWith("the model") && message.contains(limit), message);
  }

  @Test
  void aModelAtTheLimitsIsRead() {
    assertEquals(
        20_000,
        Model.parse(loop("j: 1..10000", "moments: ['b <= E[x] <= a']"), Models.SMALL)
            .moments()
            .size());
    String aliased =
        "parameters:\n  a: &box [0, 1]\n"
            + numbered(999, "  p%d: *box\n")
            + "moments: ['E[x] <= a']";
    assertEquals(1000, Model.parse(aliased, Models.SMALL).parameters().size());
  }

  @Test
  void aLargeFileIsRefusedBeforeItIsRead(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("model.yaml"), new byte[1_000_001]);
    String message = assertThrows(InputException.class, () -> Model.load(file)).getMessage();
    assertTrue(message.startsWith(file + ": ") && message.contains("limit of 1 MB"), message);
  }

  @Test
  void aMessageCutsALongNameShort() {
    String message =
        assertThrows(
                InputException.class,
                () -> Models.of(Models.SMALL, "E[" + "z".repeat(9000) + "] <= a"))
            .getMessage();
    assertTrue(message.length() < 600 && message.contains("z...` is not a parameter"), message);
  }
}
