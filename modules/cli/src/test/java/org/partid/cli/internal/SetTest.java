package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SetTest {
  @TempDir Path folder;

  private Path model(String more) throws IOException {
    Files.writeString(
        folder.resolve("d.csv"), "z,low,high\n" + "0,0,3\n0,2,5\n1,2,7\n1,4,9\n".repeat(20));
    return Files.writeString(
        folder.resolve("m.yaml"),
        "data: d.csv\n"
            + "parameters: {a: [-20, 20], b: [-20, 20]}\n"
            + "moments:\n"
            + "  - E[low | z] <= a + b*z <= E[high | z]\n"
            + "options: {draws: 101, instruments: cells}\n"
            + more);
  }

  @ParameterizedTest
  @ValueSource(strings = {"conditional", "calibrated", "projection", "self-normalized", "two-step"})
  void everyTestHasItsSetInEachFormat(String method) throws IOException {
    Function<String, Run> run =
        format ->
            Run.of(
                "set",
                folder.resolve("m.yaml"),
                "--method",
                method,
                "--resolution",
                16,
                "--format",
                format);
    model("");
    JsonNode json = run.apply("json").json();
    List<String> lines = run.apply("csv").out().lines().toList();
    assertEquals(
        List.of("a,b,accepted", json.get("points").size() + 1),
        List.of(lines.get(0), lines.size()));
    for (JsonNode point : json.get("points")) {
      double a = point.at("/at/a").asDouble();
      double sum = a + point.at("/at/b").asDouble();
      double violation = Math.max(Math.max(1 - a, a - 4), Math.max(3 - sum, sum - 8));
      assertTrue(
          point.get("accepted").asBoolean() ? violation < 0.7 : violation > 0, point.toString());
    }
    assertTrue(
        json.at("/targets/a/lower").asDouble() < 1 && json.at("/targets/b/upper").asDouble() > 7);
    assertTrue(run.apply("text").out().contains("########"));
  }

  @Test
  void oneTargetsSetIsListedByItsPieces() throws IOException {
    Path file = model("");
    Files.writeString(file, Files.readString(file).replace("a + b", "a^2 + b"));
    Run text = Run.of("set", file, "--method", "self-normalized", "--target", "a");
    assertTrue(
        text.out().contains("The set is 2 pieces") && text.err().contains("has gaps"), text.out());
    JsonNode gap =
        Run.of("ci", file, "--method", "self-normalized", "--json").json().at("/targets/a/gaps/0");
    assertEquals(-gap.get(0).asDouble(), gap.get(1).asDouble(), 0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "targets: {p: a, q: b, r: a + b}; --level=0.9; Name one or two with --target",
        "targets: {p: a, q: 2*a}; --method=conditional; can move apart",
        "; --method=penalized; inverts no test",
        "; --format=xml; text or json or csv",
        "; --resolution=1; from 16"
      })
  void badInputNamesTheCause(String more, String flag, String expected) throws IOException {
    Run run = Run.of("set", model(more == null ? "" : more), flag);
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
    assertTrue(run.err().contains(expected), run.err());
  }
}
