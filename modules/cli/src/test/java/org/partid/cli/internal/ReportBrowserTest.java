package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Reports as Chromium draws them, held against the JSON of the same runs. */
class ReportBrowserTest {
  private static final String BLUE = "#0072b2";
  private static final String ORANGE = "#d55e00";
  private static final Map<String, Run> RUNS = new LinkedHashMap<>();

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void writeAndOpen() throws IOException, InterruptedException {
    Path chromium = Browser.find();
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    Path empty = Inputs.model(folder, "e.yaml", Inputs.MODEL.replace("low + 1", "low - 1"));
    Path open =
        Inputs.model(
            folder,
            "o.yaml",
            "{data: d.csv, parameters: {a: [-inf, inf]}, moments: ['E[low + 1] <= a']}");
    Path gap =
        Inputs.model(
            folder,
            "g.yaml",
            "{data: d.csv, parameters: {a: [-3, 3]}, moments: ['E[low + 1] <= a^2 <= E[low +"
                + " 4]']}");
    Path cells =
        Inputs.model(
            folder,
            "c.yaml",
            "{data: d.csv, parameters: {a: [-9, 9]}, moments: ['E[low | school] <= a <= E[low + 2 |"
                + " school]']}");
    report("ci", "ci", model, "--method=calibrated,self-normalized", "--target=b");
    report("empty", "ci", empty, "--target=a");
    report("stopped", "ci", model, "--target=a", "--evaluations=10");
    report("open", "bounds", open);
    report("set", "set", model, "--method=self-normalized", "--resolution=16");
    report("gap", "set", gap, "--method=self-normalized");
    report("epsilon", "ci", cells, "--method=penalized");
    report(
        "compare",
        "compare",
        Run.ROOT.resolve("examples/diet.mps"),
        "--only=dense",
        "--time-limit=0.4");
    report(
        "study",
        "study",
        "as-interval",
        "--table=V",
        "--replications=6",
        "--draws=39",
        "--form=ks",
        "--critical=gms-asymptotic");
    browser = Browser.open(chromium, folder, RUNS.keySet());
  }

  private static void report(String name, Object... arguments) {
    Path file = folder.resolve(name + ".html");
    Run run =
        Run.of(
            Stream.concat(Stream.of(arguments), Stream.of("--json", "--report", file)).toArray());
    assertTrue(Files.exists(file), run.err());
    RUNS.put(name, run);
  }

  private static double number(String run, String pointer) {
    return RUNS.get(run).json().requiredAt(pointer).asDouble();
  }

  private static JsonNode figure(String page, int place) {
    return browser.pages().requiredAt("/" + page + "/figures/" + place);
  }

  private static List<String> strings(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }

  private static List<JsonNode> shapes(JsonNode figure, String field, String value) {
    return figure
        .get("shapes")
        .valueStream()
        .filter(shape -> value.equals(shape.get(field).asString("")))
        .toList();
  }

  private static void assertSpans(double from, double to, JsonNode shape, double tolerance) {
    assertEquals(from, shape.get("left").asDouble(), tolerance, shape.toString());
    assertEquals(to, shape.get("right").asDouble(), tolerance, shape.toString());
  }

  private static double across(JsonNode shape) {
    return (shape.get("left").asDouble() + shape.get("right").asDouble()) / 2;
  }

  @Test
  void noPageHasAnErrorOrAsksForAnything() {
    assertEquals(1, browser.console().size(), browser.console().toString());
    assertTrue(browser.console().get(0).contains("the console is heard"));
    RUNS.keySet()
        .forEach(name -> assertEquals(0, browser.pages().get(name).get("loading").asInt(), name));
  }

  @Test
  void everyPageHasItsRecordAndWarnings() {
    RUNS.forEach(
        (name, run) -> {
          String text = browser.pages().get(name).get("text").asString();
          assertTrue(text.contains("partid " + run.json().get("version").asString()), name);
          strings(run.json().get("warnings"))
              .forEach(warning -> assertTrue(text.contains(warning), warning));
        });
    List<String> rows = strings(browser.pages().at("/ci/rows"));
    assertTrue(rows.containsAll(List.of("seed | 1 | 1", "draws | 49 | not used")), rows.toString());
  }

  @Test
  void eachMethodsBarSpansItsInterval() {
    Map.of("calibrated", BLUE, "self-normalized", ORANGE)
        .forEach(
            (method, colour) -> {
              String at = "/methods/" + method + "/targets/b/";
              double lower = number("ci", at + "lower");
              double upper = number("ci", at + "upper");
              assertSpans(lower, upper, shapes(figure("ci", 0), "fill", colour).get(0), 0.005);
              String row =
                  String.join(" | ", "b", method, Reports.fixed(lower), Reports.fixed(upper), "ok");
              assertTrue(strings(browser.pages().at("/ci/rows")).contains(row), row);
            });
  }

  @Test
  void slacksAreThoseOfTheDataAndNamesStayText() {
    double[] low = IntStream.range(0, Inputs.ROWS).mapToDouble(Inputs::low).toArray();
    double mean = Arrays.stream(low).average().orElseThrow();
    double se = Math.sqrt(Arrays.stream(low).map(x -> (x - mean) * (x - mean)).sum()) / low.length;
    double a = number("ci", "/methods/calibrated/targets/b/lower_at/a");
    List<String> texts = strings(figure("ci", 1).get("texts"));
    for (double slack : List.of((a - mean) / se, (mean + 1 - a) / se)) {
      assertTrue(texts.contains(String.format(Locale.ROOT, "%.2f", slack)), slack + " in " + texts);
    }
    String label = "E[`" + Inputs.HOSTILE + "`] = a + b";
    assertTrue(texts.contains(label), texts.toString());
    assertTrue(figure("ci", 1).get("tooltip").asString().startsWith(label + "\nb upper: -"));
    assertTrue(browser.pages().at("/ci/text").asString().contains(Inputs.MODEL.strip()));
  }

  @Test
  void theSearchesStopAtTheEnds() {
    String at = "/methods/calibrated/targets/b/";
    assertEquals(
        number("ci", at + "lower"),
        shapes(figure("ci", 2), "stroke", BLUE).get(0).get("bottom").asDouble(),
        0.02);
    assertEquals(
        number("ci", at + "upper"),
        shapes(figure("ci", 2), "stroke", ORANGE).get(0).get("top").asDouble(),
        0.02);
  }

  @ParameterizedTest
  @CsvSource({"empty, empty, 0", "stopped, not-converged, 1"})
  void whatIsNoAnswerIsNotDrawnAsOne(String page, String status, int exit) {
    assertEquals(exit, RUNS.get(page).status());
    assertEquals(
        List.of("a", status + ": no interval"),
        strings(figure(page, 0).get("texts")).stream().filter(text -> !text.isEmpty()).toList());
    assertTrue(strings(browser.pages().get(page).get("rows")).contains("a | - | - | " + status));
    for (JsonNode figure : browser.pages().get(page).get("figures")) {
      assertEquals(List.of(), shapes(figure, "fill", BLUE));
      assertEquals(List.of(), shapes(figure, "stroke", BLUE));
    }
  }

  @Test
  void anInfiniteEndIsAnArrow() {
    List<JsonNode> shapes = shapes(figure("open", 0), "fill", BLUE);
    assertEquals(number("open", "/targets/a/lower"), shapes.get(0).get("left").asDouble(), 0.005);
    assertEquals(
        List.of(8, 16), shapes.stream().map(shape -> shape.get("height").asInt()).toList());
    assertEquals(
        shapes.get(0).get("right").asDouble(), shapes.get(1).get("left").asDouble(), 0.005);
  }

  @Test
  void aSetInOneTargetShowsItsGap() {
    List<JsonNode> bars = shapes(figure("gap", 0), "fill", BLUE);
    assertEquals(2, bars.size());
    assertSpans(
        number("gap", "/targets/a/lower"), number("gap", "/targets/a/gaps/0/0"), bars.get(0), 0.02);
    assertSpans(
        number("gap", "/targets/a/gaps/0/1"), number("gap", "/targets/a/upper"), bars.get(1), 0.02);
  }

  @Test
  void aSetInTwoTargetsCoversItsRangesAndMarksItsPoints() {
    JsonNode region = shapes(figure("set", 0), "fill", "#b9d8ec").get(0);
    assertSpans(number("set", "/targets/a/lower"), number("set", "/targets/a/upper"), region, 0.1);
    assertEquals(number("set", "/targets/b/lower"), region.get("bottom").asDouble(), 0.12);
    assertEquals(number("set", "/targets/b/upper"), region.get("top").asDouble(), 0.12);
    List<JsonNode> dots = shapes(figure("set", 0), "fill", BLUE);
    for (JsonNode point : RUNS.get("set").json().get("points")) {
      boolean marked =
          dots.stream()
              .anyMatch(
                  dot ->
                      Math.hypot(
                              across(dot) - point.at("/at/a").asDouble(),
                              dot.get("top").asDouble() - point.at("/at/b").asDouble())
                          < 0.02);
      assertEquals(point.get("accepted").asBoolean(), marked, point.toString());
    }
  }

  @Test
  void thePathMarksTheChosenEpsilon() {
    JsonNode path = figure("epsilon", 2);
    assertEquals("a, upper bound", path.get("caption").asString());
    JsonNode chosen = shapes(path, "fill", ORANGE).get(0);
    assertEquals(1, across(chosen) / number("epsilon", "/targets/a/upper_epsilon"), 0.05);
    double estimate = number("epsilon", "/targets/a/upper_estimate");
    assertTrue(
        chosen.get("bottom").asDouble() < estimate && estimate < chosen.get("top").asDouble());
    assertEquals(
        number("epsilon", "/targets/a/upper_path/59/estimate"),
        shapes(path, "stroke", BLUE).get(0).get("top").asDouble(),
        0.05);
  }

  @Test
  void aBackEndStandsAtItsTime() {
    JsonNode dot = shapes(figure("compare", 0), "fill", BLUE).get(0);
    assertEquals(1, across(dot) / (1000 * number("compare", "/solvers/dense/seconds")), 0.02);
  }

  @Test
  void aStudyShowsItsErrorBesideThePublishedFigure() {
    double value = number("study", "/rows/1/value");
    double se = number("study", "/rows/1/se");
    assertTrue(se > 0);
    List<JsonNode> ours = shapes(figure("study", 1), "fill", BLUE);
    assertSpans(value - 2 * se, value + 2 * se, ours.get(0), 0.005);
    assertEquals(value, across(ours.get(1)), 0.005);
    assertEquals(
        number("study", "/rows/1/published"),
        across(shapes(figure("study", 1), "stroke", ORANGE).get(0)),
        0.005);
  }
}
