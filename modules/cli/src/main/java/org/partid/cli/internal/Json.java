package org.partid.cli.internal;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.partid.method.Provenance;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** A JSON object whose fields keep their order. A number that is not finite is written as null. */
final class Json {
  static final String VERSION = version();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Starts a document with the fields that every command gives. */
  static Json document(String command, Provenance provenance) {
    var options = new Json();
    provenance
        .options()
        .forEach(
            (name, value) ->
                options.put(name, value.equals(Double.POSITIVE_INFINITY) ? "inf" : value));
    return new Json()
        .put("format", 1)
        .put("version", VERSION)
        .put("command", command)
        .put("options", options)
        .put("backends", provenance.solvers())
        .put("warnings", provenance.warnings());
  }

  /** Adds a field: null, text, a number, a truth value, a list, a map or another object. */
  Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  String render() {
    var text = new StringWriter();
    var indented =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectNameValueSpacing(Separators.Spacing.AFTER));
          }
        };
    try (JsonGenerator generator = new JsonFactory().createGenerator(indented, text)) {
      write(generator, fields);
    }
    return text.toString();
  }

  private static void write(JsonGenerator generator, @Nullable Object value) {
    if (value instanceof Json object) {
      write(generator, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      map.forEach((name, inner) -> write(generator.writeName(name.toString()), inner));
      generator.writeEndObject();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      list.forEach(item -> write(generator, item));
      generator.writeEndArray();
    } else if (value instanceof Double number && Double.isFinite(number)) {
      generator.writeNumber(number.doubleValue());
    } else if (value == null || value instanceof Double) {
      generator.writeNull();
    } else if (value instanceof Number whole) {
      generator.writeNumber(whole.longValue());
    } else if (value instanceof Boolean truth) {
      generator.writeBoolean(truth);
    } else {
      generator.writeString(value.toString());
    }
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Json.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
