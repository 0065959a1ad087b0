package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.method.Method;
import org.partid.method.Methods;
import tools.jackson.databind.JsonNode;

/** Weights, clusters and the ways of resampling, through every installed method. */
class DesignTest {
  private static final int N = 90;
  private static final String MEANS =
      "parameters: {a: [-3, 3]}\nmoments:\n  - E[y - 1] <= a <= E[y + x^2]\n";
  private static final String LINE =
      """
      parameters: {a: [-3, 3]}
      let: {high: x > mean(x) + 0.1*sd(x)}
      moments:
        - E[y - 1 | x] <= a*x <= E[y + 1 | x]
        - E[high*y] <= a + 0.2
      options: {cubes: 2}
      """;
  private static final String CURVED =
      """
      parameters: {a: [-3, 3]}
      first-stage: {parameters: {m: 0}, maximize: 'E[(y > 0)*m*x - log(1 + exp(m*x))]'}
      moments:
        - E[pnorm(a*x + m) | x] <= E[y + 1 > 0 | x]
        - E[y*m] <= a
      options: {cubes: 2}
      """;

  @TempDir Path folder;

  /** Writes rows with an outcome that is correlated in runs of five, each so many times. */
  private Path data(int copies, double weight) throws IOException {
    var random = new SplittableRandom(3);
    var text = new StringBuilder("x,y,w,id,run,even\n");
    double common = 0;
    for (int i = 0; i < N; i++) {
      common = i % 5 == 0 ? random.nextGaussian() : common;
      double x = random.nextGaussian();
      text.append(
          "%s,%s,%s,u%s,%s,2.5\n"
              .formatted(
                  x, 0.5 * x + common + random.nextGaussian(), weight * random.nextInt(4), i, i / 5)
              .repeat(copies));
    }
    return Files.writeString(folder.resolve("data" + copies + weight + ".csv"), text);
  }

  private Run run(String command, String model, Path data, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("model.yaml"), model);
    Stream<Object> first = Stream.of(command, file, "--data", data, "--json");
    return Run.of(Stream.concat(first, Arrays.stream(flags.strip().split(" +"))).toArray());
  }

  private double[] test(String model, Path data, String flags) throws IOException {
    Run run =
        run(
            "test",
            model,
            data,
            "--at a=0.1 " + flags + (flags.contains("self-") ? "" : " --draws 99"));
    assertEquals(0, run.status(), run.err());
    return new double[] {
      run.json().get("statistic").asDouble(), run.json().get("critical_value").asDouble()
    };
  }

  private double[] ends(String command, String model, Path data, String flags) throws IOException {
    Run run = run(command, model, data, flags);
    assertEquals(0, run.status(), run.err());
    return new double[] {
      run.json().at("/targets/a/lower").asDouble(), run.json().at("/targets/a/upper").asDouble()
    };
  }

  static Stream<String> tests() {
    Stream<String> conditional =
        Stream.of("gms-asymptotic", "gms-bootstrap", "subsampling")
            .flatMap(
                critical ->
                    Stream.of("max", "qlr")
                        .map(f -> "conditional --critical " + critical + " --function " + f));
    return Stream.concat(
        Stream.of(
            "calibrated",
            "projection",
            "projection --function qlr",
            "profile",
            "self-normalized",
            "two-step",
            "smoothed",
            "resimulated"),
        conditional);
  }

  @Test
  void theTestsBelowCoverEveryMethod() {
    assertEquals(
        Methods.installed().stream().map(Method::name).collect(Collectors.toSet()),
        Stream.concat(tests(), Stream.of("penalized"))
            .map(test -> test.split(" ", 2)[0])
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @MethodSource("tests")
  void equalWeightsAndCopiesWithinClustersChangeNoTest(String method) throws IOException {
    for (String model : List.of(LINE, CURVED)) {
      for (String scheme : List.of("bootstrap", "multiplier", "block")) {
        String flags = "--method " + method + " --resampling " + scheme;
        double[] plain = test(model, data(1, 1), flags);
        assertArrayEquals(plain, test(model, data(1, 1), flags + " --weights even"));
        assertArrayEquals(
            plain, test(model, data(3, 1), flags + " --cluster id"), 2e-4 * plain[1], flags);
        double[] weighted = test(model, data(1, 1), flags + " --weights w --cluster run");
        assertNotEquals(plain[1], weighted[1]);
        assertArrayEquals(
            weighted,
            test(model, data(3, 1e-9), flags + " --weights w --cluster run"),
            2e-4 * weighted[1],
            flags);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E[y - a*x | x] increasing",
        "E[y - a*x | x] associated",
        "E[y - 1 | x] <= a <= E[y + 2 | x]"
      })
  void theyChangeNoPenalizedIntervalAndNoBounds(String condition) throws IOException {
    String model =
        "parameters: {a: [-30, 30]}\nmoments: ['%s']\noptions: {method: penalized, epsilon: 0.05}"
            .formatted(condition);
    for (String command : List.of("ci", "bounds")) {
      double[] plain = ends(command, model, data(1, 1), "--cubes 1");
      assertArrayEquals(plain, ends(command, model, data(1, 1), "--cubes 1 --weights even"));
      assertArrayEquals(plain, ends(command, model, data(3, 1), "--cubes 1 --cluster id"), 1e-9);
    }
  }

  /** Returns the weighted mean of y, and its standard error by the textbook formula. */
  private static double[] meanAndError(Path data, boolean weighted, int unitRows, int lags)
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(data).stream().skip(1).map(line -> line.split(",")).toList();
    IntToDoubleFunction w = i -> weighted ? Double.parseDouble(rows.get(i)[2]) : 1;
    double total = IntStream.range(0, N).mapToDouble(w).sum();
    double mean =
        IntStream.range(0, N)
                .mapToDouble(i -> w.applyAsDouble(i) * Double.parseDouble(rows.get(i)[1]))
                .sum()
            / total;
    double[] scores = new double[N / unitRows];
    IntStream.range(0, N)
        .forEach(
            i ->
                scores[i / unitRows] +=
                    w.applyAsDouble(i) * (Double.parseDouble(rows.get(i)[1]) - mean) / total);
    double variance = 0;
    for (int u = 0; u < scores.length; u++) {
      for (int v = 0; v < scores.length; v++) {
        variance += Math.max(0, 1 - Math.abs(u - v) / (double) lags) * scores[u] * scores[v];
      }
    }
    return new double[] {mean, Math.sqrt(variance)};
  }

  @ParameterizedTest
  @CsvSource({
    "--weights w, true, 1, 1",
    "--cluster run, false, 5, 1",
    "--weights w --cluster run, true, 5, 1",
    "--resampling block, false, 1, 5",
    "--weights w --cluster run --resampling block --block-length 2, true, 5, 2"
  })
  void aMeansErrorIsTheTextbooksInEveryMethod(
      String flags, boolean weighted, int unitRows, int lags) throws IOException {
    Path data = data(1, 1);
    double[] expected = meanAndError(data, weighted, unitRows, lags);
    double t = (0.1 - expected[0]) / expected[1];
    String direct = "parameters: {a: [-3, 3]}\nmoments: ['a = E[y]']\n";
    String rowwise = "parameters: {a: [-3, 3]}\nmoments: ['E[min(a - y, 99)] = 0']\n";
    String staged =
        direct.replace("E[y]", "E[m + 1e-9*x]")
            + "first-stage: {parameters: {m: 0}, maximize: 'E[-(y - m)^2]'}\n";
    for (String model : List.of(direct, rowwise)) {
      assertEquals(Math.abs(t), test(model, data, "--method projection " + flags)[0], 1e-9);
      assertEquals(t * t / 1.05, test(model, data, "--method conditional " + flags)[0], 1e-9);
    }
    assertEquals(Math.abs(t), test(staged, data, "--method self-normalized " + flags)[0], 1e-6);
    JsonNode end = run("ci", direct, data, "--method penalized " + flags).json().at("/targets/a");
    assertEquals(expected[1], end.get("upper_se").asDouble(), 1e-6);
    String target = "parameters: {b: [1, 1]}\nmoments: ['E[x] <= 9*b']\ntargets: {a: 'b*E[y]'}\n";
    end = run("ci", target, data, "--method penalized " + flags).json().at("/targets/a");
    assertArrayEquals(
        expected,
        new double[] {end.get("upper_estimate").asDouble(), end.get("upper_se").asDouble()},
        1e-9);
    // Gaussian draws have that variance exactly, so the interval is the normal one, up to their
    // noise.
    String multipliers = flags.contains("block") ? "" : " --resampling multiplier";
    for (String method :
        List.of(
            "conditional",
            "projection" + multipliers,
            "smoothed --studentize false --mu 1e-6" + multipliers)) {
      for (String model : List.of(direct, staged)) {
        double[] ends = ends("ci", model, data, "--draws 4001 --method " + method + " " + flags);
        // With next to no smoothing, the root |mean*| - |mean| is one-sided: at t errors from the
        // mean it passes t with probability 1 - pnorm(t) + pnorm(-3t), which is 0.05 at 1.645.
        assertEquals(
            method.startsWith("smoothed") ? 1.645 : 1.96,
            (ends[1] - ends[0]) / 2 / expected[1],
            method.equals("conditional") || lags == 1 ? 0.1 : 0.25,
            method);
      }
    }
  }

  /** A whole weight counts as so many copies, in the means though not in their errors. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "E[y - a*x | x] increasing",
        "E[y - a*x | x] associated",
        "E[y - 2 | x] <= a <= E[y + 3 | x]",
        "E[exp(a*x)] <= 2 + mean(y)"
      })
  void weightedBoundsAreThoseOfRepeatedRows(String condition) throws IOException {
    List<String> lines = Files.readAllLines(data(1, 1));
    Stream<String> copies =
        lines.stream()
            .skip(1)
            .flatMap(
                line ->
                    Collections.nCopies((int) Double.parseDouble(line.split(",", -1)[2]), line)
                        .stream());
    Path repeated =
        Files.write(
            folder.resolve("repeated.csv"),
            Stream.concat(Stream.of(lines.get(0)), copies).toList());
    String model =
        "parameters: {a: [-9, 9]}\nmoments: ['%s']\noptions: {divisions: 3, cubes: 2}"
            .formatted(condition);
    assertArrayEquals(
        ends("bounds", model, repeated, "--seed 1"),
        ends("bounds", model, data(1, 1), "--weights w"),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1,1,-2,a;  --weights w;   line 3: the weight in column `w` is negative
          1,1,NA,a;  --weights w;   line 3: the weight in column `w` is missing
          1,1,few,a; --weights w;   `few`, not a number
          1,1,1,;    --cluster g;   line 3: the cluster in column `g` is missing
          1,1,1,a;   --cluster g;   a single cluster
          1,1,1,a;   --weights ww;  Did you mean `w`
          1,1,1,a;   --resampling block --block-length 3; more than half
          1,1,1,a;   --resampling wild; bootstrap or multiplier or block
          """)
  void aBadDesignIsRefusedByEveryCommand(String row, String flags, String cause)
      throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("bad.csv"), "x,y,w,g\n0,2,1,a\n" + row + "\n2,0,1,a\n3,5,1,a\n");
    for (Method method : Methods.installed()) {
      Run run = run("ci", MEANS, data, flags + " --method " + method.name());
      assertEquals(2, run.status());
      assertTrue(run.err().contains(cause), run.err());
    }
  }

  @Test
  void fewClustersGetAWarningAndADroppedRowNeedsNoWeight() throws IOException {
    assertTrue(run("ci", MEANS, data(1, 1), "--cluster run").err().contains("only 18 clusters"));
    assertFalse(run("ci", MEANS, data(1, 1), "--cluster id").err().contains("clusters"));
    Path gappy =
        Files.writeString(
            folder.resolve("gappy.csv"), Files.readString(data(1, 1)) + "1,NA,NA,,,\n");
    assertArrayEquals(
        ends("ci", MEANS, data(1, 1), "--weights w --cluster run"),
        ends("ci", MEANS, gappy, "--weights w --cluster run"));
  }

  @Test
  void aUnitThatHoldsMostOfTheWeightGetsAWarning() throws IOException {
    String rows = Files.readString(data(1, 1));
    Path heavy = Files.writeString(folder.resolve("heavy.csv"), rows + "1,0,1e4,u0,0,1\n");
    Path large = Files.writeString(folder.resolve("large.csv"), rows + "1,0,1,u0,0,1\n".repeat(90));
    assertTrue(run("ci", MEANS, heavy, "--weights w").err().contains("only 1 row of equal weight"));
    assertTrue(
        run("ci", MEANS, large, "--cluster id").err().contains("only 4 clusters of equal weight"));
    assertFalse(run("ci", MEANS, data(1, 1), "--weights w").err().contains("equal weight"));
  }

  @Test
  void severalMethodsGiveEachOnesOwnDocument() throws IOException {
    List<String> names = List.of("calibrated", "profile", "penalized", "two-step");
    JsonNode all =
        run("ci", MEANS, data(1, 1), "--weights w --method " + String.join(",", names)).json();
    assertEquals(names, List.copyOf(all.get("methods").propertyNames()));
    for (String name : names) {
      assertEquals(
          run("ci", MEANS, data(1, 1), "--weights w --method " + name).json(),
          all.at("/methods/" + name));
    }
    assertEquals(2, run("ci", MEANS, data(1, 1), "--method calibrated,profil").status());
    assertTrue(
        run("test", MEANS, data(1, 1), "--at a=0 --method calibrated,profile")
            .err()
            .contains("only `partid ci`"));
  }

  /**
   * At a mean's bound the end is a normal quantile, whose error is sqrt(p (1 - p) / B) over the
   * density.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibrated",
        "projection --function sum",
        "profile",
        "two-step",
        "conditional",
        "smoothed",
        "resimulated"
      })
  void theErrorFromTheDrawsIsThatOfANormalQuantile(String method) throws IOException {
    String model = "parameters: {a: [-3, 3]}\nmoments: ['a <= E[y]']\n";
    double expected =
        meanAndError(data(1, 1), false, 1, 1)[1] * Math.sqrt(0.95 * 0.05 / 4001) / 0.1031;
    JsonNode end =
        run("ci", model, data(1, 1), "--draws 4001 --resampling multiplier --method " + method)
            .json()
            .at("/targets/a");
    assertEquals(1, end.get("upper_draws_error").asDouble() / expected, 0.35);
    assertEquals(0, end.get("lower_draws_error").asDouble());
  }

  @Test
  void tooFewDrawsGetASuggestionThatMendsThem() throws IOException {
    String model = "parameters: {a: [-3, 3]}\nmoments: ['a = E[y]']\n";
    Run few = run("ci", model, data(1, 1), "--draws 30 --level 0.8 --seed 2");
    Matcher advice = Pattern.compile("set `draws` to (\\d+)").matcher(few.err());
    assertTrue(advice.find(), few.err());
    assertFalse(
        run("ci", model, data(1, 1), "--level 0.8 --seed 2 --draws " + advice.group(1))
            .err()
            .contains("draws"));
  }
}
