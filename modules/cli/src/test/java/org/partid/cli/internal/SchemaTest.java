package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@link Run#json} holds every test's output against the schema; this tests the schema itself. */
class SchemaTest {
  private static final Map<String, String> RUNS =
      Map.of(
          "ci", "examples/psid/median-offer.yaml --draws 19",
          "bounds", "examples/cps/association.yaml",
          "set", "examples/psid/median-offer.yaml --draws 19 --resolution 16",
          "test", "examples/simulated/intersection.yaml --draws 19 --at theta=0.9",
          "check", "examples/psid/median-offer.yaml",
          "solvers", "",
          "solve", "examples/diet.mps",
          "compare", "examples/diet.mps --only dense --time-limit 0.1",
          "study", "examples/study/study.yaml --where n=100 --method penalized --replications 2",
          "simulate", "kms-set1 --n 50 --out FOLDER");

  static List<String> commands() {
    return Run.of("--help")
        .out()
        .lines()
        .dropWhile(line -> !line.equals("Commands:"))
        .takeWhile(line -> !line.isEmpty())
        .filter(line -> line.matches("  \\w.*"))
        .map(line -> line.strip().replaceFirst(" .*", ""))
        .filter(name -> Run.of(name, "--help").out().contains("--json"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandsOutputIsValidUntilAFieldIsAddedOrLost(String command, @TempDir Path folder) {
    assertTrue(RUNS.containsKey(command), "no run of " + command + " is listed");
    var document =
        (ObjectNode)
            Run.of(
                    Arrays.stream((command + " --json " + RUNS.get(command)).split(" "))
                        .map(word -> word.startsWith("examples/") ? Run.ROOT.resolve(word) : word)
                        .map(word -> word.equals("FOLDER") ? folder : word)
                        .toArray())
                .json();
    requireClosed(document, document);
    document.remove("warnings");
    assertNotEquals(List.of(), Schema.objections(document));
  }

  /** Adds a list to each object, which even those that are keyed by a user's names refuse. */
  private static void requireClosed(JsonNode document, JsonNode part) {
    if (part instanceof ObjectNode object) {
      object.putArray("undocumented");
      assertNotEquals(List.of(), Schema.objections(document), object::toString);
      object.remove("undocumented");
    }
    part.valueStream()
        .limit(part.isArray() ? 1 : part.size())
        .forEach(inner -> requireClosed(document, inner));
  }

  @Test
  void theManualNamesEachFieldOfTheSchema() throws IOException {
    Set<String> named =
        Pattern.compile("`[^`]+`")
            .matcher(Files.readString(Run.ROOT.resolve("docs/json.md")))
            .results()
            .map(MatchResult::group)
            .flatMap(Pattern.compile("\\W+")::splitAsStream)
            .map(SchemaTest::ofEitherEnd)
            .collect(Collectors.toSet());
    List<String> fields =
        Schema.TREE.findValues("properties").stream()
            .flatMap(SchemaTest::fields)
            .map(SchemaTest::ofEitherEnd)
            .distinct()
            .toList();
    assertTrue(fields.contains("first_failure") && fields.contains("cause"), fields::toString);
    assertEquals(List.of(), fields.stream().filter(field -> !named.contains(field)).toList());
  }

  private static Stream<String> fields(JsonNode properties) {
    return Stream.concat(
        properties.propertyNames().stream(),
        properties.findValues("properties").stream().flatMap(SchemaTest::fields));
  }

  private static String ofEitherEnd(String field) {
    return field.replaceFirst("^(lower|upper)_", "");
  }
}
