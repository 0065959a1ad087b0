package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  static Run of(Object... arguments) {
    return on(false, arguments);
  }

  static Run on(boolean terminal, Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    var console = new Console(new PrintWriter(out), new PrintWriter(err), terminal);
    int status =
        Main.run(console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Returns the document that it printed, which must meet the manual's schema. */
  JsonNode json() {
    JsonNode document = JsonMapper.shared().readTree(out);
    assertEquals(List.of(), Schema.objections(document), err);
    return document;
  }
}
