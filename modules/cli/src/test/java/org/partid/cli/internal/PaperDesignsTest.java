package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.partid.moments.Model;
import org.partid.moments.MomentValues;
import org.partid.moments.internal.Streams;
import org.partid.studies.internal.Probe;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;
import org.partid.studies.internal.designs.Designs;
import tools.jackson.databind.JsonNode;

/** The papers' designs: their samples, their identified sets, and their tables. */
class PaperDesignsTest {
  @TempDir Path folder;

  static Stream<String> names() {
    return Designs.names().stream();
  }

  private static StudyDesign design(String name) {
    return Designs.named(name).orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachPublishedFigureHasARowOfItsOwn(String name) {
    for (String table : design(name).tables()) {
      List<Row> rows = design(name).rows(table);
      double[] published = Designs.published(design(name), table);
      assertEquals(published.length, rows.size(), table);
      assertEquals(
          rows.size(),
          rows.stream().map(row -> List.of(row.cell(), row.measure().name())).distinct().count(),
          table);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kms-set1, 2, 'target=zeta1,level=0.95,method=calibrated', median-upper, 0.143",
    "kms-set2-dgp2, 6, 'target=delta11,level=0.85,rho=10,end=lower', coverage, 0.887",
    "as-interval, V, 'form=ks,critical=subsampling', coverage, 0.890",
    "as-quantile-flat, III, 'selection=2,form=ks', false-coverage, 0.63",
    "as-entry, VII, 'theta1=2,theta2=2,form=cvm,function=max', coverage, 0.913",
    "flynn-miv, 1, 'n=1000,K1000=10,r=5', bias-percent, -34.5",
    "klr-intersection, 6, 'J=30,n=250,mu=0.04,simulations=1', coverage, 0.962",
    "klr-entry, 3, 'n=2000,simulations=1', coverage, 0.756"
  })
  void aFigureStandsInItsOwnCell(
      String name, String table, String cell, String measure, double figure) {
    List<Row> rows = design(name).rows(table);
    double[] found =
        IntStream.range(0, rows.size())
            .filter(k -> rows.get(k).measure().name().equals(measure))
            .filter(
                k ->
                    List.of(rows.get(k).cell().describe().split(","))
                        .containsAll(List.of(cell.split(","))))
            .mapToDouble(k -> Designs.published(design(name), table)[k])
            .toArray();
    assertArrayEquals(new double[] {figure}, found);
  }

  @ParameterizedTest
  @MethodSource("names")
  void simulateWritesAModelThatItsMethodTakes(String name) {
    assertEquals(0, Run.of("simulate", name, "--out", folder).status());
    Run check = Run.of("check", folder.resolve("model.yaml"));
    assertEquals(0, check.status(), check.err());
  }

  @Test
  void simulateGivesAReplicationsOwnSampleAndKeepsOtherFiles() throws IOException {
    long seed = Streams.seed(1, 0) >>> 11;
    String[] cell = {"--table", "1", "--where", "n=1000,K1000=10,r=6"};
    Object[] simulate = {
      "simulate", "flynn-miv", "--out", folder, "--seed", seed, cell[0], cell[1], cell[2], cell[3]
    };
    assertEquals(0, Run.of(simulate).status());
    assertEquals(0, Run.of(simulate).status());
    double estimate =
        Run.of("ci", folder.resolve("model.yaml"), "--json")
            .json()
            .at("/targets/total/upper_estimate")
            .asDouble();
    JsonNode study =
        Run.of("study", "flynn-miv", cell[2], cell[3], "--replications", 1, "--json").json();
    assertEquals(Math.abs(estimate - 3.1125), study.at("/rows/3/value").asDouble(), 1e-12);
    String data = Files.readString(folder.resolve("data.csv"));
    assertEquals(2, Run.of("simulate", "as-interval", "--out", folder).status());
    assertEquals(data, Files.readString(folder.resolve("data.csv")));
    assertEquals(
        0, Run.of("simulate", "as-interval", "--out", folder, "--n", 7, "--force").status());
    assertEquals(8, Files.readAllLines(folder.resolve("data.csv")).size());
  }

  /** A sample this large would show a generator and a model that disagree. */
  @ParameterizedTest
  @CsvSource({
    "kms-set1, 0.4 0.6 0.1 0.2 0.3",
    "kms-set2-dgp1, 0.5 0.25 -1 -1 0.5 0.25 -1 -1",
    "kms-set2-dgp2, 0.5 0.25 -1 -0.75 0.5 0.25 -1 -0.75",
    "kms-set2-dgp3, 0.5 0.25 -1 -0.75 0.5 0.25 -1 -0.75 0.5",
    "as-entry, 1 1",
    "klr-entry, 0.9 -0.5"
  })
  void theTrueValueMeetsTheMomentsInALargeSample(String name, String truth) {
    Probe base = design(name).example();
    int rows = name.startsWith("kms") ? 200_000 : 10_000;
    Model model = Model.parse(base.call().model(), base.population().withRows(rows).draw(3));
    double[] at = Arrays.stream(truth.split(" ")).mapToDouble(Double::parseDouble).toArray();
    MomentValues values = model.evaluate(at);
    for (int j = 0; j < model.moments().size(); j++) {
      double t = Math.sqrt(rows) * values.mean(j) / values.sd(j);
      assertTrue((model.moments().get(j).isEquality() ? Math.abs(t) : t) < 3.5, j + ": " + t);
    }
    model
        .firstStage()
        .ifPresent(
            stage ->
                Arrays.stream(stage.fit(at).all())
                    .skip(2)
                    .forEach(estimate -> assertEquals(0.5, estimate, 0.15)));
  }

  /**
   * The sets that the papers print, to their digits; ours come from the populations' probabilities.
   */
  @ParameterizedTest
  @CsvSource({
    "kms-set1, 1e-4, 0.3872 0.4239 0.5834 0.6084 0.0996 0.1006 0.1994 0.2010 0.2992 0.3014",
    "kms-set2-dgp2, 6e-4, 0.405 0.589 0.236 0.266 -1.158 -0.832 -0.790 -0.716",
    "kms-set2-dgp3, 9e-4, 0.465 0.533 0.240 0.261 -1.069 -0.927 -0.782 -0.720 0.4998 0.5",
    "flynn-miv, 1e-12, 0 3.1125"
  })
  void anIdentifiedSetIsThePapers(String name, double digits, String printed) {
    assertArrayEquals(
        Arrays.stream(printed.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        design(name).example().population().identified().values().stream()
            .flatMapToDouble(set -> DoubleStream.of(set.lower(), set.upper()))
            .toArray(),
        digits);
  }

  @ParameterizedTest
  @CsvSource({
    "as-interval, V, 'form=cvm,critical=gms-bootstrap', 200",
    "as-quantile-flat, III, 'level=0.5,n=250,form=cvm', 200",
    "as-quantile-kinky, II, 'form=cvm,critical=gms-asymptotic', 200",
    "klr-intersection, 1, 'J=10,n=100', 300",
    "klr-intersection, 5, 'J=5,n=100,simulations=1', 200",
    "klr-intersection, 10, 'J=5,n=100,simulations=1', 200"
  })
  void aFewCellsAreNearThePublished(String name, String table, String cell, int replications) {
    Run run =
        Run.of(
            "study",
            name,
            "--table",
            table,
            "--where",
            cell,
            "--replications",
            replications,
            "--draws",
            199,
            "--json");
    assertEquals(0, run.status(), run.err());
    for (JsonNode row : run.json().get("rows")) {
      assertEquals(
          row.get("published").asDouble(),
          row.get("value").asDouble(),
          0.02 + 3 * row.get("se").asDouble(),
          row.toString());
      assertFalse(row.get("gap").asBoolean());
    }
  }

  @Test
  void aCoverageFarFromThePublishedIsMarked() {
    Run run =
        Run.of(
            "study",
            "as-interval",
            "--where",
            "form=ks,function=max",
            "--replications",
            60,
            "--draws",
            1);
    assertTrue(run.out().contains("0.963  *") && run.out().contains("* more than 3"), run.out());
  }
}
