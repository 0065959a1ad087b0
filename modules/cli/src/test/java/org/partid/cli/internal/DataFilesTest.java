package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options on reading data, and what a result says of the file. */
class DataFilesTest {
  private static final Path WRITTEN = Run.ROOT.resolve("modules/data/src/test/resources");

  @TempDir Path folder;

  private Run bounds(String mean, String options, Path data, String... flags) throws IOException {
    String model =
        "parameters: {a: [-inf, inf]}\nmoments: ['a <= E[%s]']\noptions: {%s}"
            .formatted(mean, options);
    Path file = Files.writeString(folder.resolve("model.yaml"), model);
    return Run.of(
        Stream.concat(Stream.of("bounds", file, "--json", "--data", data), Stream.of(flags))
            .toArray());
  }

  private static double upper(Run run) {
    assertEquals(0, run.status(), run.err());
    return run.json().at("/targets/a/upper").asDouble();
  }

  @Test
  void anAmbiguousNumberIsRefusedUntilAnOptionOrItsFlagSettlesIt() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "x,y\n2,1\n\"1,234\",1\n");
    Run refused = bounds("x", "", data);
    assertEquals(2, refused.status());
    assertTrue(
        refused.err().contains("line 3: `1,234`") && refused.err().contains("`decimal-mark`"),
        refused.err());
    assertEquals(618, upper(bounds("x", "decimal-mark: point", data)), 1e-9);
    assertEquals(
        1.617, upper(bounds("x", "decimal-mark: point", data, "--decimal-mark", "comma")), 1e-9);
  }

  @Test
  void aLabelIsTextAndItsCodeComesWithAWarning() throws IOException {
    Path data = WRITTEN.resolve("format118.dta");
    Run byLabel = bounds("works == \"no\"", "", data);
    assertEquals(1 / 3.0, upper(byLabel), 1e-12);
    assertFalse(byLabel.err().contains("value labels"));
    Run byCode = bounds("works", "", data);
    assertEquals(2 / 3.0, upper(byCode), 1e-12);
    assertTrue(byCode.err().contains("value labels"));
  }

  @Test
  void aWorkbookSaysWhichSheetWasRead() throws IOException {
    Path data = WRITTEN.resolve("book.xlsx");
    assertTrue(bounds("typed", "", data).err().contains("several sheets"));
    Run named = bounds("typed", "sheet: wages", data, "--header-line", "3");
    assertEquals(7 / 3.0, upper(named), 1e-12);
    assertFalse(named.err().contains("sheet"), named.err());
    assertTrue(bounds("odd", "", data).err().contains("sheet wages, row 6: `#DIV/0!`"));
  }
}
