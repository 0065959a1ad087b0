package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A user's own study, through the command. */
class StudyTest {
  private static final String MEAN = "parameters: {m: [-9, 9]}\nmoments: ['E[y] = m']\n";
  private static final String NORMAL =
      """
      simulate: {e: normal}
      let: {mean: 2}
      data: {y: mean + e}
      model: model.yaml
      truth: {m: mean}
      false-values: {m: mean + 1.96/sqrt(n)}
      grid: {n: [200], method: penalized}
      """;

  @TempDir Path folder;

  private Path write(String study, String model) throws IOException {
    Files.writeString(folder.resolve("model.yaml"), model);
    return Files.writeString(folder.resolve("study.yaml"), study);
  }

  private static Run study(Object what, String flags) {
    return Run.of(
        Stream.concat(Stream.of("study", what), Arrays.stream(flags.split(" "))).toArray());
  }

  private static JsonNode row(JsonNode document, String measure) {
    return document
        .get("rows")
        .valueStream()
        .filter(row -> row.get("measure").asString().equals(measure))
        .findFirst()
        .orElseThrow();
  }

  private static void assertWithinError(double expected, JsonNode row, double se) {
    assertEquals(se, row.get("se").asDouble(), 0.4 * se, row.toString());
    assertEquals(expected, row.get("value").asDouble(), 3 * se, row.toString());
  }

  @Test
  void aNormalMeansStudyGivesTheTextbooksFigures() throws IOException {
    JsonNode result = study(write(NORMAL, MEAN), "--replications 600 --json").json();
    double error = 1 / Math.sqrt(200);
    assertWithinError(0.95, row(result, "coverage"), Math.sqrt(0.95 * 0.05 / 600));
    assertWithinError(0.5, row(result, "false-coverage"), Math.sqrt(0.25 / 600));
    assertWithinError(
        2 - 1.96 * error, row(result, "median-lower"), error * Math.sqrt(Math.PI / 2 / 600));
    assertEquals(2 * 1.96 * error, row(result, "median-length").get("value").asDouble(), 0.004);
    assertEquals(0, row(result, "empty").get("value").asDouble());
    assertTrue(row(result, "coverage").get("published").isNull());
    assertTrue(result.at("/timings/0/seconds").asDouble() > 0);
    assertEquals("dense", result.at("/backends/lp").asString());
  }

  @Test
  void aTestsCoverageIsItsIntervals() throws IOException {
    String study = NORMAL.replace("penalized", "self-normalized").replace("[200]", "20");
    String flags = "--replications 40 --level 0.6 --json";
    JsonNode byIntervals = study(write(study, MEAN), flags).json();
    JsonNode byTests = study(write(study + "command: test", MEAN), flags).json();
    for (String measure : List.of("coverage", "false-coverage")) {
      assertEquals(row(byIntervals, measure).get("value"), row(byTests, measure).get("value"));
      assertTrue(row(byTests, measure).get("se").asDouble() > 0);
    }
  }

  @Test
  void rowsDependOnTheSeedButNotOnTheThreadsOrTheOtherCells() {
    Path example = Run.ROOT.resolve("examples/study/study.yaml");
    String flags = "--replications 5 --draws 39 --where n=100 --format csv ";
    Run one = study(example, flags + "--threads 1");
    assertEquals(0, one.status(), one.err());
    assertEquals(one.out(), study(example, flags + "--threads 3").out());
    List<String> some =
        study(example, flags + "--method calibrated --where lost=.20").out().lines().toList();
    assertEquals(1 + 8, some.size());
    assertTrue(one.out().lines().toList().containsAll(some));
    assertNotEquals(one.out(), study(example, flags + "--seed 2").out());
  }

  @Test
  void failuresAndEmptyIntervalsAreCountedAndCanBeDrawnAgain() throws IOException {
    // With 4 rows the logarithm is undefined in 1 - 0.9^4 = 34% of the samples.
    Path file =
        write(
            """
            simulate: {u: uniform}
            data: {y: u - 0.1}
            model: model.yaml
            truth: {m: -1}
            grid: {n: 4, method: penalized}
            """,
            "parameters: {m: [-1, 9]}\nmoments: ['E[log(y)] = m']\n");
    Run run = study(file, "--replications 200 --json");
    assertEquals(0, run.status(), run.err());
    int failed = run.json().at("/runs/0/failed").asInt();
    assertWithinError(0.344, row(run.json(), "failures"), 0.034);
    assertEquals(200 - failed, row(run.json(), "coverage").get("replications").asInt());
    double empty = row(run.json(), "empty").get("value").asDouble();
    assertEquals(run.json().at("/runs/0/empty").asInt(), empty * (200 - failed), 1e-9);
    assertTrue(empty > 0.1);

    assertTrue(row(run.json(), "coverage").get("value").asDouble() <= 1 - empty);
    assertTrue(
        run.err().contains(failed + " of 200 replications failed") && run.err().contains("NaN"),
        run.err());
    assertEquals(
        0,
        Run.of(
                "simulate",
                file,
                "--out",
                folder,
                "--seed",
                run.json().at("/runs/0/first_failure/seed"))
            .status());
    assertTrue(Files.readString(folder.resolve("data.csv")).contains("\n-0."));
  }

  @Test
  void aCellInWhichEveryReplicationFailsHasNoNumbers() throws IOException {
    Run run =
        study(
            write(NORMAL.replace("penalized", "projection"), MEAN),
            "--replications 2 --time-limit 1e-9 --json");
    assertEquals(1, run.status(), run.err());
    assertTrue(row(run.json(), "coverage").get("value").isNull());
    assertEquals(1, row(run.json(), "failures").get("value").asDouble());
  }

  @Test
  void aKilledStudyResumesToTheSameRows() throws Exception {
    Path file = write(NORMAL, MEAN);
    Path kept = folder.resolve("kept");
    Path results = kept.resolve("results.txt");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "study",
                file.toString(),
                "--replications",
                "300",
                "--threads",
                "1",
                "--checkpoint",
                kept.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && (!Files.exists(results) || Files.size(results) < 1000)) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    List<String> lines = Files.readAllLines(results);
    assertTrue(lines.size() > 2 && lines.size() < 300, "lines: " + lines.size());
    // One line is damaged, and the last is cut short.
    Files.writeString(
        results,
        String.join("\n", lines).replaceFirst("=0x1", "=0x2")
            + "\n"
            + lines.get(1).substring(0, 40));
    String flags = "--replications 300 --format csv";
    Run resumed = study(file, flags + " --checkpoint " + kept);
    assertEquals(study(file, flags).out(), resumed.out());
    assertTrue(resumed.err().contains("2 lines cut short or damaged"), resumed.err());
    assertEquals(300 + 2, Files.readAllLines(results).size());
    assertEquals(resumed.out(), study(file, flags + " --checkpoint " + kept).out());
    assertEquals(300 + 2, Files.readAllLines(results).size());
  }

  @Test
  void aDamagedCheckpointCostsWorkButChangesNoRow() throws IOException {
    Path file = write(NORMAL, MEAN);
    String flags = "--replications 6 --format csv --checkpoint " + folder.resolve("kept");
    String whole = study(file, flags).out();
    Path results = folder.resolve("kept/results.txt");
    byte[] stored = Files.readAllBytes(results);
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 30; trial++) {
      byte[] bytes = Arrays.copyOf(stored, random.nextInt(1, stored.length + 1));
      random.ints(3, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt(256));
      Files.write(results, bytes);
      assertEquals(whole, study(file, flags).out());
    }
  }

  @Test
  void aDamagedStudyRunsOrIsRefusedByName() throws IOException {
    var random = new SplittableRandom(1);
    String signs = "[]{}():,-*&'# \n.1nme";
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      var text = new StringBuilder(NORMAL);
      text.setCharAt(random.nextInt(text.length()), signs.charAt(random.nextInt(signs.length())));
      Run run = study(write(text.toString(), MEAN), "--replications 2 --threads 1");
      if (run.status() != 0) {
        assertEquals(2, run.status(), text + run.err());
        assertTrue(run.err().contains(folder.toString()), text + run.err());
        refused++;
      }
    }
    assertTrue(refused > 100, "refused: " + refused);
  }

  /** The folder is of format 1, with its upper ends set to 7 so that no new run could give them. */
  @Test
  void aStoredCheckpointOpens() throws IOException {
    Path stored = Path.of("src/test/resources/checkpoint-1");
    for (String name : List.of("settings.txt", "results.txt")) {
      Files.copy(stored.resolve(name), folder.resolve(name));
    }
    Run run = study(stored.resolve("study.yaml"), "--json --checkpoint " + folder);
    assertEquals(7, row(run.json(), "median-upper").get("value").asDouble());
    assertEquals(1, run.json().at("/runs/0/failed").asInt());
    assertEquals(1, run.json().at("/runs/0/empty").asInt());
  }

  @ParameterizedTest
  @CsvSource({
    "--replications 3 --seed 2, E[y], seed `1`",
    "--replications 4, E[y], replications `3`",
    "--replications 3 --level 0.9, E[y], level=0.9",
    "--replications 3, E[2*y], its model"
  })
  void aCheckpointFromOtherSettingsIsRefusedAndKept(String flags, String mean, String cause)
      throws IOException {
    Path kept = folder.resolve("kept");
    assertEquals(0, study(write(NORMAL, MEAN), "--replications 3 --checkpoint " + kept).status());
    String before = Files.readString(kept.resolve("results.txt"));
    Run run = study(write(NORMAL, MEAN.replace("E[y]", mean)), flags + " --checkpoint " + kept);
    assertEquals(2, run.status());
    assertTrue(run.err().contains("other settings") && run.err().contains(cause), run.err());
    assertEquals(before, Files.readString(kept.resolve("results.txt")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          e: normal | e: cauchy | line 1: the distribution `cauchy` is unknown
          e: normal | n: normal | line 1: `n` already names
          mean + e | mean + f | line 3: `f` is not
          mean + e | log(e) | line 3: this is NaN or infinite
          mean + e | "E[e]" | line 3: E[...] has no meaning
          {y: | {x: | model.yaml, line 2: `y` is not
          model.yaml | other.yaml | line 4: there is no model file
          truth: {m: mean} | truth: {m: e} | line 5: this is no fixed number
          truth: {m: mean} | truth: {m: mean(e)} | line 5: this is no fixed number
          truth: {m: mean} | truth: {m: [3, 1]} | line 5: this is neither
          truth: {m: mean} | truth: {m: 2, k: 1} | no target or parameter `k`
          false-values: {m | false-values: {k | line 6: `k` has a false value
          n: [200] | n: [1] | line 7: `n` cannot be `1`
          n: [200] | n: [] | line 7: this has no values
          n: [200] | draws: 9 | no sample size
          n: [200] | n: 9, mean: high | line 7: `mean` cannot be `high`
          n: [200] | n: 9, levle: 0.9 | Did you mean `level`?
          n: [200] | n: 9, level: [0.9, 95] | line 7: `level` cannot be `95`
          n: [200] | n: 9, seed: [1, 2] | cannot vary `seed`
          n: [200] | n: 9, lp: nothing | nothing
          penalized | penalised | Did you mean `penalized`?
          grid: | gird: | line 7: the key `gird` is unknown
          """)
  void aFaultInTheFileIsRefusedBeforeAnyWork(String from, String to, String cause)
      throws IOException {
    Run run =
        study(write(NORMAL.replace(from, to), MEAN), "--checkpoint " + folder.resolve("kept"));
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
    assertFalse(Files.exists(folder.resolve("kept")));
  }

  @ParameterizedTest
  @CsvSource({
    "as-intervals, --table V, Did you mean `as-interval`?",
    "as-interval, --table 5, 'Use one of: IV, V, VI.'",
    "as-interval, --where m=1, no setting `m`",
    "as-interval, --where n, gives no setting its value",
    "as-interval, --level 0.9, no cell that is left has level=0.9",
    "as-interval, --replications 0, `replications` cannot be `0`",
    "as-interval, --draws none, `draws` cannot be `none`",
    "as-interval, --format xml, `format` cannot be `xml`",
    "as-interval, --format csv --json, another format",
    "as-interval, --checkpoint pom.xml, cannot be read and written",
    "as-interval, --spark local, has no Spark"
  })
  void aBadFlagIsNamed(String design, String flags, String cause) {
    Run run = study(design, flags);
    assertEquals(2, run.status());
    assertTrue(run.err().contains(cause), run.err());
  }

  @Test
  void usersTextStaysTextInLatex() throws IOException {
    Path file =
        write(
            NORMAL
                .replace("{m:", "{m_1:")
                .replace("[200]", "[9, 10]")
                .replace("mean", "my_mean")
                .replace("method:", "my_mean: [-1, 1], method:"),
            MEAN.replace("{m:", "{m_1:").replace("= m", "= m_1"));
    List<String> lines = study(file, "--replications 2 --format latex").out().lines().toList();
    assertEquals("\\begin{tabular}{llllrr}", lines.get(1));
    assertEquals("n & my\\_mean & at & measure & value & se \\\\", lines.get(3));
    assertTrue(lines.get(5).startsWith("9 & $-1$ &  & coverage & "), lines.get(5));
  }
}
