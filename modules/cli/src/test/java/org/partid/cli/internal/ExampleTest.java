package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ExampleTest {
  private static final Path FOLDER = Run.ROOT.resolve("examples/entry-game");

  private static String runJava(String file) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Duser.language=en",
                "-cp",
                System.getProperty("java.class.path"),
                FOLDER.resolve(file).toString())
            .directory(Run.ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  @Test
  void theIntervalsCoverTheValuesThatMadeTheData() {
    JsonNode targets = Run.of("ci", FOLDER.resolve("model.yaml"), "--json").json().get("targets");
    Map.of("near1", 1.0, "rival1", -1.0, "rival2", -0.8, "rival_gap", -0.2)
        .forEach(
            (name, truth) -> {
              JsonNode interval = targets.get(name);
              assertTrue(
                  interval.get("lower").asDouble() < truth
                      && truth < interval.get("upper").asDouble(),
                  name);
            });
  }

  @Test
  void theJavaExampleGivesTheCommandsInterval() throws IOException, InterruptedException {
    JsonNode ends =
        Run.of("ci", FOLDER.resolve("model.yaml"), "--target", "rival1", "--json")
            .json()
            .at("/targets/rival1");
    assertEquals(
        String.format(
            Locale.ROOT,
            "rival1 is in [%.4f, %.4f]",
            ends.get("lower").asDouble(),
            ends.get("upper").asDouble()),
        runJava("EntryGame.java").strip());
  }

  @Test
  void theDataIsWhatItsGeneratorPrints() throws IOException, InterruptedException {
    assertEquals(Files.readString(FOLDER.resolve("data.csv")), runJava("Simulate.java"));
  }
}
