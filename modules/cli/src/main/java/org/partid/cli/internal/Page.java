package org.partid.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.cli.internal.table.Html;
import org.partid.cli.internal.table.ResultTable;
import org.partid.method.Provenance;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.internal.Words;

/** A report: one HTML page that holds its own scripts and styles, and may load nothing else. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      %s<style>
      %s</style>
      </head>
      <body>
      <main>
      %s</main>
      <script>%s</script>
      <script>
      %s</script>
      </body>
      </html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, Provenance> runs = new LinkedHashMap<>();

  /** Starts with the warnings, so that no result is read without them. */
  Page(String title, String subject, List<String> warnings) {
    this.title = title;
    body.append(Html.element("h1", title))
        .append(Html.element("p", subject))
        .append(
            "<noscript><p>The plots need JavaScript; the tables hold their"
                + " numbers.</p></noscript>\n");
    if (!warnings.isEmpty()) {
      body.append("<aside>\n")
          .append(Html.element("b", Words.count(warnings.size(), "warning")))
          .append("<ul>\n");
      warnings.forEach(warning -> body.append(Html.element("li", warning)));
      body.append("</ul></aside>\n");
    }
  }

  Page section(String heading) {
    body.append(Html.element("h2", heading));
    return this;
  }

  Page paragraph(String text) {
    body.append(Html.element("p", text));
    return this;
  }

  /** Adds text whose lines and columns are already laid out. */
  Page verbatim(String text) {
    body.append(
        text.isBlank() ? "" : Html.element("pre", text.replaceFirst("^\\n+", "").stripTrailing()));
    return this;
  }

  /** Adds a table, unless it has no rows. */
  Page table(ResultTable table) {
    body.append(table.isEmpty() ? "" : Html.of(table));
    return this;
  }

  /** Adds a plot's numbers, folded away. */
  Page folded(ResultTable table) {
    body.append("<details><summary>The numbers</summary>\n")
        .append(Html.of(table))
        .append("</details>\n");
    return this;
  }

  /** Adds a plot, whose {@code kind} report.js knows how to draw. */
  Page figure(String caption, Json plot) {
    // In JSON a `<` can only be in a text, and escaped it can close no element.
    body.append("<figure>\n")
        .append(Html.element("figcaption", caption))
        .append("<script type=\"application/json\">")
        .append(plot.render().replace("<", "\\u003c"))
        .append("</script>\n</figure>\n");
    return this;
  }

  /** Notes how a result was obtained; each has a column in the record. */
  Page obtained(String heading, Provenance provenance) {
    runs.put(heading, provenance);
    return this;
  }

  /** Adds the record of the run, and returns the whole page. */
  String finish(String commandLine, Map<String, String> sources) {
    section("Record")
        .paragraph("Made by partid " + Json.VERSION + ", with this command:")
        .verbatim(commandLine);
    table(settings("option", Provenance::options, Stream.of(CommonOptions.SEED.name())));
    table(settings("back ends for", Provenance::solvers, Stream.empty()));
    sources.forEach(
        (name, text) -> body.append(Html.element("h3", name)).append(Html.element("pre", text)));
    return FRAME.formatted(
        Html.element("title", title),
        resource("report.css"),
        body,
        resource(ECHARTS),
        resource("report.js"));
  }

  private ResultTable settings(
      String heading, Function<Provenance, Map<String, ?>> part, Stream<String> always) {
    ResultTable table =
        new ResultTable("").left(heading).left(runs.keySet().toArray(String[]::new));
    List<Map<String, ?>> columns = runs.values().stream().<Map<String, ?>>map(part).toList();
    Stream.concat(columns.stream().flatMap(column -> column.keySet().stream()), always)
        .distinct()
        .forEach(
            name ->
                table.row(
                    Stream.concat(
                            Stream.of(name),
                            columns.stream().map(column -> shown(column.get(name))))
                        .toArray(String[]::new)));
    return table;
  }

  private static String shown(@Nullable Object value) {
    return value == null
        ? "not used"
        : value instanceof Double number ? Words.precise(number) : value.toString();
  }

  private static String resource(String name) {
    try (InputStream bytes = Page.class.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(bytes, name + " is not on the class path").readAllBytes(),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
