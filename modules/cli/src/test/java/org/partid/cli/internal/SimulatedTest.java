package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Simulated models on the command line. */
class SimulatedTest {
  private static final Path FOLDER = Run.ROOT.resolve("examples/simulated");
  private static final Path MODEL = FOLDER.resolve("intersection.yaml");

  @Test
  void aSimulatedModelIsSmoothedByDefaultAndShowsWhatThatAdds() {
    JsonNode result = Run.of("ci", MODEL, "--json").json();
    assertEquals("smoothed", result.at("/options/method").asString());
    assertEquals(5, result.at("/options/simulations").asInt());
    JsonNode theta = result.at("/targets/theta");
    assertTrue(theta.get("upper").asDouble() > 0.5 && theta.get("upper").asDouble() < 0.56);
    JsonNode test =
        Run.of("test", MODEL, "--json", "--at", "theta=" + theta.get("upper").asDouble()).json();
    assertEquals(test.get("critical_value").asDouble(), test.get("statistic").asDouble(), 1e-4);
    assertEquals(
        Math.sqrt(250) * 0.04 * Math.log(4) / test.get("critical_value").asDouble(),
        theta.get("upper_smoothing_share").asDouble(),
        1e-12);
    assertEquals(3, test.get("simulation_noise").size());
    assertEquals(test.get("simulation_noise"), theta.get("upper_simulation_noise"));
    assertTrue(Run.of("ci", MODEL).out().contains("of the variance is simulation noise"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibrated",
        "projection",
        "conditional",
        "two-step",
        "self-normalized",
        "penalized"
      })
  void everyOtherMethodTreatsTheDrawsAsDataAndNamesTheCorrections(String method) {
    Run run = Run.of("ci", MODEL, "--json", "--method", method, "--simulations", 4000);
    assertTrue(run.err().contains("`smoothed` and `resimulated`"), run.err());
    assertEquals(0.52, run.json().at("/targets/theta/upper").asDouble(), 0.04);
  }

  @ParameterizedTest
  @CsvSource({
    "simulations, 0",
    "simulations, 2.5",
    "mu, 0",
    "mu, -1",
    "studentize, maybe",
    "function, qlr"
  })
  void aBadOptionIsNamed(String option, String value) {
    Run run = Run.of("ci", MODEL, "--" + option, value);
    assertEquals(2, run.status());
    assertTrue(run.err().contains("--" + option) && run.err().contains(value), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"smoothed", "resimulated"})
  void theExamplesAcceptTheValuesThatMadeTheirData(String method) {
    JsonNode cost =
        Run.of("ci", FOLDER.resolve("products.yaml"), "--json", "--method", method)
            .json()
            .at("/targets/cost");
    assertTrue(cost.get("lower").asDouble() < 1 && 1 < cost.get("upper").asDouble());
    Map.of("beta=0.9,delta=-0.5", false, "beta=0.3,delta=-0.5", true)
        .forEach(
            (at, rejected) ->
                assertEquals(
                    rejected,
                    Run.of(
                            "test",
                            FOLDER.resolve("entry-game.yaml"),
                            "--json",
                            "--method",
                            method,
                            "--at",
                            at)
                        .json()
                        .get("reject")
                        .asBoolean()));
  }
}
