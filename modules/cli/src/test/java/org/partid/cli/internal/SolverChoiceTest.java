package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Choosing back ends for a model, limiting them, comparing them, and exporting their programs. */
class SolverChoiceTest {
  private static final String MODEL =
      """
      data: d.csv
      parameters:
        a: [-10, 10]
        b: [-10, 10]
      moments:
        - E[x] = a + b
        - E[y] <= a - b <= E[y + z]
      options:
        draws: 101
      """;
  private static final String AT = "--at=a=2.1,b=1";

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void write() throws IOException {
    var random = new SplittableRandom(1);
    String rows =
        Stream.generate(
                () ->
                    (3 + random.nextGaussian())
                        + ","
                        + (1 + random.nextGaussian())
                        + ","
                        + random.nextDouble())
            .limit(80)
            .collect(Collectors.joining("\n"));
    Files.writeString(folder.resolve("d.csv"), "x,y,z\n" + rows);
    model = Files.writeString(folder.resolve("m.yaml"), MODEL);
  }

  private JsonNode json(String command, Object... flags) {
    Run run =
        Run.of(
            Stream.concat(Stream.of(command, model, "--json", "--target=a"), Stream.of(flags))
                .toArray());
    assertEquals(0, run.status(), run.err());
    return run.json();
  }

  @Test
  void everyBackEndAndBothFormsGiveOneTest() {
    JsonNode expected = json("test", AT);
    assertTrue(expected.get("p_value").asDouble() > 0 && expected.get("p_value").asDouble() < 1);
    for (String name : SolveTest.LP) {
      for (String form : List.of("minimax", "feasibility")) {
        JsonNode found = json("test", AT, "--lp", name, "--calibration", form);
        assertEquals(name, found.at("/backends/calibration").asString());
        assertEquals(
            expected.get("critical_value").asDouble(),
            found.get("critical_value").asDouble(),
            1e-6);
        assertEquals(expected.get("p_value"), found.get("p_value"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--solvers=outer=slp, outer, slp",
    "--solvers=outer=cobyla, outer, cobyla",
    "--solvers=outer=commons-math, outer, commons-math",
    "--nlp=commons-math, nlp, commons-math",
    "--lp=ojalgo, lp, ojalgo",
    "--calibration=feasibility, calibration, dense"
  })
  void everyRouteGivesTheSameEnds(String flag, String role, String name) {
    JsonNode expected = json("ci").at("/targets/a");
    JsonNode found = json("ci", flag);
    assertEquals(name, found.get("backends").get(role).asString());
    for (String end : List.of("lower", "upper")) {
      assertEquals(expected.get(end).asDouble(), found.at("/targets/a/" + end).asDouble(), 2e-3);
    }
  }

  @Test
  void aRoleInTheFileServesThatRoleAloneAndAFlagReplacesIt() throws IOException {
    Files.writeString(model, MODEL + "  solvers: {calibration: ojalgo, bounds: glop}\n");
    JsonNode found = json("ci");
    assertEquals("ojalgo", found.at("/backends/calibration").asString());
    assertEquals("dense", found.at("/backends/lp").asString());
    assertEquals("bounds=glop,calibration=ojalgo", found.at("/options/solvers").asString());
    assertTrue(found.get("warnings").toString().contains("no role `bounds`"));
    JsonNode flagged = json("test", AT, "--solvers", "calibration=clp", "--solvers", "outer=slp");
    assertEquals("clp", flagged.at("/backends/calibration").asString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--iteration-limit=1", "--iteration-limit=3", "--time-limit=1e-4"})
  void aSearchThatWasCutShortShowsNoInterval(String limit) throws IOException {
    Files.writeString(
        model, MODEL + "constraints:\n  - a + b >= 1\n  - a - b >= 0.5\n  - 2 * a + b <= 9\n");
    for (String outer : List.of("eam", "slp")) {
      Run run = Run.of("ci", model, "--json", limit, "--solvers", "outer=" + outer);
      assertEquals(1, run.status(), run.err());
      assertEquals("not-converged", run.json().at("/targets/a/status").asString());
      assertTrue(
          run.err().contains("raise `" + limit.substring(2, limit.indexOf('=')) + "`"), run.err());
    }
  }

  @Test
  void aLocalSearchKeepsToItsEvaluationsAndFindsAnEmptySetEmpty() throws IOException {
    Run run = Run.of("ci", model, "--json", "--evaluations=12", "--solvers=outer=slp");
    assertEquals("not-converged", run.json().at("/targets/a/status").asString());
    assertTrue(run.err().contains("raise `evaluations`"), run.err());
    Files.writeString(model, MODEL.replace("E[y + z]", "E[y - 9 * z]"));
    assertEquals("empty", json("ci", "--solvers=outer=slp").at("/targets/a/status").asString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--nlp=joptimizer; only convex; auto, cobyla, commons-math, slp",
        "--nlp=dense; does not solve nonlinear; cobyla",
        "--solvers=outer=joptimizer; neither linear nor convex; cobyla, commons-math, eam, slp",
        "--solvers=calibration=eam; does not solve linear; dense",
        "--solvers=outter=eam; no role `outter`; Did you mean `outer`?",
        "--solvers=glop; not a role and a back end; calibration=glop",
        "--solvers=outer=eam,outer=slp; given twice; once",
        "--calibration=brent; cannot be `brent`; minimax or feasibility",
        "--time-limit=0; cannot be `0`; positive"
      })
  void aBadChoiceGivesStatusTwoWithTheAlternatives(String flag, String cause, String remedy) {
    Run run = Run.of("ci", model, flag);
    assertEquals(new Run(2, "", run.err()), run);
    assertTrue(run.err().contains(cause) && run.err().contains(remedy), run.err());
  }

  private static double optimum(Path file) {
    return Run.of("solve", file, "--json", "--lp", "glop").json().get("objective").asDouble();
  }

  @Test
  void theExportedDrawsHaveTheCriticalValueAsTheirQuantile() throws IOException {
    Path out = folder.resolve("new/lps");
    double level = json("test", AT, "--write-mps", out).get("critical_value").asDouble();
    try (Stream<Path> files = Files.list(out)) {
      double[] values = files.mapToDouble(SolverChoiceTest::optimum).sorted().toArray();
      assertEquals(101, values.length);
      assertEquals(level, values[95], 1e-9);
    }
  }

  @Test
  void anExportedEndHasTheCriticalValueThere() {
    JsonNode at = json("ci", "--write-mps", folder).at("/targets/a/upper_at");
    JsonNode test = json("test", "--at=a=" + at.get("a") + ",b=" + at.get("b"));
    assertEquals(
        test.get("critical_value").asDouble(), optimum(folder.resolve("a-upper.mps")), 1e-9);
  }

  @Test
  void anExportSaysWhenItHasNothingOrNowhereToWrite() {
    JsonNode plain = json("test", AT, "--method=projection", "--write-mps", folder);
    assertTrue(plain.get("warnings").toString().contains("wrote nothing"));
    Run run = Run.of("ci", model, "--write-mps", model);
    assertEquals(new Run(2, "", run.err()), run);
    assertTrue(run.err().contains("cannot be written"), run.err());
  }

  @Test
  void compareGivesTheCriticalValueAtAPointOrAtTheLowerEnd() {
    Function<JsonNode, Double> value = found -> found.at("/solvers/dense/value").asDouble();
    JsonNode given = json("compare", AT, "--only=dense,ojalgo", "--time-limit=0.3");
    assertEquals(List.of("dense", "ojalgo"), List.copyOf(given.get("solvers").propertyNames()));
    assertEquals(json("test", AT).get("critical_value").asDouble(), value.apply(given), 1e-9);
    JsonNode chosen = json("compare", "--only=dense", "--time-limit=0.3");
    assertEquals(json("ci").at("/targets/a/lower_at"), chosen.get("at"));
    assertEquals(2, Run.of("compare", model, AT, "--method=projection").status());
  }
}
