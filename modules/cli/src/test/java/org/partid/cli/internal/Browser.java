package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What one start of Chromium saw in some pages.
 *
 * @param pages what inspect-report.js found in each, by name
 * @param console every message: a script's error, or a request that the page's policy refused
 */
record Browser(JsonNode pages, List<String> console) {
  /** Finds Chromium; or skips the test, unless CI_BROWSER is {@code required}. */
  static Path find() {
    String setting = System.getenv("CHROMIUM");
    Stream<Path> candidates =
        setting != null
            ? Stream.of(Path.of(setting))
            : Stream.of(
                    Objects.requireNonNullElse(System.getenv("PATH"), "")
                        .split(File.pathSeparator, -1))
                .flatMap(
                    folder ->
                        Stream.of("chromium", "chromium-browser", "google-chrome")
                            .map(name -> Path.of(folder, name)));
    Optional<Path> found = candidates.filter(Files::isExecutable).findFirst();
    if (found.isEmpty()) {
      String message =
          "reports are not tested in a browser: put chromium on PATH, or its path in CHROMIUM";
      assertNotEquals("required", System.getenv("CI_BROWSER"), message);
      System.err.println(message);
      abort(message);
    }
    return found.orElseThrow();
  }

  /** Opens each NAME.html of a folder from the disk, as a user would, in a frame of one page. */
  static Browser open(Path chromium, Path folder, Collection<String> names)
      throws IOException, InterruptedException {
    try (InputStream script =
        Objects.requireNonNull(Browser.class.getResourceAsStream("/inspect-report.js"))) {
      Files.copy(script, folder.resolve("inspect-report.js"));
    }
    Path frames =
        Files.writeString(
            folder.resolve("frames.html"),
            names.stream()
                .map(
                    name ->
                        "<iframe id=%s src=%<s.html width=1040 height=600></iframe>"
                            .formatted(name))
                .collect(
                    Collectors.joining(
                        "", "<!DOCTYPE html><script src=inspect-report.js></script>", "")));
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                frames.toUri().toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Path out = folder.resolve("dom.txt");
    Path err = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(90, TimeUnit.SECONDS), "Chromium did not finish");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    String log = Files.readString(err, StandardCharsets.ISO_8859_1);
    Matcher found = Pattern.compile("<output>(.*)</output>").matcher(Files.readString(out));
    assertTrue(found.find(), log);
    return new Browser(
        JsonMapper.shared().readTree(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8)),
        log.lines().filter(line -> line.contains(":CONSOLE")).toList());
  }
}
