package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** {@code bounds}, and the penalized method, as a user sees them. */
class BoundsTest {
  @TempDir Path folder;

  /** By z, the means of low are 1 and 3, and those of high are 4 and 8. */
  private Path model(String box, String moment, String rest) throws IOException {
    Files.writeString(
        folder.resolve("d.csv"), "z,low,high\n" + "0,0,3\n0,2,5\n1,2,7\n1,4,9\n".repeat(20));
    return Files.writeString(
        folder.resolve("m.yaml"),
        "data: d.csv\nparameters:\n  a: %s\nmoments:\n  - %s\n%s\n".formatted(box, moment, rest));
  }

  @Test
  void boundsNameWhatBindsAndIgnoreAnyMethodsTuning() throws IOException {
    Path file =
        model(
            "[-inf, inf]",
            "E[low | z] <= a <= E[high | z]",
            "options: {method: conditional, critical: subsampling, instruments: cells}");
    Run run = Run.of("bounds", file, "--json", "--mu", "3");
    JsonNode a = run.json().at("/targets/a");
    assertEquals(
        List.of(0, 3.0, 4.0, 4.0),
        List.of(
            run.status(),
            a.get("lower").asDouble(),
            a.get("upper").asDouble(),
            a.at("/upper_at/a").asDouble()));
    assertEquals(
        "[{\"condition\":\"E[low | z] <= a [z = 1; 40 rows]\",\"line\":5,\"dual\":-1.0}]",
        a.get("lower_binding").toString());
    assertEquals("cells", run.json().at("/options/instruments").asString());
    assertEquals(
        "[\"--mu is ignored: it has no bearing on the sample's bounds\"]",
        run.json().get("warnings").toString());
    assertTrue(Run.of("bounds", file).out().contains("a <= E[high | z] [z = 0; 40 rows]"));
    assertEquals(2, Run.of("bounds", file, "--critcal", "x").status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounds", "ci"})
  void anEndlessEndIsNullInJsonAndInfInText(String command) throws IOException {
    Path file = model("[-inf, inf]", "E[high - a*z | z] increasing", "");
    JsonNode a = Run.of(command, file, "--json").json().at("/targets/a");
    assertEquals("ok", a.get("status").asString());
    assertTrue(a.get("lower").isNull() && a.get("lower_at").isNull());
    assertEquals(4, a.path("upper_estimate").asDouble(a.get("upper").asDouble()), 0.1);
    assertTrue(Run.of(command, file).out().contains(" -inf "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounds", "ci"})
  void anEmptySetIsAResultWithItsConflict(String command) throws IOException {
    Path file = model("[0, 1]", "E[low | z] <= a", "options: {method: penalized, epsilon: 0.01}");
    Run run = Run.of(command, file, "--json");
    JsonNode a = run.json().at("/targets/a");
    assertEquals(
        List.of(0, "empty", "a <= 1"),
        List.of(
            run.status(), a.get("status").asString(), a.at("/conflict/1/condition").asString()));
    assertTrue(a.get("lower").isNull() && a.get("upper").isNull());
    assertEquals(2, a.get("least_relaxation").asDouble(), 1e-12);
    assertTrue(Run.of(command, file).out().contains("The least relaxation that mends it is 2,"));
  }

  @Test
  void theResultHoldsThePathAndIsTheSameOnAnyThreads() throws IOException {
    Path file = model("[0, 90]", "E[low | z] <= a <= E[high | z]", "options: {method: penalized}");
    Run run = Run.of("ci", file, "--json", "--threads", 1);
    JsonNode a = run.json().at("/targets/a");
    assertEquals(60, a.get("upper_path").size());
    assertTrue(
        a.get("upper_path")
            .valueStream()
            .anyMatch(
                step ->
                    step.get("epsilon").equals(a.get("upper_epsilon"))
                        && step.get("estimate").equals(a.get("upper_estimate"))));
    assertEquals(
        a.get("lower_estimate").asDouble() - 1.959964 * a.get("lower_se").asDouble(),
        a.at("/lower_interval/0").asDouble(),
        1e-6);
    assertEquals(run.out(), Run.of("ci", file, "--json", "--threads", 3).out());
  }

  @Test
  void rolesChooseTheBackEnds() throws IOException {
    Path file =
        model(
            "[0, 90]",
            "E[low | z] <= a <= E[high | z]",
            "options: {method: penalized, solvers: {bounds: ojalgo, penalized: clp}}");
    assertEquals(
        "{\"lp\":\"ojalgo\"}", Run.of("bounds", file, "--json").json().get("backends").toString());
    assertEquals(
        "{\"lp\":\"clp\"}", Run.of("ci", file, "--json").json().get("backends").toString());
    JsonNode compared =
        Run.of("compare", file, "--only", "ojalgo", "--time-limit", 0.5, "--json").json();
    assertEquals(
        Run.of("ci", file, "--json").json().at("/targets/a/upper_estimate").asDouble(),
        compared.at("/solvers/ojalgo/value").asDouble(),
        1e-9);
  }

  @Test
  void projectionTakesCellsAsItsMoments() throws IOException {
    String written =
        "E[low*(1 - z)] <= E[a*(1 - z)] <= E[high*(1 - z)]\n  - E[low*z] <= E[a*z] <= E[high*z]";
    JsonNode expected =
        Run.of("ci", model("[0, 9]", written, ""), "--json").json().at("/targets/a");
    JsonNode found =
        Run.of(
                "ci",
                model("[0, 9]", "E[low | z] <= a <= E[high | z]", ""),
                "--instruments",
                "cells",
                "--json")
            .json()
            .at("/targets/a");
    assertEquals(expected.get("lower").asDouble(), found.get("lower").asDouble(), 1e-6);
    assertEquals(expected.get("upper").asDouble(), found.get("upper").asDouble(), 1e-6);
    assertTrue(found.get("upper").asDouble() > 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "E[low - a^2 | z] <= 0; ; ci --method penalized; the term `a^2` is not; These methods do"
            + " apply: `calibrated`, `conditional`",
        "E[low - a^2 | z] increasing; ; ci; the term `a^2` is not; `partid bounds` gives",
        "E[low] <= a; constraints: [a^2 <= 2]; ci --method penalized; line 6; the term `a^2` is"
            + " not",
        "E[low - a | z] increasing; ; ci --method calibrated; line 5; Use the method `penalized`",
        "E[low] <= a; targets: {t: 'a * E[z]'}; ci; sampling error; `penalized`",
        "E[low - a | z] increasing; ; test --at a=1; has no test; partid ci",
        "E[low - a | z] increasing; ; ci --epsilon 0; --epsilon; a positive number, or auto",
        "E[low - a | z] increasing; ; ci --divisions 0; --divisions; from 1",
        "E[low] <= a^2; ; bounds --nlp joptimizer; convex; slp"
      })
  void badInputNamesTheCauseAndTheRemedy(
      String moment, String rest, String line, String cause, String remedy) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(line.split(" ")));
    arguments.add(model("[0, 9]", moment, rest == null ? "" : rest));
    Run run = Run.of(arguments.toArray());
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()), run.err());
    assertTrue(run.err().contains(cause) && run.err().contains(remedy), run.err());
  }
}
