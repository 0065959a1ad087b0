package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be said of reports without a browser. */
class ReportFileTest {
  @TempDir Path folder;

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** The bad seed would be refused as soon as the work started. */
  @ParameterizedTest
  @CsvSource({
    "ci, m.yaml, would replace",
    "bounds, link.html, would replace",
    "set, d.csv, does not end in .html",
    "compare, nowhere/r.html, its folder does not exist",
    "study, m.yaml/r.html, cannot be written",
    "ci, ., it is a folder"
  })
  void aBadPathIsRefusedBeforeTheWork(String command, String path, String cause)
      throws IOException {
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    Files.createLink(folder.resolve("link.html"), folder.resolve("d.csv"));
    Run run = Run.of(command, model, "--seed=bad", "--report", folder.resolve(path));
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
    assertTrue(run.err().startsWith("error: --report: ") && run.err().contains(cause), run.err());
    assertEquals(List.of("d.csv", "link.html", "m.yaml"), files());
    assertEquals(Inputs.MODEL, Files.readString(model));
  }

  @Test
  void aReportChangesNoOutputAndAFailedRunLeavesTheOldOne() throws IOException {
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    Path report = Files.writeString(folder.resolve("r.html"), "old");
    assertEquals(2, Run.of("ci", model, "--target=c", "--report", report).status());
    assertEquals("old", Files.readString(report));
    assertEquals(Run.of("bounds", model), Run.of("bounds", model, "--report", report));
    String page = Files.readString(report);
    assertTrue(page.endsWith("</html>\n") && page.contains("&lt;/script&gt;&lt;img"));
    assertFalse(page.contains("<img src=x"));
    assertEquals(List.of("d.csv", "m.yaml", "r.html"), files());
  }

  /** At the sample's lower bound the higher cell's mean is met exactly. */
  @Test
  void aConditionalMomentHasTheSlackOfItsTightestCell() throws IOException {
    Path model =
        Inputs.model(
            folder,
            "m.yaml",
            "{data: d.csv, parameters: {a: [-9, 9]}, moments: ['E[low + z | z] <= a']}");
    Path report = folder.resolve("r.html");
    Run run =
        Run.of("bounds", model, "--instruments=cells", "--cluster=school", "--report", report);
    assertTrue(run.out().contains("120 rows in 40 clusters"), run.out() + run.err());
    // A cluster has one z, so its sum of the product with z == 1 is 0 or that of three rows.
    double[] sums = new double[40];
    IntStream.range(0, Inputs.ROWS)
        .filter(row -> row % 2 == 1)
        .forEach(row -> sums[row % 40] += 9 - Inputs.low(row) - 1);
    double[] other = new double[40];
    IntStream.range(0, Inputs.ROWS)
        .filter(row -> row % 2 == 0)
        .forEach(row -> other[row % 40] += 9 - Inputs.low(row));
    String row =
        "<td class=\"r\">0.0000</td><td class=\"r\">"
            + Reports.fixed(Math.min(studentized(sums), studentized(other)));
    assertTrue(Files.readString(report).contains("&lt;= a</td>" + row), row);
  }

  private static double studentized(double[] sums) {
    double mean = Arrays.stream(sums).average().orElseThrow();
    return mean
        * sums.length
        / Math.sqrt(Arrays.stream(sums).map(x -> (x - mean) * (x - mean)).sum());
  }

  @Test
  void checkCountsClustersAndLoadsNothingOfReports() throws IOException, InterruptedException {
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "check",
                model.toString(),
                "--cluster=school")
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor());
    assertTrue(out.contains("120 rows in 40 clusters") && out.contains("internal.CheckCommand "));
    assertEquals(
        List.of(),
        out.lines()
            .filter(
                line ->
                    line.matches(
                        ".*cli\\.internal\\.(\\w*(Page|Plot|Section)|table\\.\\w+)"
                            + " .*|.*AutoComplete.*"))
            .toList());
  }
}
