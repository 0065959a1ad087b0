package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Netlib's programs against their published optima, where the files are at hand. */
class NetlibTest {
  private static final Path FILES = Run.ROOT.resolveSibling("shared/data/lp");

  @ParameterizedTest
  @CsvSource({
    "afiro, -464.753142857, dense glop clp ojalgo commons-math joptimizer",
    "adlittle, 225494.963162, dense glop clp ojalgo commons-math joptimizer",
    "israel, -896644.821863, dense glop clp ojalgo commons-math",
    "e226, -11.6389290664, dense glop clp ojalgo commons-math joptimizer",
    "25fv47, 5501.84588829, glop clp ojalgo",
    "galenet, infeasible, dense glop clp ojalgo commons-math joptimizer",
    "woodinfe, infeasible, dense glop clp ojalgo commons-math joptimizer",
    "gas11, unbounded, dense glop clp ojalgo"
  })
  void givesTheOptimumOrTheStatus(String file, String expected, String backends) {
    assumeTrue(Files.isDirectory(FILES), "skipped: there are no programs in " + FILES);
    for (String name : ("auto " + backends).split(" ", -1)) {
      JsonNode json = Run.of("solve", FILES.resolve(file + ".mps"), "--lp", name, "--json").json();
      boolean optimal = !Character.isLetter(expected.charAt(0));
      assertEquals(optimal ? "optimal" : expected, json.get("status").asString(), name);
      if (optimal) {
        assertEquals(
            1, json.get("objective").asDouble() / Double.parseDouble(expected), 1e-10, name);
      }
    }
  }
}
