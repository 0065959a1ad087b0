package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** {@code init} and {@code completion}. */
class InitTest {
  @TempDir Path folder;

  /** Lines are separated by slashes; the interval must hold the mean of the column that suits. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      quoteCharacter = '\u00A7',
      value = {
        "id,name,wage/1,a,10/2,b,30/3,c,14 ; 18",
        "average,outcome/5,1/1,1/3,1 ; 3",
        "g,hourly wage: $ #1/a,2/b,NA/c,1/d,6 ; 3",
        "\"a \"\"b\"\"\\\u00A0c\",t/3,x/1,y/2,z ; 2",
        "x,x,not/1,2,7/3,1,5/2,4,9 ; 7",
        "E,t/2e12,a/1e12,b/6e12,c ; 3e12",
        "y,t/2e-9,a/1e-9,b/6e-9,c ; 3e-9",
        "y,t/1000000002,a/1000000001,b/1000000006,c ; 1000000003",
        "y,t/1,a/Inf,b/0,c/-Inf,d ; 0.5",
        "y,t/4,a/4,b/4,c ; 4",
        "y,t/0,a/NA,b/0,c ; 0",
        "y,t/1,a/Inf,b/1,c ; 1.1",
        "y,t/1,a/0,b ; 0.5",
        "x,y/1,3/oops,1/2,2/4,2 ; 2"
      })
  void theModelRunsAsItIsWritten(String lines, double mean) throws IOException {
    Path data = Files.writeString(folder.resolve("my data #1.csv"), lines.replace('/', '\n'));
    Path model = Files.createDirectory(folder.resolve("models")).resolve("m.yaml");
    Run init = Run.of("init", data, "--out", model);
    assertEquals(0, init.status(), init.err());
    Run check = Run.of("check", model);
    assertEquals(0, check.status(), check.err() + Files.readString(model));
    Run ci = Run.of("ci", model, "--json", "--draws=99");
    assertEquals(0, ci.status(), ci.err());
    JsonNode interval = ci.json().get("targets").iterator().next();
    assertEquals("ok", interval.get("status").asString());
    assertTrue(
        interval.get("lower").asDouble() <= mean && mean <= interval.get("upper").asDouble(),
        interval.toString());
  }

  @Test
  void itListsTheColumnsAndKeepsTheOptions() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("d.csv"), "a;b;c\nlog wage;sex;age\n1,250;f;3\n;m;x\n1,100;;4\n");
    Path real = Files.createDirectories(folder.resolve("deep/down"));
    Path model = Files.createSymbolicLink(folder.resolve("link"), real).resolve("m.yaml");
    assertEquals(
        0,
        Run.of("init", data, "--out", model, "--header-line=2", "--decimal-mark=comma").status());
    List<String> lines =
        Files.readAllLines(model).stream().map(line -> line.replaceAll(" +", " ")).toList();
    assertTrue(
        lines.containsAll(
            List.of(
                "data: ../../d.csv",
                "# `log wage` number 1 1.1 to 1.25",
                "# sex text 1 such as \"f\"",
                "# age mixed 0 numbers and 1 word, such as \"x\"",
                " header-line: 2",
                " decimal-mark: comma")),
        String.join("\n", lines));
    assertEquals(
        3.45 / 3,
        Run.of("bounds", model, "--json").json().at("/targets/average/lower").asDouble(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "y/1/2, d.csv, exists already",
    "y/1/2, nowhere/m.yaml, its folder does not exist",
    "y/1, m.yaml, nothing to estimate",
    "y/a/b, m.yaml, no column can be used as a number"
  })
  void aRefusalWritesNothing(String lines, String out, String cause) throws IOException {
    String text = lines.replace('/', '\n');
    Path data = Files.writeString(folder.resolve("d.csv"), text);
    Run run = Run.of("init", data, "--out", folder.resolve(out));
    assertEquals(2, run.status());
    assertTrue(run.err().contains(cause), run.err());
    assertEquals(text, Files.readString(data));
    assertFalse(Files.exists(folder.resolve("m.yaml")));
  }

  @ParameterizedTest
  @CsvSource({
    "partid bou, bounds",
    "partid ci pom.x, pom.xml",
    "partid ci m.yaml --data pom.x, pom.xml",
    "partid ci m.yaml --rep, --report",
    "partid set m.yaml --format m, markdown"
  })
  void bashCompletesWithTheScript(String typed, String completed)
      throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "there is no bash");
    Path script = Files.writeString(folder.resolve("completion"), Run.of("completion").out());
    // `compopt` works only while a user is typing.
    String session =
        "compopt() { :; }; source \"$0\" &&  COMP_LINE=$1 && COMP_WORDS=($1) &&"
            + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) && complete -p partid >/dev/null && {"
            + " _complete_partid; echo \"${COMPREPLY[@]}\"; }";
    Process bash =
        new ProcessBuilder("/bin/bash", "-c", session, script.toString(), typed)
            .redirectErrorStream(true)
            .start();
    assertEquals(
        completed,
        new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
    assertEquals(0, bash.waitFor());
  }
}
