package org.partid.studies.internal;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one call gave in one replication.
 *
 * @param results one for each part of its work
 * @param warnings the method's, with any decimal number left out so that they repeat
 * @param backends those that served, each as its role, {@code =}, and their names
 * @param seconds its time, on one thread
 */
record Outcome(List<Result> results, List<String> warnings, List<String> backends, double seconds) {
  /** Returns a unit's outcomes as one line of ASCII, with every bit of each number. */
  static String encode(List<Outcome> outcomes) {
    return join(
        "\t",
        outcomes,
        outcome ->
            Double.toHexString(outcome.seconds)
                + ";"
                + join(" ", outcome.results, Outcome::encode)
                + ";"
                + join(" ", outcome.warnings, Outcome::escape)
                + ";"
                + join(" ", outcome.backends, Outcome::escape));
  }

  private static String encode(Result result) {
    return result.hasFailed()
        ? "!" + escape(result.failure())
        : "=" + join(",", Arrays.stream(result.values()).boxed().toList(), Double::toHexString);
  }

  private static <T> String join(String separator, List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(separator));
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  /** Reads such a line. Equal messages share their memory. */
  static List<Outcome> decode(String line) {
    return split(line, "\t")
        .map(text -> text.split(";", -1))
        .map(
            parts ->
                new Outcome(
                    split(parts[1], " ").map(Outcome::result).toList(),
                    texts(parts[2]),
                    texts(parts[3]),
                    Double.parseDouble(parts[0])))
        .toList();
  }

  private static List<String> texts(String text) {
    return List.copyOf(split(text, " ").map(Outcome::unescape).toList());
  }

  private static Result result(String text) {
    String rest = text.substring(1);
    return text.startsWith("!")
        ? Result.failed(unescape(rest))
        : Result.of(split(rest, ",").mapToDouble(Double::parseDouble).toArray());
  }

  private static Stream<String> split(String text, String separator) {
    return text.isEmpty() ? Stream.empty() : Arrays.stream(text.split(separator, -1));
  }

  private static String unescape(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8).intern();
  }
}
