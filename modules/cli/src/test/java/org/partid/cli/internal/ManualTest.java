package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.partid.method.Methods;

/** Holds the manual against the product. */
class ManualTest {
  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d{4}\\b");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  /** On another processor, a search may stop this far from the end that is shown. */
  private static final double LEEWAY = 0.001;

  @Test
  void theReadmesCommandsPrintWhatItShows(@TempDir Path folder) throws IOException {
    follow(ManualPage.read("README.md"), folder);
  }

  @Test
  void theTutorialsCommandsPrintWhatItShows(@TempDir Path folder) throws IOException {
    Files.copy(Run.ROOT.resolve("examples/psid/psid1976.csv"), folder.resolve("psid1976.csv"));
    follow(ManualPage.read("docs/tutorial.md"), folder);
    assertTrue(Files.size(folder.resolve("offers.html")) > 0);
  }

  /** A test cannot change its working folder, so paths are made whole, and cut again after. */
  private static void follow(ManualPage page, Path folder) throws IOException {
    for (Map.Entry<String, String> file : page.files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    assertFalse(page.steps().isEmpty());
    for (ManualPage.Step step : page.steps()) {
      List<String> words = new ArrayList<>(step.arguments());
      if (words.get(0).equals("init") && !words.contains("--out")) {
        words.addAll(List.of("--out", "model.yaml"));
      }
      Run run = Run.of(words.stream().map(word -> resolved(word, folder)).toArray());
      assertEquals(0, run.status(), step.arguments() + "\n" + run.err());
      String printed =
          run.out().replace(folder + File.separator, "").replace(Run.ROOT + File.separator, "");
      assertTrue(
          shows(step.shown(), printed.lines().toList()),
          "`partid " + String.join(" ", step.arguments()) + "` now prints:\n" + printed);
    }
  }

  private static Object resolved(String word, Path folder) {
    if (word.startsWith("examples/")) {
      return Run.ROOT.resolve(word);
    }
    return word.matches("\\w+\\.[a-z]+") ? folder.resolve(word) : word;
  }

  private static boolean shows(List<String> shown, List<String> printed) {
    if (shown.isEmpty()) {
      return printed.isEmpty();
    }
    List<String> rest = shown.subList(1, shown.size());
    if (shown.get(0).equals("...")) {
      return IntStream.rangeClosed(0, printed.size())
          .anyMatch(skipped -> shows(rest, printed.subList(skipped, printed.size())));
    }
    return !printed.isEmpty()
        && isSameLine(shown.get(0), printed.get(0))
        && shows(rest, printed.subList(1, printed.size()));
  }

  private static boolean isSameLine(String shown, String printed) {
    double[] expected = decimals(shown);
    double[] actual = decimals(printed);
    return DECIMAL.matcher(shown).replaceAll("#").equals(DECIMAL.matcher(printed).replaceAll("#"))
        && IntStream.range(0, expected.length)
            .allMatch(k -> Math.abs(expected[k] - actual[k]) <= LEEWAY);
  }

  private static double[] decimals(String line) {
    return DECIMAL
        .matcher(line)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }

  @Test
  void outputThatDiffersIsNoticed() {
    List<String> printed = List.of("heading", "a -0.5000 ok", "end");
    assertTrue(shows(List.of("...", "a -0.5001 ok", "..."), printed));
    for (String wrong : List.of("a -0.5020 ok", "a 0.5000 ok", "a -0.5000 empty")) {
      assertFalse(shows(List.of("...", wrong, "..."), printed), wrong);
    }
    assertFalse(shows(printed.subList(0, 2), printed));
  }

  @Test
  void theReferenceListsEachInstalledOptionOnce() throws IOException {
    assertEquals(
        Stream.concat(Stream.of(Methods.OPTION), Methods.options().keySet().stream())
            .sorted()
            .toList(),
        Pattern.compile("(?m)^\\| `([^`]+)` \\|")
            .matcher(ManualPage.read("docs/options.md").text())
            .results()
            .map(row -> row.group(1))
            .sorted()
            .toList());
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Run.ROOT.resolve("README.md")));
    for (String folder : List.of("docs", "examples")) {
      try (Stream<Path> files = Files.walk(Run.ROOT.resolve(folder), 2)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      Matcher link = LINK.matcher(Files.readString(page));
      while (link.find()) {
        Path to = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(to)
            || !(link.group(2).isEmpty() || anchors(to).contains(link.group(2)))) {
          broken.add(Run.ROOT.relativize(page) + ": " + link.group());
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
