package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The cases against an independent implementation's values, where those are at hand. */
class ReferenceCasesTest {
  private static final Path CASES = Run.ROOT.resolveSibling("shared/cases");

  @TestFactory
  Stream<DynamicTest> cases() {
    assumeTrue(Files.isDirectory(CASES), "skipped: there are no reference cases in " + CASES);
    return JsonMapper.shared()
        .readTree(CASES.resolve("expected.json"))
        .valueStream()
        .flatMap(
            check ->
                routes(check)
                    .map(
                        flag ->
                            DynamicTest.dynamicTest(
                                check.get("case") + " " + check.get("command") + " " + flag,
                                () -> verify(check, flag))));
  }

  private static boolean isLinear(JsonNode check) {
    return Set.of("schooling-miv", "monotone").contains(check.get("case").asString())
        || check.get("command").asString().equals("bounds");
  }

  /** Returns the default, and on the smaller cases each other back end that has a part to play. */
  private static Stream<String> routes(JsonNode check) {
    if (isLinear(check)) {
      return SolveTest.LP.stream().map(name -> "--lp=" + name);
    }
    if (!check.get("case").asString().equals("market-types") || check.has("options")) {
      return Stream.of("--lp=auto");
    }
    return check.has("at")
        ? SolveTest.LP.stream()
            .flatMap(
                name -> Stream.of("--lp=" + name, "--lp=" + name + " --calibration=feasibility"))
        : Stream.of("eam", "slp", "cobyla").map(name -> "--solvers=outer=" + name);
  }

  private static void verify(JsonNode check, String flags) {
    List<Object> line =
        new ArrayList<>(
            List.of(
                check.get("command").asString(),
                CASES.resolve(check.get("case").asString() + ".yaml"),
                "--json"));
    line.addAll(List.of(flags.split(" ")));
    check.path("at").forEachEntry((name, value) -> line.add("--at=" + name + "=" + value));
    check
        .path("options")
        .forEachEntry((name, value) -> line.add("--" + name + "=" + value.asString()));
    if (check.has("target")) {
      line.add("--target=" + check.get("target").asString());
    }
    Run run = Run.of(line.toArray());
    assertEquals(0, run.status(), run.err());
    JsonNode expected = check.get("expect");
    if (expected.has("published")) {
      // These come from a grid of step 0.1.
      expected
          .get("published")
          .forEachEntry(
              (name, ends) -> {
                assertEquals(
                    ends.get(0).asDouble(),
                    run.json().get("targets").get(name).get("lower").asDouble(),
                    0.1,
                    name);
                assertEquals(
                    ends.get(1).asDouble(),
                    run.json().get("targets").get(name).get("upper").asDouble(),
                    0.1,
                    name);
              });
    } else if (expected.has("reaches")) {
      expected
          .get("reaches")
          .forEachEntry(
              (name, ends) -> {
                JsonNode found = run.json().get("targets").get(name);
                assertTrue(
                    found.get("lower").asDouble() <= ends.get(0).asDouble() + 0.005, name + found);
                assertTrue(
                    found.get("upper").asDouble() >= ends.get(1).asDouble() - 0.005, name + found);
              });
    } else if (isLinear(check)) {
      expected.forEachEntry(
          (name, fields) ->
              fields.forEachEntry(
                  (field, value) ->
                      assertEquals(
                          value.asDouble(),
                          run.json().get("targets").get(name).get(field).asDouble(),
                          1e-8,
                          name + " " + field)));
    } else {
      expected.forEachEntry(
          (field, value) ->
              assertEquals(
                  value.asDouble(),
                  run.json().get(field).asDouble(),
                  flags.contains("feasibility") ? 1e-6 : 1e-7,
                  field));
    }
  }
}
