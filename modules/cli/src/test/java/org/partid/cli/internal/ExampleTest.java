package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ExampleTest {
  private static final Path FOLDER = Run.ROOT.resolve("examples/entry-game");

  private static String runJava(String file, String... arguments)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Stream<String> command =
        Stream.of(
            java,
            "-Duser.language=en",
            // Most of such a run is the compiling of its source.
            "-XX:TieredStopAtLevel=" + (file.endsWith("EntryGame.java") ? 4 : 1),
            "-cp",
            System.getProperty("java.class.path"),
            FOLDER.resolveSibling(file).toString());
    Process process =
        new ProcessBuilder(Stream.concat(command, Arrays.stream(arguments)).toList())
            .directory(Run.ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** {@link ManualTest} runs this example, and holds the README's table against its output. */
  @ParameterizedTest
  @CsvSource({"near1, 1", "rival1, -1", "rival2, -0.8", "rival_gap, -0.2"})
  void theEntryGamesIntervalsCoverTheValuesThatMadeTheData(String target, double truth)
      throws IOException {
    Matcher row =
        Pattern.compile("(?m)^" + target + " +(\\S+) +(\\S+) +ok$")
            .matcher(ManualPage.read("README.md").text());
    assertTrue(row.find());
    assertTrue(
        Double.parseDouble(row.group(1)) < truth && truth < Double.parseDouble(row.group(2)));
  }

  /** A new example fails this until some test runs it. */
  @Test
  void everyExampleIsRunBySomeTest() throws IOException {
    Path examples = Run.ROOT.resolve("examples");
    List<String> runners = new ArrayList<>();
    ManualPage.read("README.md").steps().forEach(step -> runners.add(step.arguments().toString()));
    for (String test : List.of("ExampleTest", "SimulatedTest")) {
      runners.add(
          Files.readString(Path.of("src/test/java/org/partid/cli/internal", test + ".java")));
    }
    try (Stream<Path> files = Files.walk(examples, 2)) {
      assertEquals(
          List.of(),
          files
              .filter(file -> file.toString().matches(".*\\.(yaml|java|mps)"))
              // A study runs the model beside it.
              .filter(
                  file ->
                      !(file.endsWith("model.yaml")
                          && Files.exists(file.resolveSibling("study.yaml"))))
              .filter(file -> runners.stream().noneMatch(text -> names(text, file)))
              .toList());
    }
  }

  private static boolean names(String text, Path file) {
    String stem = file.getFileName().toString().replaceFirst("\\.\\w+$", "");
    return text.contains(file.getParent().getFileName().toString())
        && Pattern.compile("[\"/]" + stem + "[\".,]").matcher(text).find();
  }

  @Test
  void theCounterfactualsAreCoveredAndClustersWidenThem(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = FOLDER.resolveSibling("counterfactual/model.yaml");
    Path data = file.resolveSibling("towns.csv");
    assertEquals(Files.readString(data), runJava("counterfactual/Simulate.java"));
    Path rowwise =
        Files.writeString(
            folder.resolve("model.yaml"),
            Files.readString(file).replace("cluster: region", "seed: 1"));
    JsonNode clustered = Run.of("ci", file, "--json").json().get("targets");
    JsonNode naive = Run.of("ci", rowwise, "--data", data, "--json").json().get("targets");
    // The second is pnorm(-0.5) pnorm(-0.1).
    Map.of("unopposed", 0.5, "subsidized", 0.142)
        .forEach(
            (name, truth) -> {
              double lower = clustered.get(name).get("lower").asDouble();
              double upper = clustered.get(name).get("upper").asDouble();
              assertTrue(lower < truth && truth < upper, name);
              assertTrue(
                  lower < naive.get(name).get("lower").asDouble()
                      && naive.get(name).get("upper").asDouble() < upper,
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
        runJava("entry-game/EntryGame.java").strip());
  }

  @Test
  void theDataIsWhatItsGeneratorPrints() throws IOException, InterruptedException {
    assertEquals(Files.readString(FOLDER.resolve("data.csv")), runJava("entry-game/Simulate.java"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ability", "brackets", "association"})
  void eachIntervalOnTheSurveyHoldsTheSamplesBounds(String name) {
    Path file = FOLDER.resolveSibling("cps/" + name + ".yaml");
    JsonNode interval = Run.of("ci", file, "--json").json().at("/targets/school");
    JsonNode bounds = Run.of("bounds", file, "--json").json().at("/targets/school");
    assertTrue(interval.get("lower").asDouble() <= bounds.get("lower").asDouble());
    assertTrue(
        bounds.get("upper").asDouble() > 0.03
            && bounds.get("upper").asDouble() < interval.get("upper").asDouble());
  }

  @Test
  void theSurveysJavaExamplesReachTheirClosedForms() throws IOException, InterruptedException {
    List<String[]> men =
        Files.readAllLines(FOLDER.resolveSibling("cps/cps1988.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    ToDoubleFunction<ToDoubleFunction<String[]>> mean =
        of -> men.stream().mapToDouble(of).average().orElseThrow();
    double frechet =
        mean.applyAsDouble(
                man -> (man[3].equals("yes") ? 1 : 0) + (Double.parseDouble(man[0]) >= 300 ? 1 : 0))
            - 1;
    assertTrue(
        runJava("cps/Overlap.java").contains(String.format(Locale.ROOT, "at least %.4f", frechet)));
    // The quadratic that is 0 at 3 and 4, and 1 at 15, is nowhere below the indicator.
    double tail =
        mean.applyAsDouble(
            man -> {
              double j = Math.floor(Double.parseDouble(man[0]) / 100);
              return (j - 3) * (j - 4) / 132;
            });
    assertTrue(
        runJava("cps/HighEarners.java").contains(String.format(Locale.ROOT, "at most %.4f", tail)));
  }

  @ParameterizedTest
  @CsvSource({"psid/median-offer, median_offer", "psid/first-stage, share"})
  void eachConditionalExampleAcceptsItsEndAndRejectsBeyond(String name, String target) {
    Path file = FOLDER.resolveSibling(name + ".yaml");
    double upper =
        Run.of("ci", file, "--json").json().at("/targets/" + target + "/upper").asDouble();
    assertFalse(
        Run.of("test", file, "--json", "--at", target + "=" + upper)
            .json()
            .get("reject")
            .asBoolean());
    assertTrue(
        Run.of("test", file, "--json", "--at", target + "=" + 1.001 * upper)
            .json()
            .get("reject")
            .asBoolean());
  }

  @Test
  void theConditionalIntervalOnBracketsHoldsTheSamplesBounds() {
    Path file = FOLDER.resolveSibling("cps/wage-line.yaml");
    JsonNode interval =
        Run.of("ci", file, "--json", "--target", "school").json().at("/targets/school");
    JsonNode bounds = Run.of("bounds", file, "--json").json().at("/targets/school");
    assertTrue(
        interval.get("lower").asDouble() < bounds.get("lower").asDouble()
            && bounds.get("upper").asDouble() < interval.get("upper").asDouble());
  }

  @ParameterizedTest
  @ValueSource(strings = {"indices", "markets", "products", "profits"})
  void theSimulatedExamplesDataIsWhatItsGeneratorPrints(String name)
      throws IOException, InterruptedException {
    assertEquals(
        Files.readString(FOLDER.resolveSibling("simulated/" + name + ".csv")),
        runJava("simulated/Simulate.java", name));
  }
}
