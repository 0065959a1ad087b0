package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** {@code solve}, and {@code compare} on a file. */
class SolveTest {
  static final List<String> LP =
      List.of("dense", "glop", "clp", "ojalgo", "commons-math", "joptimizer");

  private static final String PLANT =
      """
      NAME plant
      OBJSENSE
          MAX
      ROWS
       N profit
       L one
       L two
       L three
      COLUMNS
       doors profit 3 one 1
       doors three 3
       windows profit 5 two 2
       windows three 2
       gates profit 1 three 4
      RHS
       rhs one 4 two 12
       rhs three 18 profit -100
      ENDATA
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("p.mps"), text);
  }

  @Test
  void everyBackEndGivesTheOptimumAndTheSameDuals() throws IOException {
    for (String name : LP) {
      Run run = Run.of("solve", file(PLANT), "--lp", name, "--json");
      JsonNode json = run.json();
      assertEquals(new Run(0, run.out(), ""), run);
      assertEquals(name, json.at("/backends/lp").asString());
      assertEquals(136, json.get("objective").asDouble(), 1e-8);
      assertEquals(6, json.at("/primal/windows").asDouble(), 1e-8);
      assertEquals(1.5, json.at("/dual/two").asDouble(), 1e-8);
      assertEquals(-3, json.at("/reduced_cost/gates").asDouble(), 1e-8);
    }
    assertTrue(Run.of("solve", file(PLANT)).out().contains("objective  136\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "three 4, three -4, unbounded",
    "rhs one 4, rhs one -4, infeasible",
    "ENDATA, BOUNDS| LO b doors 3| UP b doors 2|ENDATA, infeasible",
    "three 18, three 1e30, unbounded"
  })
  void noOptimumIsAResultWithNoNumbers(String from, String to, String status) throws IOException {
    for (String name : LP) {
      Run run =
          Run.of("solve", file(PLANT.replace(from, to.replace('|', '\n'))), "--lp", name, "--json");
      assertEquals(0, run.status(), run.err());
      assertEquals(status, run.json().get("status").asString());
      assertTrue(run.json().get("objective").isNull() && run.json().get("primal").isNull());
    }
  }

  @Test
  void aLimitIsAFailureWithNoNumbers() throws IOException {
    Run run = Run.of("solve", file(PLANT), "--time-limit", "1e-9", "--json");
    assertEquals(1, run.status());
    assertEquals("limit", run.json().get("status").asString());
    assertTrue(
        run.json().get("objective").isNull() && run.err().contains("--time-limit"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "solve FILE --lp cplex; no back end named cplex; auto, clp, commons-math, dense, glop",
        "solve FILE --lp cobyla; cobyla does not solve linear programs; ojalgo",
        "solve FILE --qp glop; glop does not solve quadratic programs; are auto, joptimizer,"
            + " ojalgo",
        "solve FILE --iteration-limit 0; cannot be `0`; whole number",
        "compare FILE --only dense,slp; --only: slp does not solve; glop",
        "solve none.mps; no such file; Check the path"
      })
  void aBadChoiceGivesStatusTwoWithTheAlternatives(String line, String cause, String remedy)
      throws IOException {
    String file = file(PLANT).toString();
    Run run =
        Run.of(Arrays.stream(line.split(" ")).map(word -> word.replace("FILE", file)).toArray());
    assertEquals(new Run(2, "", run.err()), run);
    assertTrue(run.err().contains(cause) && run.err().contains(remedy), run.err());
  }

  @Test
  void compareShowsEveryBackEnd() throws IOException {
    Path unmarked = Files.writeString(folder.resolve("plant.txt"), PLANT);
    JsonNode json = Run.of("compare", unmarked, "--time-limit", 0.4, "--json").json();
    assertEquals(LP, List.copyOf(json.get("solvers").propertyNames()));
    JsonNode dense = json.at("/solvers/dense");
    assertEquals(136, json.get("consensus").asDouble(), 1e-8);
    assertTrue(dense.get("distance").asDouble() < 1e-8 && dense.get("residual").asDouble() < 1e-12);
    assertTrue(dense.get("seconds").asDouble() > 0);
  }
}
