package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CommandLineTest {
  private static final String MODEL =
      """
      data: d.csv
      parameters:
        m: [-10, 10]
        seed: [-10, 10]
      moments:
        - E[wage] = m
        - E[hours] = seed
      options:
        draws: 201
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(i -> i % 7 + "," + i % 3 + "\n")
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("d.csv"), "wage,hours\n" + rows);
  }

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("m.yaml"), text);
  }

  @Test
  void ciPrintsAnAlignedTableOfTheJsonsNumbers() throws IOException {
    Run text = Run.of("ci", model(MODEL));
    JsonNode m = Run.of("ci", model(MODEL), "--json").json().at("/targets/m");
    assertEquals(new Run(0, text.out(), ""), text);
    String row =
        String.format(
            Locale.ROOT,
            "m       %.4f  %.4f  ok",
            m.get("lower").asDouble(),
            m.get("upper").asDouble());
    assertTrue(
        text.out().contains("target   lower   upper  status\n" + row + "\nseed    "), text.out());
    assertEquals(m.get("lower"), m.at("/lower_at/m"));
  }

  @Test
  void aFlagWinsOverTheFileAndTheDocumentSaysWhatWasInForce() throws IOException {
    JsonNode json =
        Run.of(
                "ci",
                model(MODEL),
                "--json",
                "--draws",
                "301",
                "--seed=-4",
                "--rho",
                "inf",
                "--target",
                "seed")
            .json();
    assertEquals(1, json.get("format").asInt());
    assertEquals(301, json.at("/options/draws").asInt());
    assertEquals(-4, json.at("/options/seed").asInt());
    assertEquals("inf", json.at("/options/rho").asString());
    assertEquals("dense", json.at("/backends/calibration").asString());
    assertEquals(List.of("seed"), List.copyOf(json.get("targets").propertyNames()));
  }

  @Test
  void theOutputIsTheSameOnAnyNumberOfThreads() throws IOException {
    assertEquals(
        Run.of("ci", model(MODEL), "--json", "--threads", 1),
        Run.of("ci", model(MODEL), "--json", "--threads", 4));
  }

  @Test
  void anotherMethodsOptionIsIgnoredWithAWarning() throws IOException {
    Run run =
        Run.of(
            "test",
            model(MODEL + "  rho: 3\n"),
            "--at",
            "m=3,seed=1",
            "--method",
            "projection",
            "--json");
    assertEquals(0, run.status());
    assertTrue(
        run.err().contains("line 10: the method `projection` has no option `rho`"), run.err());
    assertEquals(1, run.json().get("warnings").size());
    assertFalse(run.json().get("options").has("rho"));
  }

  @Test
  void testGivesItsDecision() throws IOException {
    JsonNode far =
        Run.of("test", model(MODEL), "--at", "seed=1, m=9", "--target", "m", "--json").json();
    assertTrue(far.get("reject").asBoolean());
    assertEquals(0, far.get("p_value").asDouble());
    assertEquals(6, far.at("/violated/0/line").asInt());
    Run near = Run.of("test", model(MODEL), "--at", "m=3,seed=1");
    assertTrue(near.out().contains("decision        do not reject"), near.out());
    assertTrue(near.err().contains("whole parameter vector"), near.err());
  }

  @Test
  void anEmptyIntervalIsAResult() throws IOException {
    Path model = model(MODEL.replace("E[hours] = seed", "E[hours] = m + seed/100"));
    Run run = Run.of("ci", model, "--json");
    JsonNode m = run.json().at("/targets/m");
    assertEquals(0, run.status());
    assertEquals("empty", m.get("status").asString());
    assertTrue(m.get("lower").isNull() && m.get("upper").isNull());
    assertTrue(m.get("least_violation").asDouble() > 1);
    assertEquals(2, m.get("violated").size());
    assertTrue(Run.of("ci", model).out().matches("(?s).*least violation is.*E\\[wage] = m.*"));
  }

  @Test
  void anUnconvergedSearchIsAFailureThatShowsNoEnds() throws IOException {
    Run run = Run.of("ci", model(MODEL), "--evaluations", 10, "--json");
    JsonNode m = run.json().at("/targets/m");
    assertEquals(1, run.status());
    assertEquals("not-converged", m.get("status").asString());
    assertTrue(m.get("lower").isNull() && m.get("upper").isNull() && m.get("upper_at").has("m"));
  }

  @Test
  void theProgressBarIsDrawnOnATerminalAndErased() throws IOException {
    Run run = Run.on(true, "ci", model(MODEL));
    assertTrue(
        run.err().contains("] 4/4 searching for the ends") && run.err().endsWith("\r\u001B[K"),
        run.err());
    assertEquals(Run.of("ci", model(MODEL)).out(), run.out());
  }

  @Test
  void checkShowsWhatWasUnderstood() throws IOException {
    Files.writeString(folder.resolve("other.csv"), "wage,hours\n1,2\n2,NA\n3,5\n");
    JsonNode json =
        Run.of("check", model(MODEL), "--data", folder.resolve("other.csv"), "--json").json();
    assertEquals(2, json.get("observations").asInt());
    assertTrue(
        json.at("/moments/1/linear").asBoolean()
            && json.at("/methods/projection/applies").asBoolean());
    assertTrue(
        Run.of("check", model(MODEL)).out().contains("6  linear         separable  E[wage] = m"));
  }

  @Test
  void solversListsEveryBackEnd() {
    JsonNode solvers = Run.of("solvers", "--json").json().get("solvers");
    assertEquals(
        Set.of(
            "dense", "glop", "clp", "ojalgo", "commons-math", "joptimizer", "slp", "cobyla", "eam"),
        Set.copyOf(solvers.propertyNames()));
    assertTrue(
        solvers.at("/dense/default").asBoolean() && solvers.at("/glop/available").asBoolean());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "ci --help",
        "test -h",
        "check --help",
        "solvers --help",
        "solve -h",
        "compare -h"
      })
  void helpHasAnExample(String line) {
    Run run = Run.of((Object[]) line.split(" "));
    assertEquals(0, run.status());
    assertTrue(run.out().matches("(?s).*Examples?:\n  partid .*"), run.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[wage]; E[wgae]; 6; Did you mean `wage`?",
        "E[wage]; E[wage * ]; 6; Add the operand",
        "m: [-10, 10]; m: [10, -10]; 3; Put the lower bound first",
        "draws; drwas; 9; Did you mean `draws`?",
        "draws: 201; level: 95; 9; such as 0.95",
        "draws: 201; method: calibrate; 9; Did you mean `calibrated`?",
        "draws: 201; lp: slp; 9; the choices are auto, clp, commons-math, dense, glop, joptimizer,"
            + " ojalgo",
        "E[hours]; E[log(hours - 1)]; 7; d.csv, line 2",
        "= seed; = sqrt(seed); 7; Narrow the bounds",
        "d.csv; e.csv; 1; --data"
      })
  void aBadModelGivesStatusTwoWithTheFileTheLineAndTheRemedy(
      String good, String bad, int line, String remedy) throws IOException {
    Path model = model(MODEL.replace(good, bad));
    for (Run run :
        List.of(
            Run.of("ci", model, "--json"),
            Run.of("check", model),
            Run.of("test", model, "--at", "m=1,seed=-1"))) {
      assertBadInput(run, remedy);
      assertTrue(run.err().startsWith("error: " + model + ", line " + line + ": "), run.err());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cii MODEL; Did you mean `ci`?",
        "ci; MODEL",
        "ci MODEL --drawz 5; Did you mean `--draws`?",
        "ci MODEL --draws 0; whole number from 1",
        "ci MODEL --target n; no target or parameter `n`",
        "ci missing.yaml; no such file",
        "test MODEL; --at",
        "test MODEL --at m=1; no value for seed",
        "test MODEL --at m=1,seed=x; not a name and a finite number",
        "test MODEL --at m=11,seed=0; outside its bounds"
      })
  void aBadCommandLineGivesStatusTwo(String line, String words) throws IOException {
    String model = model(MODEL).toString();
    assertBadInput(
        Run.of(
            Arrays.stream(line.split(" "))
                .map(word -> word.equals("MODEL") ? model : word)
                .toArray()),
        words);
  }

  private static void assertBadInput(Run run, String words) {
    assertEquals(2, run.status(), run.err());
    assertEquals("", run.out());
    assertTrue(run.err().contains(words) && !run.err().contains("Exception"), run.err());
  }

  @Test
  void tooManyMomentsTimesDrawsAreRefusedByTheirLimit() throws IOException {
    Path model =
        Inputs.model(
            folder,
            "many.yaml",
            """
            data: d.csv
            parameters: {a: [0, 1]}
            moments: [{for: {j: 1..101}, moments: ['E[low] <= a + j']}]
            """);
    Run run = Run.of("ci", model, "--draws", 1_000_000);
    assertEquals(2, run.status());
    assertTrue(
        run.err().contains("--draws: 101 moments times 1,000,000 draws pass the limit"), run.err());
  }

  @Test
  void checkJudgesEveryMethodUnderTheOptionsInForce() throws IOException {
    Path model =
        Inputs.model(
            folder,
            "cubes.yaml",
            """
            data: d.csv
            parameters: {a: [-9, 9]}
            moments: ['E[low | low, school, z, low^2, school^2, low^3] <= a']
            """);
    assertEquals(2, Run.of("check", model).status());
    JsonNode methods = Run.of("check", model, "--cubes", 1, "--json").json().get("methods");
    assertTrue(methods.at("/calibrated/applies").asBoolean(), methods.toString());
    assertTrue(methods.at("/conditional/applies").asBoolean(), methods.toString());
  }
}
